import { excerpt } from "./excerpt.js";
import { ParseError } from "./parse-error.js";

/** Turns a line, a token or a part of a pattern into a `T`. A call makes one, so that is cheap. */
export interface Parser<T> {
  /** The type in words, to follow "expected". */
  readonly expected: string;
  /** The fixed words among the values, for Tab to complete. */
  readonly words?: readonly string[];
  parse(text: string): T | Mismatch;
  /**
   * Where the longest form of a value that starts at `start` ends, or `start` if none does.
   * Without an answer, a pattern gives the value all up to its next literal.
   */
  measure?(text: string, start: number): number | undefined;
  /** A value as a person would type it, where that is not its `String`. */
  show?(value: unknown): string | undefined;
}

export class Mismatch {
  /** More than "this is not that", where there is more to say. */
  readonly detail: string | undefined;
  /** Where a pattern stopped matching, counted from 1. */
  readonly column: number | undefined;

  constructor(detail?: string, column?: number) {
    this.detail = detail;
    this.column = column;
  }
}

export function isSpace(unit: number): boolean {
  return unit === 32 || (unit >= 9 && unit <= 13);
}

/** The one wording of a value that does not fit. `place` leads the message. */
export function toParseError(
  { detail, column }: Mismatch,
  expected: string,
  text: string,
  line: number,
  place: string = `input line ${line}: `,
): ParseError {
  const hint = /\r[^\n]/.test(text)
    ? "; its lines end in CR alone, so save it with LF or CRLF"
    : "";
  const message = `${place}expected ${expected}, got ${excerpt(text)}${detail ? `: ${detail}` : ""}${hint}`;
  return new ParseError(message, { line, text, expected, column });
}
