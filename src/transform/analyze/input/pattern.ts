// Checks the pattern of a `scan!` or a `parseLines!` against its type argument.
import { reportFormatErrors } from "../../advice/format-errors.js";
import { rangeOf, ts, withoutParentheses, type TS } from "../../compiler.js";
import type { FormatError, Report } from "../../diagnostic.js";
import { parsePattern } from "../../format-string.js";
import type { Range } from "../../text.js";
import { isPlainList, TEXT, type Property, type ReadType } from "../../types/read-type.js";
import type { TypeArgument } from "../../types/type-arguments.js";
import { UnreadableType } from "../../types/unreadable.js";
import type { CheckedPattern } from "../call.js";
import { FixedText } from "../format-literal.js";
import {
  fieldOf,
  PLACEHOLDER_HELP,
  reject,
  typedField,
  type UntypedField,
} from "./pattern-fields.js";
import { checkSeparators, type Warn } from "./separators.js";

/** The name of a field that is matched and dropped. */
const DROPPED = "_";
const ANY_INT: ReadType = { kind: "int", min: undefined, max: undefined };

/** The types of the fields that are kept, and what to make of their values. */
type Match = { types: ReadType[] } & (
  { kind: "list" | "value" } | { kind: "record"; names: string[] }
);

function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** Replaces help about a format's options, which a pattern does not have. */
function forPattern(error: FormatError): FormatError {
  if (error.code === "unmatched-brace") return error;
  const { code, message, start, end } = error;
  return { code, message, help: PLACEHOLDER_HELP, start, end };
}

/**
 * The literals and placeholders. Each run of white space is reduced to its tabs and line breaks,
 * or to one space if it has neither. Spaces and line breaks at either end are dropped.
 */
function partsIn(text: FixedText, report: Report): (string | UntypedField)[] | undefined {
  const { items, errors } = parsePattern(text.text);
  reportFormatErrors(errors.map(forPattern), text, report, true);
  if (errors.length > 0) return undefined;
  const parts: (string | UntypedField)[] = [""];
  for (const item of items) {
    if (typeof item === "string") {
      parts.push((parts.pop() as string) + item);
      continue;
    }
    const { key } = item.value;
    const range = text.toSource(item);
    if (typeof key === "number")
      reject(range, "a pattern's placeholders are not numbered", PLACEHOLDER_HELP);
    const before = parts.at(-1) as string;
    const gap = before.length - before.replace(/(?<! ) +$/, "").length;
    parts.push(fieldOf(key, item.patternOptions ?? "", gap, range), "");
  }
  return parts.flatMap((part, index): (string | UntypedField)[] => {
    if (typeof part !== "string") return [part];
    let literal = part.replace(/[ \t-\r]+/g, (run) => run.replace(/[^\t\n]/g, "") || " ");
    if (index === 0) literal = literal.replace(/^[ \n]+/, "");
    if (index === parts.length - 1) literal = literal.replace(/[ \n]+$/, "");
    return literal ? [literal] : [];
  });
}

/** Gives each `{name}` the property of that name. */
function matchByName(
  fields: UntypedField[],
  properties: Property[],
  whole: Range,
  report: Report,
): Match {
  const help = `its properties are ${properties.map(({ name }) => `\`${name}\``).join(", ")}`;
  const matched = fields.map((field, index) => {
    const property = properties.find(({ name }) => name === field.name);
    if (field.name === undefined)
      reject(
        field,
        "this pattern names its fields, so each placeholder needs a name",
        `${help}; \`{_}\` drops a value`,
      );
    if (!property) reject(field, `the type has no property \`${field.name}\``, help);
    if (fields.findIndex(({ name }) => name === field.name) < index)
      reject(
        field,
        `\`${field.name}\` is in the pattern twice`,
        "give each value a property of its own",
      );
    return property;
  });
  const unfilled = properties.find((each) => !each.isOptional && !matched.includes(each))?.name;
  if (unfilled !== undefined)
    reject(
      whole,
      `the pattern gives no value for \`${unfilled}\``,
      `add \`{${unfilled}}\`, or take it out of the type`,
    );
  const types = matched.map((property) => property.describe());
  for (const [index, { name, start, end }] of fields.entries()) {
    if (!matched[index]!.isOptional) continue;
    report({
      code: "invalid-pattern",
      severity: "warning",
      message: `\`${name}\` is optional in the type, but text without it does not match`,
      help: "take out the `?`; for text that may lack it, try a second pattern with `tryScan!`",
      start,
      end,
    });
  }
  return { kind: "record", names: matched.map(({ name }) => name), types };
}

