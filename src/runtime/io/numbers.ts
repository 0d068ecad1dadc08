// Parses plain numbers straight from the bytes of an `InputBuffer`, without making a string.
//
// Each function takes only tokens that it is sure of: in UTF-8, short, and known to have arrived
// whole. It never waits, and leaves any other token, which is then read as text and explained.
import { isSpace } from "../parse/parser.js";
import { EXACT_DIGITS, MINUS, ZERO } from "../parse/scalars.js";
import type { InputBuffer } from "./input-buffer.js";

const POINT = 46;
const NINE = 57;

/** Reads one number from `min` to `max`. */
export function takeNumber(
  input: InputBuffer,
  isWhole: boolean,
  min: number,
  max: number,
): number | undefined {
  const { bytes, end, newline } = input;
  let { start: at, line } = input;
  let byte = bytes[at]!;
  for (; at < end && isSpace(byte); byte = bytes[++at]!) if (byte === newline) line++;
  const isNegative = byte === MINUS;
  if (isNegative) byte = bytes[++at]!;
  const first = at;
  let value = 0;
  for (; byte >= ZERO && byte <= NINE; byte = bytes[++at]!) value = value * 10 + (byte - ZERO);
  if (at === first || !input.decoder.isUtf8) return undefined;
  if (byte === POINT && !isWhole) {
    let scale = 1;
    for (byte = bytes[++at]!; byte >= ZERO && byte <= NINE; byte = bytes[++at]!) {
      value = value * 10 + (byte - ZERO);
      scale *= 10;
    }
    value /= scale;
  }
  // Subtracting from 0 makes no -0, which only a fraction may be.
  if (isNegative) value = isWhole ? 0 - value : -value;
  if (at - first > EXACT_DIGITS || at === end || !isSpace(byte)) return undefined;
  if (value < min || value > max) return undefined;
  input.start = at;
  input.line = line;
  input.afterToken = true;
  return value;
}

/**
 * Reads integers from `min` to `max` into `values[from..to]`, and returns the index after the last.
 * It keeps its place in local variables, which a loop over `takeNumber` could not.
 */
export function takeIntegers(
  input: InputBuffer,
  values: unknown[],
  from: number,
  to: number,
  min: number,
  max: number,
): number {
  if (!input.decoder.isUtf8) return from;
  const { bytes, end, newline } = input;
  let { start, line } = input;
  let index = from;
  for (; index < to; index++) {
    let at = start;
    let byte = bytes[at]!;
    let lineOfToken = line;
    for (; at < end && isSpace(byte); byte = bytes[++at]!) if (byte === newline) lineOfToken++;
    const isNegative = byte === MINUS;
    if (isNegative) byte = bytes[++at]!;
    const first = at;
    let value = 0;
    for (; byte >= ZERO && byte <= NINE; byte = bytes[++at]!) value = value * 10 + (byte - ZERO);
    // Subtracting from 0 makes no -0.
    if (isNegative) value = 0 - value;
    if (at === first || at === end || !isSpace(byte) || value < min || value > max) break;
    values[index] = value;
    start = at;
    line = lineOfToken;
  }
  input.start = start;
  input.line = line;
  if (index > from) input.afterToken = true;
  return index;
}
