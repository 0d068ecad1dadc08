// Checks the pattern of a `scan!` against its type argument, and builds its parser.
import { rangeOf, ts, withoutParentheses, type TS } from "../../compiler.js";
import type { FormatError, Report } from "../../diagnostic.js";
import { propertyKey, stringLiteral } from "../../expand/literals.js";
import { reportFormatErrors } from "../../advice/format-errors.js";
import { parseFormat } from "../../format-string.js";
import type { Range } from "../../text.js";
import type { ParserExpression } from "../call.js";
import { FixedText } from "../format-literal.js";
import { keyOf } from "./type-names.js";
import { UnsupportedTypeError, type ParserBuilder } from "./input-types.js";

/** A `{}` or a `{name}` of a pattern. */
interface Field extends Range {
  name: string | undefined;
}

const TEXT: ParserExpression = { helper: "asString" };

function reject(range: Range, message: string, help: string): never {
  throw new UnsupportedTypeError({
    code: "invalid-pattern",
    message,
    help,
    start: range.start,
    end: range.end,
  });
}

function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** Replaces help about a format's options, which a pattern does not have. */
function forPattern(error: FormatError): FormatError {
  if (error.code === "unmatched-brace") return error;
  const { code, message, start, end } = error;
  const help = "a pattern's placeholder is `{}` or `{name}`: the type argument says what it takes";
  return { code, message, help, start, end };
}

/** The literals and placeholders, with each run of spaces as one, and none at either end. */
function partsIn(text: FixedText, report: Report): (string | Field)[] | undefined {
  const { items, errors } = parseFormat(text.text);
  reportFormatErrors(errors.map(forPattern), text, report, true);
  if (errors.length > 0) return undefined;
  const parts: (string | Field)[] = [""];
  for (const item of items) {
    if (typeof item === "string") {
      parts.push((parts.pop() as string) + item);
      continue;
    }
    const { key } = item.value;
    if (typeof key === "number" || text.text.slice(item.start, item.end).includes(":")) {
      reject(
        text.toSource(item),
        "a pattern's placeholder is `{}` or `{name}`",
        "the type argument says what it takes",
      );
    }
    parts.push({ name: key, ...text.toSource(item) }, "");
  }
  return parts.flatMap((part, index): (string | Field)[] => {
    if (typeof part !== "string") return [part];
    let literal = part.replace(/[ \t-\r]+/g, " ");
    if (index === 0) literal = literal.replace(/^ /, "");
    if (index === parts.length - 1) literal = literal.replace(/ $/, "");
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

/** Whether a parser would consume the next field too, if no text stood between them. */
function hasNoFixedEnd({ helper, args = [] }: ParserExpression): boolean {
  if (helper === "anyOf")
    return args.some((each) => typeof each !== "string" && hasNoFixedEnd(each));
  return helper === "asString" || helper === "arrayOf" || helper === "tupleOf";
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
  const [parsers, result] = matchFields(
    parts.filter((part) => typeof part !== "string"),
    type,
    rangeOf(literal),
    builder,
  );
  const args = parts.map((part, index) => {
    if (typeof part === "string") return stringLiteral(part);
    const parser = parsers.shift()!;
    if (hasNoFixedEnd(parser) && typeof parts[index + 1] === "object") {
      reject(
        part,
        "nothing shows where this value ends",
        "put a space or other text between the two placeholders",
      );
    }
    return parser;
  });
  return {
    helper: "pattern",
    args: [stringLiteral(literal.text), { helper: undefined, args }, ...(result ? [result] : [])],
  };
}