/** Gives each `{}` an item or a field of `type`, in order. One `{}` may take the whole of it. */
function matchInOrder(fields: UntypedField[], type: ReadType, whole: Range): Match {
  const { length } = fields;
  let match: Match = { kind: "value", types: [type] };
  if (isPlainList(type) && type.kind === "tuple") {
    if (type.items.some(({ presence }) => presence !== "required")) {
      throw new UnreadableType(
        "a pattern fills each element of a tuple, so none can be optional or a rest element",
        "for a list in one placeholder, nest it, as in `[string, Int[]]`",
      );
    }
    match = { kind: "list", types: type.items.map((item) => item.type) };
  } else if (isPlainList(type) && type.kind === "array" && length !== 1) {
    match = { kind: "list", types: fields.map(() => type.item) };
  } else if (isPlainList(type) && type.kind === "record" && length !== 1) {
    const filled = type.fields.filter(({ isOptional }, index) => !isOptional || index < length);
    match = {
      kind: "record",
      names: filled.map(({ name }) => name),
      types: filled.map((each) => each.type),
    };
  }
  const count = match.types.length;
  if (count === length) return match;
  const message = `the pattern has ${plural(length, "placeholder")}, and the type has ${plural(count, "value")}`;
  return reject(
    fields[count] ?? whole,
    message,
    "give a tuple with one type for each `{}`; `{_}` drops a value",
  );
}

function matchFields(
  fields: UntypedField[],
  type: TypeArgument | undefined,
  whole: Range,
  report: Report,
): Match {
  const named = fields.find(({ name }) => name !== undefined);
  if (!named)
    return type
      ? matchInOrder(fields, type.describe(), whole)
      : { kind: "list", types: fields.map(() => TEXT) };
  const properties = type?.properties();
  if (properties) return matchByName(fields, properties, whole, report);
  return reject(
    named,
    "a named placeholder needs an object type",
    `write one, as in \`<{ ${named.name}: string }>\``,
  );
}

/** Whether the type has a property `_`, which `{_}` then fills. */
function keepsUnderscore(type: TypeArgument | undefined): boolean {
  try {
    return type?.properties()?.some(({ name }) => name === DROPPED) ?? false;
  } catch (error) {
    // The type's other uses report it, if it matters to them.
    if (error instanceof UnreadableType) return false;
    throw error;
  }
}

/** Returns a pattern that has been checked against its type, or `undefined` after an error. */
export function patternOf(
  source: TS.Expression,
  type: TypeArgument | undefined,
  report: Report,
  warn: Warn,
): CheckedPattern | undefined {
  const literal = withoutParentheses(source);
  if (!ts.isStringLiteralLike(literal)) {
    reject(
      rangeOf(source),
      "the pattern must be a string literal",
      "it is checked at build time; the text to match comes second",
    );
  }
  const parts = partsIn(new FixedText(literal), report);
  if (!parts) return undefined;
  const fields = parts.filter((part) => typeof part !== "string");
  const drops = fields.some(({ name }) => name === DROPPED) && !keepsUnderscore(type);
  const kept = fields.filter(({ name }) => !drops || name !== DROPPED);
  const { types, ...result } = matchFields(kept, type, rangeOf(literal), report);
  for (const each of types) checkSeparators(each, [], warn);
  const typeOf = (field: UntypedField): ReadType =>
    types[kept.indexOf(field)] ?? (field.base ? ANY_INT : TEXT);
  return {
    source: literal.text,
    parts: parts.map((part, index) =>
      typeof part === "string" ? part : typedField(part, typeOf(part), parts.slice(index + 1)),
    ),
    result: { ...result, fields: kept.map((field) => fields.indexOf(field)) },
  };
}
