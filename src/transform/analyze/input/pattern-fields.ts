// The options of a pattern's placeholder: a width, a base or `*`. Checks each field against its
// type and against what follows it.
import type { Range } from "../../text.js";
import { MAX_COUNT } from "../../format-string.js";
import type { ParserExpression } from "../call.js";
import { UnsupportedTypeError } from "./input-types.js";

/** A placeholder of a pattern. */
export interface Field extends Range {
  name: string | undefined;
  width: number | undefined;
  /** The letter of its base. */
  base: string | undefined;
  isGreedy: boolean;
}

const BASES: Record<string, number> = { x: 16, o: 8, b: 2 };
const OPTIONS = /^(?:(\*)|(\d+)?([xob])?)$/;
const INTEGERS = ["asInt", "intIn", "asBigInt"];
const CONTAINERS = ["arrayOf", "tupleOf", "splitOf", "optional", "rest"];

export const PLACEHOLDER_HELP =
  "write `{}` or `{name}`, and after a colon a width, a base (`x`, `o` or `b`) or `*`: the type argument says what it takes";

export function reject(range: Range, message: string, help: string): never {
  const { start, end } = range;
  throw new UnsupportedTypeError({ code: "invalid-pattern", message, help, start, end });
}

function helpForOptions(options: string): string {
  if (/^\d*X$/.test(options)) return `write \`:${options.toLowerCase()}\`, which takes either case`;
  if (/^#\d*[xob]$/.test(options))
    return `write the prefix as text: \`0${options.at(-1)}{:${options.slice(1)}}\``;
  return options.includes("*") ? "`*` stands alone: write `{:*}`" : PLACEHOLDER_HELP;
}

/** Returns the field of a placeholder that has `options` after its colon. */
export function fieldOf(name: string | undefined, options: string, range: Range): Field {
  const [, star, digits, base] =
    OPTIONS.exec(options) ??
    reject(range, `a pattern has no option \`${options}\``, helpForOptions(options));
  const width = digits === undefined ? undefined : Number(digits);
  if (width !== undefined && (width === 0 || width > MAX_COUNT)) {
    reject(
      range,
      `a width in a pattern is from 1 to ${MAX_COUNT}`,
      "it is the most characters that the value takes; leave it out for no limit",
    );
  }
  return { ...range, name, width, base, isGreedy: star !== undefined };
}

function childrenOf({ args = [] }: ParserExpression): ParserExpression[] {
  return args.filter((each) => typeof each !== "string");
}

/** Returns `parser` with each of its whole numbers read in the base of `field`. */
function withBase(parser: ParserExpression, field: Field): ParserExpression {
  const { helper, args = [] } = parser;
  if (INTEGERS.includes(helper!))
    return { helper: "inBase", args: [String(BASES[field.base!]), parser] };
  if (helper === undefined || CONTAINERS.includes(helper))
    return {
      ...parser,
      args: args.map((each) => (typeof each === "string" ? each : withBase(each, field))),
    };
  return reject(
    field,
    `\`:${field.base}\` reads an \`Int\` or a \`bigint\`, and this value has another type`,
    helper === "asNumber"
      ? "write `Int` in place of `number`"
      : `make its type \`Int\` or \`bigint\`, or take out the \`${field.base}\``,
  );
}

/** Whether a parser would consume the next field too, if no text stood between them. */
function hasNoFixedEnd(parser: ParserExpression): boolean {
  if (parser.helper === "anyOf") return childrenOf(parser).some(hasNoFixedEnd);
  return parser.helper === "asString" || CONTAINERS.includes(parser.helper!);
}

/** The separators of every `Split` in a parser. */
function separatorsOf(parser: ParserExpression): string[] {
  const own = parser.helper === "splitOf" ? [JSON.parse(parser.args![0] as string) as string] : [];
  return [...own, ...childrenOf(parser).flatMap(separatorsOf)];
}

/** Whether a pattern's `literal` matches inside `separator`. */
function swallows(literal: string, separator: string): boolean {
  if (literal === " ") return /[ \t-\r]/.test(separator);
  return separator.includes(literal.replace(/^ | $/g, ""));
}

/** Rejects a field whose end the parts after it cannot show. */
function checkEnd(field: Field, parser: ParserExpression, after: (string | Field)[]): void {
  const [next] = after;
  if (field.isGreedy) {
    if (typeof next !== "string") {
      reject(
        field,
        "`{:*}` needs text after it, to show where it ends",
        next
          ? "put a space or other text between the two placeholders"
          : "write `{}`: at the end of a pattern it takes all the rest",
      );
    }
    const second = after.find((part) => typeof part !== "string" && part.isGreedy);
    if (second)
      reject(second as Field, "a pattern can have only one `{:*}`", "write `{}` for one of them");
  } else if (typeof next === "object") {
    if (field.width === undefined && hasNoFixedEnd(parser)) {
      reject(
        field,
        "nothing shows where this value ends",
        "put a space or other text between the two placeholders, or give it a width, as in `{:2}`",
      );
    }
  } else if (next !== undefined && after.length > 1) {
    // A pattern's last literal must end the text, so only an earlier one can stop a `Split` short.
    const separator = separatorsOf(parser).find((each) => swallows(next, each));
    if (separator !== undefined) {
      reject(
        field,
        `the ${JSON.stringify(next)} after this value would end it at its first separator, ${JSON.stringify(separator)}`,
        `write \`{${field.name ?? ""}:*}\` to end it at the last one`,
      );
    }
  }
}

/** Returns the runtime part for a field of type `parser`, which the parts in `after` follow. */
export function partOf(
  field: Field,
  parser: ParserExpression,
  after: (string | Field)[],
): ParserExpression {
  checkEnd(field, parser, after);
  const value = field.base ? withBase(parser, field) : parser;
  if (field.isGreedy) return { helper: "greedy", args: [value] };
  return field.width ? { helper: "atMost", args: [String(field.width), value] } : value;
}
