// Checks the pattern of a `scan!` against its type argument, and builds its parser.
import { rangeOf, ts, withoutParentheses, type TS } from "../../compiler.js";
import type { FormatError, Problem, Report } from "../../diagnostic.js";
import { propertyKey, stringLiteral } from "../../expand/literals.js";
import { reportFormatErrors } from "../../advice/format-errors.js";
import { parsePattern } from "../../format-string.js";
import type { Range } from "../../text.js";
import type { ParserExpression } from "../call.js";
import { FixedText } from "../format-literal.js";
import { keyOf } from "./type-names.js";
import type { ParserBuilder } from "./input-types.js";
import { fieldOf, partOf, PLACEHOLDER_HELP, reject, type Field } from "./pattern-fields.js";

const TEXT: ParserExpression = { helper: "asString" };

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
function partsIn(text: FixedText, report: Report): (string | Field)[] | undefined {
  const { items, errors } = parsePattern(text.text);
  reportFormatErrors(errors.map(forPattern), text, report, true);
  if (errors.length > 0) return undefined;
  const parts: (string | Field)[] = [""];
  for (const item of items) {
    if (typeof item === "string") {
      parts.push((parts.pop() as string) + item);
      continue;
    }
    const { key } = item.value;
    const range = text.toSource(item);
    if (typeof key === "number")
      reject(range, "a pattern's placeholders are not numbered", PLACEHOLDER_HELP);
    parts.push(fieldOf(key, item.patternOptions ?? "", range), "");
  }
  return parts.flatMap((part, index): (string | Field)[] => {
    if (typeof part !== "string") return [part];
    let literal = part.replace(/[ \t-\r]+/g, (run) => run.replace(/[^\t\n]/g, "") || " ");
    if (index === 0) literal = literal.replace(/^[ \n]+/, "");
    if (index === parts.length - 1) literal = literal.replace(/[ \n]+$/, "");
    return literal ? [literal] : [];
  });
}

/** Returns a parser for each `{name}`, from the property of that name. */
function namedParsers(
  fields: Field[],
  properties: TS.PropertySignature[],
  whole: Range,
  builder: ParserBuilder,
): ParserExpression[] {
  const names = properties.map(keyOf);
  const parsers = fields.map((field, index) => {
    const property = properties.find((each) => keyOf(each) === field.name);
    const help = `its properties are ${names.map((name) => `\`${name}\``).join(", ")}`;
    if (field.name === undefined)
      reject(field, "the type is an object, so each placeholder needs a name", help);
    if (!property) reject(field, `the type has no property \`${field.name}\``, help);
    if (fields.findIndex(({ name }) => name === field.name) < index) {
      reject(
        field,
        `\`${field.name}\` is in the pattern twice`,
        "give each value a property of its own",
      );
    }
    return builder.line(property.type!);
  });
  const unfilled = properties.find(
    (each) => !each.questionToken && !fields.some(({ name }) => name === keyOf(each)),
  );
  if (!unfilled) return parsers;
  return reject(
    whole,
    `the pattern gives no value for \`${keyOf(unfilled)}\``,
    `add \`{${keyOf(unfilled)}}\`, or take it out of the type`,
  );
}

/**
 * Returns a parser for each field, and source for the function that builds a result other than a
 * tuple.
 */
function matchFields(
  fields: Field[],
  type: TS.TypeNode | undefined,
  whole: Range,
  builder: ParserBuilder,
): [ParserExpression[], string?] {
  const value = (index: number): string => `values[${index}]${builder.scope.ifTyped("!")}`;
  const properties = type && builder.properties(type);
  if (properties) {
    const parsers = namedParsers(fields, properties, whole, builder);
    return [
      parsers,
      `(values) => ({ ${fields.map(({ name }, index) => `${propertyKey(name!)}: ${value(index)}`).join(", ")} })`,
    ];
  }
  const named = fields.find(({ name }) => name !== undefined);
  if (named)
    reject(
      named,
      "a named placeholder needs an object type",
      `write one, as in \`<{ ${named.name}: string }>\``,
    );
  if (!type) return [fields.map(() => TEXT)];
  const elements = builder.tupleElements(type);
  const count = elements?.length ?? 1;
  if (elements?.some(({ kind }) => kind !== "required")) builder.fail();
  if (count !== fields.length) {
    const message = `the pattern has ${plural(fields.length, "placeholder")}, and the type has ${plural(count, "value")}`;
    reject(fields[count] ?? whole, message, "give a tuple with one type for each `{}`");
  }
  return elements
    ? [elements.map((each) => builder.line(each.type))]
    : [[builder.line(type)], `(values) => ${value(0)}`];
}

/** Warns of each optional property that has a placeholder, since a match always fills it. */
function warnOfOptionalFields(
  fields: Field[],
  properties: TS.PropertySignature[],
  report: Report,
): void {
  for (const { name, start, end } of fields) {
    if (!properties.find((each) => keyOf(each) === name)?.questionToken) continue;
    report({
      code: "invalid-pattern",
      severity: "warning",
      message: `\`${name}\` is optional in the type, but text without it does not match`,
      help: "take out the `?`; for text that may lack it, try a second pattern with `tryScan!`",
      start,
      end,
    });
  }
}

/** Returns the warning for a pattern that reads one line of input, if it has a line break. */
export function lineBreakWarning(source: TS.Expression): Problem | undefined {
  const literal = withoutParentheses(source);
  if (!ts.isStringLiteralLike(literal) || !literal.text.includes("\n")) return undefined;
  return {
    code: "invalid-pattern",
    severity: "warning",
    message: "this pattern has a line break, but it is matched against one line",
    help: "write one call for each line, without the `\\n`, or pass a string that holds all the lines",
    ...rangeOf(literal),
  };
}

/** The parser for a `scan!` pattern, checked against its type. */
export function patternOf(
  source: TS.Expression,
  type: TS.TypeNode | undefined,
  builder: ParserBuilder,
  report: Report,
): ParserExpression | undefined {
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
  const [parsers, result] = matchFields(fields, type, rangeOf(literal), builder);
  const args = parts.map((part, index) =>
    typeof part === "string"
      ? stringLiteral(part)
      : partOf(part, parsers.shift()!, parts.slice(index + 1)),
  );
  warnOfOptionalFields(fields, (type && builder.properties(type)) ?? [], report);
  return {
    helper: "pattern",
    args: [stringLiteral(literal.text), { helper: undefined, args }, ...(result ? [result] : [])],
  };
}
