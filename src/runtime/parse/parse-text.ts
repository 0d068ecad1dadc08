// `parse!`, and `scan!` with a second argument: they read a string that the program already has,
// and `scan!` also the next line of a reader.
import { ParseError, withCallerStack } from "./parse-error.js";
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
  throw withCallerStack(errorFor(parser, text, value as Mismatch | undefined), parseText);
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

/**
 * What `scan!` needs of a reader, which does its own I/O. It may come from another copy of the
 * runtime, so it is told which class the parser's mismatches have.
 */
export interface LineScanner {
  scanLine<T>(parser: Parser<T>, mismatch: typeof Mismatch, mayEnd: boolean): T | undefined;
}

/** A string, or a reader such as `stdin`. */
type Scanned = string | { paragraphs(): Iterable<string[]> };

/** Matches the next line of `reader`. An error's stack trace starts at the caller of `callee`. */
function scanReader<T>(
  parser: Parser<T>,
  reader: unknown,
  mayEnd: boolean,
  callee: typeof scanText | typeof tryScanText,
): T | undefined {
  const scanner = reader as Partial<LineScanner> | null | undefined;
  try {
    if (typeof scanner?.scanLine === "function") return scanner.scanLine(parser, Mismatch, mayEnd);
    const got = reader === null ? "null" : typeof reader;
    throw new TypeError(`scan! takes a string to match or a reader, not ${got}`);
  } catch (error) {
    throw withCallerStack(error, callee);
  }
}

/**
 * Parses a string, or the next line of a reader, as `scan!` does.
 *
 * @throws `ParseError` if it does not match, or `TypeError` if `text` is neither.
 *
 * @example
 * ```ts
 * import { asNumber, scanText } from "printbang/core";
 *
 * scanText(asNumber, "42"); // 42
 * ```
 */
export function scanText<T>(parser: Parser<T>, text: Scanned): T {
  if (typeof text !== "string") return scanReader(parser, text, false, scanText) as T;
  const value = parser.parse(text);
  if (!(value instanceof Mismatch)) return value;
  throw withCallerStack(toParseError(value, parser.expected, text, 1, ""), scanText);
}

/**
 * As `scanText`, but returns `undefined` if the string does not match or the reader has ended.
 *
 * @throws `TypeError` if `text` is neither a string nor a reader.
 */
export function tryScanText<T>(parser: Parser<T>, text: Scanned): T | undefined {
  if (typeof text !== "string") return scanReader(parser, text, true, tryScanText);
  const value = parser.parse(text);
  return value instanceof Mismatch ? undefined : value;
}
