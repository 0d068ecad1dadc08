// Parses a string that the program already has, as `scan!` does with a second argument.
import { Mismatch, toParseError, type Parser } from "./parser.js";

function checkText(text: unknown): string {
  if (typeof text === "string") return text;
  throw new TypeError(`scan! takes a string to match, not ${text === null ? "null" : typeof text}`);
}

/**
 * Parses a string, as `scan!` does.
 *
 * @throws `ParseError` if it does not match, or `TypeError` if `text` is not a string.
 *
 * @example
 * ```ts
 * import { asNumber, scanText } from "printbang/core";
 *
 * scanText(asNumber, "42"); // 42
 * ```
 */
export function scanText<T>(parser: Parser<T>, text: string): T {
  const value = parser.parse(checkText(text));
  if (!(value instanceof Mismatch)) return value;
  const error = toParseError(value, parser.expected, text, 1, "");
  Error.captureStackTrace?.(error, scanText);
  throw error;
}

/**
 * As `scanText`, but returns `undefined` if the text does not match.
 *
 * @throws `TypeError` if `text` is not a string.
 *
 * @example
 * ```ts
 * import { asNumber, tryScanText } from "printbang/core";
 *
 * tryScanText(asNumber, "many"); // undefined
 * ```
 */
export function tryScanText<T>(parser: Parser<T>, text: string): T | undefined {
  const value = parser.parse(checkText(text));
  return value instanceof Mismatch ? undefined : value;
}
