import {
  exactDecimal,
  isHalfway,
  positional,
  roundDecimal,
  scientific,
  shortestDecimal,
} from "./decimal.js";
import { padNumber, type Radix, type Spec } from "./spec.js";

type Numeric = number | bigint;

/** Below this, a double holds every integer and every half exactly. */
export const MAX_SCALED = 1e15;
/** 2^27 + 1. Veltkamp's splitting uses it to cut a double into two halves of 26 bits. */
const VELTKAMP_SPLITTER = 134_217_729;
/** From here up, `toFixed` returns an exponent. */
const TO_FIXED_LIMIT = 1e21;
const TO_FIXED_MAX_PLACES = 100;
/** Shorter text has too few digits for JavaScript and Rust to round it differently. */
const SHORT_TEXT_LIMIT = 17;
/** Rust's `{:?}` shows a float with an exponent outside these bounds. */
const DEBUG_EXPONENT_FROM = 1e16;
const DEBUG_EXPONENT_BELOW = 1e-4;

const PERCENT_PLACES = 6;
const RADIX_GROUP_SIZE = 4;
export const BITS_PER_DIGIT: Record<Radix, number> = { b: 1, o: 3, x: 4, X: 4 };

export function isNumeric(value: unknown): value is Numeric {
  return typeof value === "number" || typeof value === "bigint";
}

/** Whether a value formats as a Rust integer under `{:?}`, where `-0` is a float. */
export function isInteger(value: unknown): boolean {
  return typeof value === "bigint" || (Number.isSafeInteger(value) && !Object.is(value, -0));
}

/**
 * Formats the magnitude with `digitsOf`, and adds the sign and the padding. Handles NaN and
 * infinities.
 */
function signed(
  value: Numeric,
  spec: Spec,
  digitsOf: (magnitude: Numeric, spec: Spec) => string,
): string {
  const negative = value < 0 || Object.is(value, -0);
  if (typeof value === "number" && !Number.isFinite(value)) {
    return padNumber(negative, Number.isNaN(value) ? "NaN" : "inf", spec);
  }
  return padNumber(negative, digitsOf(negative ? -value : value, spec), spec);
}

export const POWERS_OF_TEN: readonly number[] = [
  1, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11,
];

/** `value` times 10 to the `places`, rounded as its exact digits are. NaN if that is too large. */
export function scaledInteger(value: number, places: number): number {
  const scale = places < POWERS_OF_TEN.length ? POWERS_OF_TEN[places]! : Infinity;
  const scaled = value * scale;
  if (!(Math.abs(scaled) < MAX_SCALED)) return Number.NaN;
  const nearest = Math.round(scaled);
  // A half is a double here, so the product is on the same side of it as the exact one, or on it.
  return nearest - scaled === 0.5 ? breakTie(value, scale, nearest) : nearest;
}

/** Rounds a product that came out as exactly a half: by its rounding error, or else to even. */
function breakTie(value: number, scale: number, above: number): number {
  // What the product lost in rounding, exactly: each half of `value` times `scale` fits a double.
  const upper = VELTKAMP_SPLITTER * value - (VELTKAMP_SPLITTER * value - value);
  const excess = upper * scale - value * scale + (value - upper) * scale;
  return excess > 0 || (excess === 0 && above % 2 === 0) ? above : above - 1;
}

function fixed(magnitude: number, places: number): string {
  const scaled = scaledInteger(magnitude, places);
  if (!Number.isNaN(scaled)) {
    const digits = `${scaled}`.padStart(places + 1, "0");
    return places > 0 ? `${digits.slice(0, -places)}.${digits.slice(-places)}` : digits;
  }
  // `toFixed` is exact within its range, but for ties.
  if (
    magnitude < TO_FIXED_LIMIT &&
    places <= TO_FIXED_MAX_PLACES &&
    !isHalfway(magnitude, places)
  ) {
    return magnitude.toFixed(places);
  }
  const exact = exactDecimal(magnitude);
  return positional(roundDecimal(exact, exact.point + places), places);
}

function displayDigits(magnitude: Numeric, { precision }: Spec): string {
  if (typeof magnitude === "bigint") return magnitude.toString();
  if (precision !== undefined) return fixed(magnitude, precision);
  const text = String(magnitude);
  // Short text has no exponent and no tie to settle.
  const plain =
    Number.isSafeInteger(magnitude) || (text.length < SHORT_TEXT_LIMIT && !text.includes("e"));
  return plain ? text : positional(shortestDecimal(magnitude), 0);
}

/** A number under `{}`. */
export function displayNumber(value: Numeric, spec: Spec): string {
  // Integer arithmetic such as `-5 * 0` gives -0, so that is the integer 0, as 1.0 is the integer 1.
  return signed(value === 0 && spec.precision === undefined ? 0 : value, spec, displayDigits);
}

/** A number under `{:?}`, `{:x?}` or `{:X?}`. */
export function debugNumber(value: Numeric, spec: Spec): string {
  if (typeof value === "number" && spec.precision !== undefined) return displayNumber(value, spec);
  if (isInteger(value)) return spec.type ? radixNumber(value, spec) : displayNumber(value, spec);
  return signed(value, spec, (magnitude) => {
    const decimal = shortestDecimal(Number(magnitude));
    const extreme =
      magnitude >= DEBUG_EXPONENT_FROM || (magnitude > 0 && magnitude < DEBUG_EXPONENT_BELOW);
    return extreme ? scientific(decimal, undefined, "e") : positional(decimal, 1);
  });
}

/** A number under `{:e}` or `{:E}`. */
export function exponentNumber(value: Numeric, spec: Spec): string {
  return signed(value, spec, (magnitude) => {
    const shortest = typeof magnitude === "number" && spec.precision === undefined;
    const decimal = shortest ? shortestDecimal(magnitude) : exactDecimal(magnitude);
    return scientific(decimal, spec.precision, spec.type ?? "e");
  });
}

/** A number under `{:%}`. As in Python, what is rounded is the double nearest to 100 times it. */
export function percentNumber(value: Numeric, spec: Spec): string {
  const { precision = PERCENT_PLACES } = spec;
  const negative = value < 0 || Object.is(value, -0);
  const magnitude = negative ? -value : value;
  const scaled = typeof magnitude === "bigint" ? magnitude * BigInt(100) : magnitude * 100;
  if (typeof scaled === "number" && !Number.isFinite(scaled))
    return padNumber(negative, Number.isNaN(scaled) ? "NaN%" : "inf%", spec);
  const digits =
    typeof scaled === "bigint"
      ? positional(exactDecimal(scaled), precision)
      : fixed(scaled, precision);
  const point = spec.alternate && precision === 0 ? "." : "";
  return padNumber(negative, `${digits}${point}%`, spec);
}

/** An integer under `{:x}`, `{:X}`, `{:o}` or `{:b}`. */
export function radixNumber(value: Numeric, spec: Spec): string {
  const type = (spec.type ?? "x") as Radix;
  const digits = (value < 0 ? -value : value).toString(1 << BITS_PER_DIGIT[type]);
  const prefix = spec.alternate ? `0${type.toLowerCase()}` : "";
  return padNumber(
    value < 0,
    type === "X" ? digits.toUpperCase() : digits,
    spec,
    prefix,
    RADIX_GROUP_SIZE,
  );
}
