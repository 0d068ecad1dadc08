import { positional, shortestDecimal } from "../format/decimal.js";
import { Mismatch, type Parser } from "./parser.js";
import { separatedBy, unicodeSpaceHint } from "./separators/separator-hints.js";

export const INTEGER = /^[+-]?\d+$/;
const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
/**
 * A decimal inside a pattern. It leaves a trailing point, as in "1..5" and at the end of a
 * sentence.
 */
const DECIMAL_AT = /[+-]?(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?/iy;
const PLUS = 43;
export const MINUS = 45;
/** `code ^ ZERO` is a digit's value, and 10 or more for any other character. */
export const ZERO = 48;
/** A double holds this many digits exactly, so one division rounds correctly. */
export const EXACT_DIGITS = 15;
/** Bounds the time that the search for a misplaced comma takes. */
const MAX_COMMA_SEARCH = 40;

/** One number with a comma for its decimal point. */
export const DECIMAL_COMMA = /^\s*[+-]?\d+,\d+\s*$/;
/** One number with commas or points between its thousands, or its lakhs. */
const GROUPED_DIGITS = /^[+-]?\d{1,3}(?:[,.]\d{2,3})*[,.]\d{3}(?:[,.]\d+)?$/;
/** The start of several numbers. It captures their separator. */
const NUMBER_LIST = /^[+-]?[\d.]+([,;|])[+-]?\d(?:[-+\d.]|\1)*$/;

function notNumeric(text: string): Mismatch {
  const start = text.slice(0, MAX_COMMA_SEARCH);
  if (DECIMAL_COMMA.test(start) || (start.includes(",") && GROUPED_DIGITS.test(start)))
    return new Mismatch(
      "a number takes no comma; write a decimal point, and no thousands separator",
    );
  const separator = NUMBER_LIST.exec(start)?.[1];
  return separator ? separatedBy(separator) : new Mismatch(unicodeSpaceHint(text));
}

function tooLarge(): Mismatch {
  const detail = "it is too large for a number to hold exactly";
  return new Mismatch(detail, undefined, "read it as a bigint");
}

/**
 * Whether `value` keeps all of the integer in `text`: it is that integer, or `{}` prints it so. The
 * second differs from the first for a number such as 6.02e23.
 */
function losesNothing(text: string, value: number): boolean {
  const printed = positional(shortestDecimal(Math.abs(value)), 0);
  return BigInt(text) === BigInt(value) || text.replace(/^[+-]?0*/, "") === printed;
}

/** Returns the number that a trimmed text is, or `undefined` if it is none or is too large to hold. */
export function readNumber(text: string): number | undefined {
  const value = DECIMAL.test(text) ? Number(text) : Number.NaN;
  if (!Number.isFinite(value)) return undefined;
  const mayBeRounded = Math.abs(value) > Number.MAX_SAFE_INTEGER && INTEGER.test(text);
  return mayBeRounded && !losesNothing(text, value) ? undefined : value;
}

/** Says why `readNumber` refused a text. */
function notANumber(text: string): Mismatch {
  if (INTEGER.test(text)) return tooLarge();
  return DECIMAL.test(text) ? new Mismatch("it is too large for a number") : notNumeric(text);
}

export function measureNumber(text: string, start: number): number {
  DECIMAL_AT.lastIndex = start;
  return DECIMAL_AT.test(text) ? DECIMAL_AT.lastIndex : start;
}

export function measureInteger(text: string, start: number): number {
  const sign = text.charCodeAt(start);
  const first = sign === PLUS || sign === MINUS ? start + 1 : start;
  let end = first;
  while (end < text.length && (text.charCodeAt(end) ^ ZERO) < 10) end++;
  return end > first ? end : start;
}

/** The parser of `string`. It returns the text unchanged. */
export const asString: Parser<string> = {
  expected: "text",
  parse: (text) => text,
  allows: (value) => typeof value === "string",
};

/** The parser of `number`: a finite decimal, with an optional exponent. */
export const asNumber: Parser<number> = {
  expected: "a number",
  parse: (text) => readNumber(text.trim()) ?? notANumber(text.trim()),
  measure: measureNumber,
};

/** The parser of `bigint`. */
export const asBigInt: Parser<bigint> = {
  expected: "a whole number (bigint)",
  parse: (text) => (INTEGER.test(text.trim()) ? BigInt(text.trim()) : notNumeric(text.trim())),
  measure: measureInteger,
  allows: (value) => typeof value === "bigint",
};

const BOOLEAN_AT = /true|false|yes|no|y|n/iy;

/** The parser of `boolean`: yes/no, y/n or true/false, in any case. */
export const asBoolean: Parser<boolean> = {
  expected: "a boolean (yes/no, y/n or true/false)",
  words: ["yes", "no"],
  parse(input) {
    const text = input.trim();
    if (/^(?:true|yes|y)$/i.test(text)) return true;
    return /^(?:false|no|n)$/i.test(text) ? false : new Mismatch();
  },
  measure(text, start) {
    BOOLEAN_AT.lastIndex = start;
    return BOOLEAN_AT.test(text) ? BOOLEAN_AT.lastIndex : start;
  },
  show: (value) => (typeof value === "boolean" ? (value ? "yes" : "no") : undefined),
};

/**
 * A whole number for a macro to read. `Int` is any safe integer, and `Int<1, 6>` is one from 1 to
 * 6. The macro checks that; to TypeScript it is a plain `number`.
 *
 * @example
 * ```ts
 * import { input, type Int } from "printbang";
 *
 * const roll = input!<Int<1, 6>>("Roll: ");
 * ```
 */
// eslint-disable-next-line @typescript-eslint/no-unused-vars
export type Int<_Min extends number = number, _Max extends number = number> = number;

export class IntParser implements Parser<number> {
  readonly min: number;
  readonly max: number;

  constructor(min: number, max: number) {
    this.min = min;
    this.max = max;
  }

  get expected(): string {
    if (this.min === Number.MIN_SAFE_INTEGER && this.max === Number.MAX_SAFE_INTEGER)
      return "a whole number";
    if (this.max === Number.MAX_SAFE_INTEGER) return `a whole number from ${this.min} up`;
    if (this.min === Number.MIN_SAFE_INTEGER) return `a whole number up to ${this.max}`;
    return `a whole number from ${this.min} to ${this.max}`;
  }

  parse(input: string): number | Mismatch {
    const text = input.trim();
    if (text === "" || measureInteger(text, 0) < text.length) return notNumeric(text);
    // Adding 0 turns -0 into 0.
    const value = Number(text) + 0;
    if (value >= this.min && value <= this.max) return value;
    const bound = value > 0 ? this.max : this.min;
    return Math.abs(bound) === Number.MAX_SAFE_INTEGER ? tooLarge() : new Mismatch();
  }

  measure(text: string, start: number): number {
    return measureInteger(text, start);
  }
}

/** Returns the parser of `Int<min, max>`. Both bounds are inclusive. */
export function intIn(
  min: number = Number.MIN_SAFE_INTEGER,
  max: number = Number.MAX_SAFE_INTEGER,
): Parser<number> {
  return new IntParser(min, max);
}

/** The parser of `Int`: any safe integer. */
export const asInt: Parser<number> = /* @__PURE__ */ intIn();

/** The program's own `URL`, so that these types need neither Node's nor the DOM's. */
type GlobalUrl = typeof globalThis extends { URL: { prototype: infer Url } } ? Url : never;

/** The parser of `URL`. It accepts what `new URL` does. */
export const asUrl: Parser<GlobalUrl> = {
  expected: "a URL (such as https://example.com/a)",
  parse(text) {
    try {
      return new URL(text.trim());
    } catch {
      return new Mismatch();
    }
  },
  show: (value) => (value instanceof URL ? value.href : undefined),
  allows: (value) => value instanceof URL,
};
