import { isJoined } from "./joined.js";
import { mismatchMessage } from "./display.js";
import { exponentNumber, isInteger, isNumeric, percentNumber, radixNumber } from "./number.js";
import { padText, type Spec } from "./spec.js";

/** The largest width or precision, as in Rust. All its bits are set, so it is also a mask. */
const MAX_COUNT = 65_535;
const MAX_CODE_POINT = 0x10ffff;
const FIRST_SURROGATE = 0xd800;
const LAST_SURROGATE = 0xdfff;

/**
 * Formats an integer as `{:x}`, `{:X}`, `{:o}` or `{:b}` does.
 *
 * @throws `TypeError` unless the value is a safe integer or a bigint.
 */
export function radix(value: unknown, spec: Spec): string {
  // Arithmetic such as `-3 % 3` gives -0, which has no other meaning in these bases.
  if (isInteger(value) || value === 0) return radixNumber(value as number | bigint, spec);
  if (isJoined(value)) return value.join((item) => radix(item, spec));
  throw new TypeError(mismatchMessage(spec.placeholder, "a safe integer or a bigint", value));
}

/**
 * Formats a number as `{:e}` or `{:E}` does.
 *
 * @throws `TypeError` unless the value is a number or a bigint.
 */
export function exponent(value: unknown, spec: Spec): string {
  if (isNumeric(value)) return exponentNumber(value, spec);
  if (isJoined(value)) return value.join((item) => exponent(item, spec));
  throw new TypeError(mismatchMessage(spec.placeholder, "a number or a bigint", value));
}

/** Formats a number as `{:%}` does. */
export function percent(value: unknown, spec: Spec): string {
  if (isNumeric(value)) return percentNumber(value, spec);
  if (isJoined(value)) return value.join((item) => percent(item, spec));
  throw new TypeError(mismatchMessage(spec.placeholder, "a number or a bigint", value));
}

/** Formats a code point as `{:c}` does. */
export function character(value: unknown, spec: Spec): string {
  if (isJoined(value)) return value.join((item) => character(item, spec));
  const wanted = "the code point of a character (0 to 0x10ffff, and no surrogate)";
  if (typeof value !== "bigint" && !Number.isInteger(value))
    throw new TypeError(mismatchMessage(spec.placeholder, wanted, value));
  const code = Number(value);
  if (code < 0 || code > MAX_CODE_POINT || (code >= FIRST_SURROGATE && code <= LAST_SURROGATE))
    throw new RangeError(mismatchMessage(spec.placeholder, wanted, value));
  // It is padded as the number that it was: on the left, and with zeros if those are asked for.
  const layout: Spec = spec.zero ? { ...spec, align: ">", fill: "0" } : { align: ">", ...spec };
  return padText(String.fromCodePoint(code), layout);
}

/**
 * Checks and returns a width or precision that comes from an argument.
 *
 * @throws `TypeError` unless it is an integer, or `RangeError` unless it is from 0 to 65,535.
 */
export function count(value: unknown, placeholder: string): number {
  if (typeof value === "number" && (value & MAX_COUNT) === value) return value & MAX_COUNT;
  const wanted = "a width or precision from 0 to 65,535";
  const number = isNumeric(value) ? Number(value) : Number.NaN;
  if (!Number.isInteger(number)) throw new TypeError(mismatchMessage(placeholder, wanted, value));
  if (number < 0 || number > MAX_COUNT)
    throw new RangeError(mismatchMessage(placeholder, wanted, value));
  return number;
}
