import { excerpt } from "./excerpt.js";
import { ParseError, type ParseErrorDetails } from "./parse-error.js";

/**
 * Turns a line, a token or a part of a pattern into a `T`. Most macro calls build their parser
 * anew, so constructors must be cheap. Parsers pass between copies of the runtime, so the member
 * names are fixed.
 */
export interface Parser<T> {
  /** The type in words, to follow "expected". */
  readonly expected: string;
  /** The fixed words among the values, for Tab to complete. */
  readonly words?: readonly string[];
  /** A name for each value, if the type is only string literals or an enum. */
  readonly menuLabels?: readonly string[] | undefined;
  /** The separator of a list for which white space at the edge of the text is data, such as a tab. */
  readonly spacedSeparator?: string | undefined;
  /** Whether the type names `""`, so that a blank line is a value and not something to skip. */
  readonly namesEmptyText?: boolean;
  parse(text: string): T | Mismatch;
  /** How many more lines of a reader the value takes, after the line `first`. */
  linesAfter?(first: string): number;
  /**
   * Where the longest form of a value that starts at `start` ends, or `start` if none does.
   * If this is absent or returns `undefined`, the value in a pattern runs to the next literal.
   */
  measure?(text: string, start: number): number | undefined;
  /**
   * As `measure`, for a longer form that holds a space, such as a day and its time. The space may
   * also end the value, so a pattern tries this form second.
   */
  measureSpaced?(text: string, start: number): number;
  /** A value as a person would type it, where that is not its `String`. */
  show?(value: unknown): string | undefined;
  /** Whether `list` is of this type, given a test of one item. Absent if no list is. */
  allowsList?(list: readonly unknown[], allowsItem: ItemTest): boolean;
  /** The same for any other value that cannot be told by parsing its text, such as an object. */
  allows?(value: unknown, allowsItem: ItemTest): boolean;
}

export type ItemTest = (parser: Parser<unknown>, item: unknown) => boolean;

/**
 * What `parse` returns for text that is not of its type. It is not thrown, since a union tries
 * several parsers.
 */
export class Mismatch {
  /** The reason, where there is more to say than "expected X, got Y". */
  readonly detail: string | undefined;
  /** Where a pattern stopped matching, counted from 1. */
  readonly column: number | undefined;
  /** Advice on code, which the detail never holds. */
  readonly hint: string | undefined;

  constructor(detail?: string, column?: number, hint?: string) {
    this.detail = detail;
    this.column = column;
    this.hint = hint;
  }
}

/** A mismatch whose detail is in the program's own words: what its `parse` function threw. */
export class Refusal extends Mismatch {}

const TAB = 9;
const CR = 13;
export const SPACE = 32;

/** Whether a byte or a code unit is ASCII white space. */
export function isSpace(unit: number): boolean {
  return unit === SPACE || (unit >= TAB && unit <= CR);
}

/** Whether `text` holds nothing but ASCII white space. */
export function isBlank(text: string): boolean {
  for (let at = 0; at < text.length; at++) if (!isSpace(text.charCodeAt(at))) return false;
  return true;
}

/** Builds an error whose message starts with `place`, such as "a.csv, line 3", unless that is "". */
export function errorAt(
  place: string,
  reason: string,
  details: Omit<ParseErrorDetails, "reason">,
): ParseError {
  return new ParseError(place ? `${place}: ${reason}` : reason, { ...details, reason });
}

/** Says that `text` is not what was `expected`, and why. */
export function describeMismatch({ detail }: Mismatch, expected: string, text: string): string {
  const note = /\r[^\n]/.test(text) ? "; a CR alone ends a line only in input that has no LF" : "";
  return `expected ${expected}, got ${excerpt(text)}${detail ? `: ${detail}` : ""}${note}`;
}

/** Builds the error for a mismatch. `place` is as for `errorAt`. */
export function toParseError(
  mismatch: Mismatch,
  expected: string,
  text: string,
  line: number,
  place: string = `input line ${line}`,
): ParseError {
  const { column, hint } = mismatch;
  const reason = describeMismatch(mismatch, expected, text);
  return errorAt(place, reason, { line, text, expected, column, hint });
}
