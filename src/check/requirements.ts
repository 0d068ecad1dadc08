// What each operand of a macro must be. The rules follow the runtime's checks, and are never
// stricter.
import type { SyntaxValue } from "../transform/analyze/values.js";
import { MAX_COUNT } from "../transform/format-string.js";

/**
 * One member of a value's type. `value` or `text` is set for a literal; "nothing" is null, undefined or void.
 */
export type PossibleType =
  | { kind: "number" | "bigint"; value?: number }
  | {
      kind: "object";
      hasMethod?: (name: string) => boolean;
      printsAs?: "text" | "function" | "fields";
    }
  | { kind: "string"; text?: string }
  | { kind: "boolean" | "symbol" | "nothing" | "promise" | "unknown" };

/** The type of a value: the members of its union, and its text for a message. */
export interface ValueType {
  possibleTypes: PossibleType[];
  describe(): string;
}

export function possibleTypeOf({ kind, literal }: SyntaxValue): PossibleType {
  const isNumeric = kind === "number" || kind === "bigint";
  return isNumeric && literal !== undefined ? { kind, value: Number(literal) } : { kind };
}

/** A rule for an operand. `expected` and `help` go into the message when it is broken. */
export interface Requirement {
  expected: string;
  help: string;
  accepts(possibleType: PossibleType): boolean;
}

function numeric(test: (value: number, isBig: boolean) => boolean): Requirement["accepts"] {
  return (each) =>
    (each.kind === "number" || each.kind === "bigint") &&
    (each.value === undefined || test(each.value, each.kind === "bigint"));
}

const isCount = (value: number): boolean => Number.isInteger(value) && value >= 0;

const MAX_CODE_POINT = 0x10ffff;

const isCodePoint = (value: number): boolean =>
  isCount(value) && value <= MAX_CODE_POINT && !/\p{Surrogate}/u.test(String.fromCodePoint(value));

const isReader: Requirement["accepts"] = (each) =>
  each.kind === "object" && (each.hasMethod?.("paragraphs") ?? false);

/** Options are a plain object, and may stand in the place of a reader. A stream of Node's is neither. */
const mayBeOptions: Requirement["accepts"] = (each) =>
  each.kind === "nothing" ||
  (each.kind === "object" && each.printsAs === "fields" && !each.hasMethod?.("pipe"));

function writer(method: string): Requirement {
  return {
    expected: `a writer with a \`${method}\` method`,
    help: "pass `stdout`, a guard, a `StringWriter` or any object with `write` and `flush`",
    accepts: (each) => each.kind === "object" && (each.hasMethod?.(method) ?? false),
  };
}

export const REQUIREMENTS = {
  printable: { expected: "a value", help: "", accepts: (each) => each.kind !== "promise" },
  integer: {
    expected: "a safe integer or a bigint",
    help: "convert it to a whole number first, or print it with `{}`; for the numbers in a list, use `{:x?}`",
    accepts: numeric((value, isBig) => isBig || Number.isSafeInteger(value)),
  },
  number: {
    expected: "a number or a bigint",
    help: "convert it with `Number(…)`, or print it with `{}`",
    accepts: numeric(() => true),
  },
  codePoint: {
    expected: "the code point of a character",
    help: "pass a whole number from 0 to 0x10ffff that is no surrogate, or print a string with `{}`",
    accepts: numeric(isCodePoint),
  },
  grouped: {
    expected: "a number or a bigint",
    help: "pass the number itself, and not its text",
    accepts: (each) =>
      numeric(() => true)(each) || (each.kind === "object" && each.printsAs === "fields"),
  },
  size: {
    expected: "a whole number from 0 to 65,535",
    help: "pass a number in that range, such as the `length` of a string",
    accepts: numeric((value) => isCount(value) && value <= MAX_COUNT),
  },
  count: {
    expected: "a whole number from 0 up",
    help: "to read a count from the input, give its macro a type, as in `read!<Int>()`; a reader goes before the counts",
    accepts: numeric(isCount),
  },
  reader: {
    expected: "a reader",
    help: "the type takes one count for each `[]`, and only `stdin`, `openReader(path)` or a `StringReader` can go before those",
    accepts: isReader,
  },
  text: {
    expected: "a string to match or a reader",
    help: "convert it with `String(…)`, or leave it out to match the next line of the input",
    accepts: (each) => each.kind === "string" || isReader(each),
  },
  string: {
    expected: "a string",
    help: "convert it with `String(…)`; for the lines of a reader, use `parseLines!`",
    accepts: (each) => each.kind === "string" || each.kind === "nothing",
  },
  rows: {
    expected: "a reader",
    help: "pass `openReader(path)` or `new StringReader(text)`, or leave it out to read stdin",
    accepts: (each) => isReader(each) || mayBeOptions(each),
  },
  write: writer("write"),
  flush: writer("flush"),
} satisfies Record<string, Requirement>;

/**
 * Whether any member of the type might meet the requirement. Only certain failures are reported.
 */
export function maySatisfy({ possibleTypes }: ValueType, requirement: Requirement): boolean {
  return possibleTypes.some((each) => each.kind === "unknown" || requirement.accepts(each));
}
