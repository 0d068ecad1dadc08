import { excerpt } from "./excerpt.js";
import { Mismatch, type Parser } from "./parser.js";
import { Matcher } from "./pattern-matcher.js";
import { mismatchOf } from "./pattern-mismatch.js";
import {
  parserOf,
  searchLiteral,
  skipSpaces,
  startsWithTab,
  trimmedEnd,
  trimmedSlice,
  type Part,
} from "./pattern-parts.js";
import { IntParser, MINUS, ZERO } from "./scalars.js";

/** Makes the result from the values. Written out at the call, where the keys are constants. */
type Build<T> = (values: never[]) => T;

/** The parser of a `scan!` pattern. */
class Pattern<T> implements Parser<T> {
  private readonly source: string;
  private readonly parts: readonly Part[];
  private readonly build: Build<T> | undefined;

  constructor(source: string, parts: readonly Part[], build: Build<T> | undefined) {
    this.source = source;
    this.parts = parts;
    this.build = build;
  }

  get expected(): string {
    return `text like ${excerpt(this.source)}`;
  }

  get words(): string[] {
    return this.parts.flatMap((part) =>
      typeof part === "string" ? [] : (parserOf(part).words ?? []),
    );
  }

  parse(text: string): T | Mismatch {
    const values = this.matchFast(text) ?? this.match(text);
    if (values instanceof Mismatch) return values;
    return this.build ? this.build(values as never[]) : (values as T);
  }

  /**
   * The fast path, for text with exactly the pattern's spaces. It tries only the end that `Matcher`
   * prefers for each field, and returns `undefined` if `match` must decide.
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
        if ("kind" in part) return undefined;
        const start = skipSpaces(text, at, startsWithTab(parts[index + 1]));
        const end = part.measure?.(text, start) ?? this.nextLiteral(index, text, start);
        if (end < 0) return undefined;
        at = trimmedEnd(text, start, end);
        if ((values[count++] = part.parse(trimmedSlice(text, start, at))) instanceof Mismatch)
          return undefined;
      }
    }
    return at === length ? values : undefined;
  }

  private nextLiteral(index: number, text: string, start: number): number {
    const next = this.parts[index + 1];
    if (typeof next !== "string") return text.length;
    const minEnd = index + 2 === this.parts.length ? trimmedEnd(text, 0, text.length) : 0;
    return searchLiteral(next, text, start, minEnd, true);
  }

  private match(text: string): unknown[] | Mismatch {
    const { source, parts } = this;
    const matcher = new Matcher(parts, text);
    if (!matcher.matches()) return mismatchOf(source, matcher);
    return matcher.values.filter((_, index) => typeof parts[index] !== "string");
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
