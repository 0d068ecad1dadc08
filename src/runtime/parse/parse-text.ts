// `parse!`: a string that the program already has, read as `input!` reads a line.
import { ParseError } from "./parse-error.js";
import { Mismatch, toParseError, type Parser } from "./parser.js";

/** A string, or what stands for a missing one in `process.argv` or `URLSearchParams`. */
type MaybeText = string | null | undefined;

function errorFor(parser: Parser<unknown>, text: unknown, mismatch?: Mismatch): Error {
  const { expected } = parser;
  if (mismatch) return toParseError(mismatch, expected, text as string, 1, "");
  if (text !== undefined && text !== null)
    return new TypeError(`parse! takes a string, not ${typeof text}`);
  const message = `expected ${expected}, got ${text}: the value is missing`;
  return new ParseError(message, { line: 1, text: "", expected });
}

/**
 * Parses a string, as `parse!` does.
 *
 * @throws `ParseError` if it is refused or missing, or `TypeError` if `text` is no string.
 */
export function parseText<T>(parser: Parser<T>, text: MaybeText): T {
  const value = typeof text === "string" ? parser.parse(text) : undefined;
  if (value !== undefined && !(value instanceof Mismatch)) return value;
  const error = errorFor(parser, text, value as Mismatch | undefined);
  Error.captureStackTrace?.(error, parseText);
  throw error;
}

/**
 * As `parseText`, but returns `undefined` if the string is refused or missing.
 *
 * @throws `TypeError` if `text` is no string.
 */
export function tryParseText<T>(parser: Parser<T>, text: MaybeText): T | undefined {
  if (text === undefined || text === null) return undefined;
  if (typeof text !== "string") return parseText(parser, text);
  const value = parser.parse(text);
  return value instanceof Mismatch ? undefined : value;
}
