// The parts of a `scan!` pattern, and how its literal text matches.
import { lazyPattern } from "../../format/lazy-pattern.js";
import { cut } from "../../format/layout.js";
import { isSpace, SPACE, type Parser } from "../parser.js";

/** A field with a width, as in `{:2}`, the greedy field, `{:*}`, or a column, as in `{:>4}`. */
export interface SizedField {
  readonly kind: "width" | "greedy" | "column";
  readonly parser: Parser<unknown>;
  /** The most code points that it takes. */
  readonly width: number;
  /** For a column, how many spaces the pattern has just before it. They are not its padding. */
  readonly gap?: number;
}

/**
 * A literal or a field. In a literal, the transform has reduced each run of white space to its
 * tabs and line breaks, or to one space if it has neither. Two literals are never adjacent.
 */
export type PatternPart = string | Parser<unknown> | SizedField;

type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;

/**
 * Makes the result from an array of the values. It is written out at the call, where the keys are
 * constants. As `never`, an item fits any type with no cast. The first hundred are also declared by
 * name, since `noUncheckedIndexedAccess` would make them `undefined`.
 */
export type BuildValue<T> = (values: never[] & Record<Digit | `${Digit}${Digit}`, never>) => T;

/** Limits a field of `pattern` to `width` characters, as `{:2}` does. */
export function atMost(width: number, parser: Parser<unknown>): SizedField {
  return { kind: "width", parser, width };
}

/**
 * Makes a field of `pattern` take as much as leaves the rest to match, as `{:*}` does. A literal
 * must follow it.
 */
export function greedy(parser: Parser<unknown>): SizedField {
  return { kind: "greedy", parser, width: Infinity };
}

/**
 * Makes a field of `pattern` take exactly `width` characters, padding included, as `{:>4}` does.
 * `gap` is the number of spaces that the pattern has just before it.
 */
export function column(width: number, parser: Parser<unknown>, gap: number = 0): SizedField {
  return { kind: "column", parser, width, gap };
}

export function isColumn(part: PatternPart | undefined): boolean {
  return typeof part === "object" && "kind" in part && part.kind === "column";
}

export function parserOf(field: Exclude<PatternPart, string>): Parser<unknown> {
  return "kind" in field ? field.parser : field;
}

const TAB = 9;
const LF = 10;
const WORDLIKE = /* @__PURE__ */ lazyPattern("[\\p{L}\\p{N}]");

/** Returns `unit` if it is white space that a pattern matches exactly: a tab or a line break. */
function exactSpace(unit: number): number | undefined {
  return unit === TAB || unit === LF ? unit : undefined;
}

/** The tab or line break that `part` starts with. What comes before `part` must leave it. */
export function exactSpaceOf(part: PatternPart | undefined): number | undefined {
  return typeof part === "string" ? exactSpace(part.charCodeAt(0)) : undefined;
}

/** Returns where the white space at `at` ends, or where it holds the code unit `stop`. */
export function skipSpaces(text: string, at: number, stop?: number): number {
  for (; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    if (!isSpace(unit) || unit === stop) break;
  }
  return at;
}

/** Returns where the first `width` code points from `start` end. */
export function widthEnd(text: string, start: number, width: number): number {
  // A code point is at most two code units.
  return start + cut(text.slice(start, start + 2 * width), width).length;
}

/** Returns where the text from `start` to `end` ends without its trailing white space. */
export function trimmedEnd(text: string, start: number, end: number): number {
  while (end > start && isSpace(text.charCodeAt(end - 1))) end--;
  return end;
}

/** Returns the text from `start` to `end`, without the white space around it. */
export function trimmedSlice(text: string, start: number, end: number): string {
  end = trimmedEnd(text, start, end);
  return start < end ? text.slice(skipSpaces(text, start), end) : "";
}

/**
 * Whether the space at `index` may be missing. `"{} {}"` needs its space: it does not match `12`.
 * Next to punctuation a space is optional: `"{}, {}"` matches `1,2`.
 */
function isOptional(literal: string, index: number): boolean {
  const neighbour =
    index === 0 ? literal[1] : index === literal.length - 1 ? literal[index - 1] : undefined;
  return neighbour !== undefined && !WORDLIKE().test(neighbour);
}

/**
 * Returns where `literal` ends if it matches at `at`, or else the complement (`~`) of where it
 * differs. `isStrict` requires every space. A last space takes the tab or line break `reserved`
 * only if it must, since the next literal needs one.
 */
export function matchLiteral(
  literal: string,
  text: string,
  at: number,
  isStrict: boolean,
  reserved?: number,
): number {
  for (let index = 0; index < literal.length; index++) {
    const unit = literal.charCodeAt(index);
    const isLast = index === literal.length - 1;
    if (unit === SPACE) {
      if (isStrict || !isOptional(literal, index)) {
        if (at === text.length || !isSpace(text.charCodeAt(at))) return ~at;
        at++;
      }
      at = skipSpaces(text, at, isLast ? reserved : undefined);
    } else {
      const isExactSpace = exactSpace(unit) !== undefined;
      if (isExactSpace) at = skipSpaces(text, at, unit);
      if (at === text.length || text.charCodeAt(at) !== unit) return ~at;
      at++;
      if (isExactSpace && !isLast)
        at = skipSpaces(text, at, exactSpace(literal.charCodeAt(index + 1)) ?? unit);
    }
  }
  return at;
}

/**
 * Returns the first position from `start` at which `literal` matches and reaches `minEnd`, or -1.
 * `cache` holds, for each position already searched from, the complement of the result, or 1 for
 * none. It keeps many searches of one text linear.
 */
export function searchLiteral(
  literal: string,
  text: string,
  start: number,
  minEnd: number,
  isStrict: boolean,
  cache?: Int32Array,
): number {
  const first = literal.charCodeAt(0);
  let found = -1;
  let at = start;
  for (; at < text.length; at++) {
    if (cache?.[at]) {
      found = Math.max(~cache[at]!, -1);
      break;
    }
    const unit = text.charCodeAt(at);
    if (unit !== first && unit > SPACE && (isStrict || first !== SPACE)) continue;
    if (matchLiteral(literal, text, at, isStrict) >= minEnd) {
      found = at;
      break;
    }
    // A run of spaces is tried once, which keeps the time linear.
    if (isSpace(unit)) at = skipSpaces(text, at + 1, exactSpace(first)) - 1;
  }
  cache?.fill(found < 0 ? 1 : ~found, start, at + 1);
  return found;
}
