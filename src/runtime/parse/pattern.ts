import { MAX_SINGLE_UNIT } from "../format/layout.js";
import { excerpt } from "./excerpt.js";
import { isSpace, Mismatch, SPACE, type Parser } from "./parser.js";
import { IntParser, MINUS, ZERO } from "./scalars.js";

/**
 * Literal text, in which the transform has made each run of spaces one space, or the parser of a
 * `{}`.
 */
type Part = string | Parser<unknown>;

/** Makes the result from the values. Written out at the call, where the keys are constants. */
type Build<T> = (values: never[]) => T;

const WORDLIKE = /[\p{L}\p{N}]/u;

function skipSpaces(text: string, at: number): number {
  while (at < text.length && isSpace(text.charCodeAt(at))) at++;
  return at;
}

/**
 * Whether the space at `index` may be missing. `"{} {}"` needs its space: it does not match `12`.
 * Next to punctuation a space is optional: `"{}, {}"` matches `1,2`.
 */
function isOptional(literal: string, index: number): boolean {
  const neighbour =
    index === 0 ? literal[1] : index === literal.length - 1 ? literal[index - 1] : undefined;
  return neighbour !== undefined && !WORDLIKE.test(neighbour);
}

/**
 * Returns where `literal` ends if it matches at `at`, or else the complement (`~`) of where it
 * differs. `isStrict` requires every space.
 */
function matchLiteral(
  literal: string,
  text: string,
  at: number,
  isStrict: boolean = false,
): number {
  for (let index = 0; index < literal.length; index++) {
    const unit = literal.charCodeAt(index);
    if (unit === SPACE) {
      const end = skipSpaces(text, at);
      if (end === at && (isStrict || !isOptional(literal, index))) return ~at;
      at = end;
    } else if (at < text.length && text.charCodeAt(at) === unit) at++;
    else return ~at;
  }
  return at;
}

function search(
  literal: string,
  text: string,
  start: number,
  isLast: boolean,
  isStrict: boolean,
): number {
  const first = literal.charCodeAt(0);
  for (let at = start; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    if (isStrict && unit !== first && unit > SPACE) continue;
    const end = matchLiteral(literal, text, at, isStrict);
    if (end >= 0 && (!isLast || skipSpaces(text, end) === text.length)) return at;
    // A run of spaces is tried once, which keeps the time linear.
    if (isSpace(unit)) at = skipSpaces(text, at) - 1;
  }
  return -1;
}

/** Where `literal` next stands, or -1. A pattern's last literal must also end the text. */
function findLiteralText(literal: string, text: string, start: number, isLast: boolean): number {
  // With its spaces first, so that "{} - {}" splits "well-known - a" at the second dash.
  const at = search(literal, text, start, isLast, true);
  return at >= 0 ? at : search(literal, text, start, isLast, false);
}

function mismatchAt(text: string, at: number, words: string): Mismatch {
  let column = 1;
  for (let index = 0; index < at; index += text.codePointAt(index)! > MAX_SINGLE_UNIT ? 2 : 1)
    column++;
  return new Mismatch(`at column ${column}, ${words}`, column);
}

/**
 * The parser of a `scan!` pattern. It matches from left to right and never backtracks, so it takes
 * linear time.
 */
class Pattern<T> implements Parser<T> {
  private readonly source: string;
  private readonly parts: readonly Part[];
  private readonly build: Build<T> | undefined;
  /** Where the last value ended. */
  private end: number = 0;

  constructor(source: string, parts: readonly Part[], build: Build<T> | undefined) {
    this.source = source;
    this.parts = parts;
    this.build = build;
  }

  get expected(): string {
    return `text like ${excerpt(this.source)}`;
  }

  get words(): string[] {
    return this.parts.flatMap((part) => (typeof part === "string" ? [] : (part.words ?? [])));
  }

  parse(text: string): T | Mismatch {
    const values = this.matchFast(text) ?? this.match(text);
    if (values instanceof Mismatch) return values;
    return this.build ? this.build(values as never[]) : (values as T);
  }

  /**
   * The fast path, for text with exactly the pattern's spaces. Returns `undefined` if `match` must
   * decide.
   */
  private matchFast(text: string): unknown[] | undefined {
    const { parts } = this;
    const { length } = text;
    const values = new Array<unknown>(parts.length >> 1);
    let count = 0;
    let at = 0;
    for (let index = 0; index < parts.length; index++) {
      const part = parts[index]!;
      if (typeof part === "string") {
        if (text.slice(at, (at += part.length)) !== part) return undefined;
      } else if (part instanceof IntParser) {
        const isNegative = at < length && text.charCodeAt(at) === MINUS;
        const first = isNegative ? ++at : at;
        let value = 0;
        for (let digit; at < length && (digit = text.charCodeAt(at) ^ ZERO) < 10; at++)
          value = value * 10 + digit;
        if (isNegative) value = 0 - value;
        if (at === first || value < part.min || value > part.max) return undefined;
        values[count++] = value;
      } else {
        if (
          (values[count++] = this.matchValue(index, text, skipSpaces(text, at))) instanceof Mismatch
        )
          return undefined;
        at = this.end;
      }
    }
    return at === length ? values : undefined;
  }

  private match(text: string): unknown[] | Mismatch {
    const { parts } = this;
    const values: unknown[] = [];
    let at = 0;
    for (let index = 0; index < parts.length; index++) {
      const part = parts[index]!;
      if (typeof part === "string") {
        at = matchLiteral(part, text, part.startsWith(" ") ? at : skipSpaces(text, at));
        if (at < 0) return this.missingLiteral(index, text, ~at);
      } else {
        const value = this.matchValue(index, text, skipSpaces(text, at));
        if (value instanceof Mismatch) return value;
        values.push(value);
        at = this.end;
      }
    }
    at = skipSpaces(text, at);
    return at < text.length
      ? mismatchAt(text, at, `${excerpt(text.slice(at))} is left over`)
      : values;
  }

  /** Parses the value of part `index`, and sets `end`. Returns the value or a `Mismatch`. */
  private matchValue(index: number, text: string, start: number): unknown {
    const parser = this.parts[index] as Parser<unknown>;
    let end = parser.measure?.(text, start);
    if (end === undefined) {
      end = this.nextLiteral(index, text, start);
      if (end < 0) return this.missingLiteral(index + 1, text, text.length);
      while (end > start && isSpace(text.charCodeAt(end - 1))) end--;
    }
    const value = parser.parse(text.slice(start, end));
    this.end = end;
    // A value that runs on, as "2.5" does for a whole number, is itself the fault.
    const runsOn =
      end < text.length && !isSpace(text.charCodeAt(end)) && !this.startsNextPart(index, text, end);
    return value instanceof Mismatch || runsOn
      ? this.retryUpToLiteral(index, text, start, value)
      : value;
  }

  private startsNextPart(index: number, text: string, at: number): boolean {
    const next = this.parts[index + 1];
    return typeof next === "string" ? text[at] === next.trimStart()[0] : next !== undefined;
  }

  private nextLiteral(index: number, text: string, start: number): number {
    const next = this.parts[index + 1];
    if (typeof next !== "string") return text.length;
    return findLiteralText(next, text, start, index + 2 === this.parts.length);
  }

  /**
   * Parses all the text up to the next literal, after the measured text failed. A `Mismatch` then
   * quotes the whole value.
   */
  private retryUpToLiteral(index: number, text: string, start: number, value: unknown): unknown {
    const parser = this.parts[index] as Parser<unknown>;
    const literalAt = this.nextLiteral(index, text, Math.max(start, this.end));
    // Then the literal is what is missing.
    if (literalAt < 0 && !(value instanceof Mismatch)) return value;
    const whole = text.slice(start, literalAt < 0 ? text.length : literalAt).trimEnd();
    const second = parser.parse(whole);
    this.end = start + whole.length;
    if (!(second instanceof Mismatch)) return second;
    const detail = second.detail ?? (value instanceof Mismatch ? value.detail : undefined);
    const words = whole
      ? `${excerpt(whole)} is not ${parser.expected}`
      : `${parser.expected} is missing`;
    return mismatchAt(text, start, detail ? `${words}: ${detail}` : words);
  }

  private missingLiteral(index: number, text: string, at: number): Mismatch {
    const literal = (this.parts[index] as string).trim();
    return mismatchAt(
      text,
      at,
      `${literal ? excerpt(literal) : "a space, with more after it,"} is missing`,
    );
  }
}

/**
 * Returns the parser of a `scan!` pattern. `parts` are its literals and values, `source` is for
 * messages, and `build` makes the result from the values.
 *
 * @example
 * ```ts
 * import { asInt, pattern, scanText } from "printbang/core";
 *
 * scanText(pattern("{}x{}", [asInt, "x", asInt]), "80x24"); // [80, 24]
 * ```
 */
export function pattern<T>(source: string, parts: readonly Part[], build?: Build<T>): Parser<T> {
  return new Pattern(source, parts, build);
}
