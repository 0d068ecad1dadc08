// Calendar days, which have no time and no zone.
import { isRealDay } from "./date.js";
import { Mismatch, type Parser } from "./parser.js";
import { MINUS, ZERO } from "./scalars.js";

/** The transform knows `Day` by this name, in a package that has copied our declarations. */
type PrintbangDay = string;

/**
 * A calendar day for a macro to read, such as `"2024-03-01"`. It has no time and no zone, so it
 * prints as it was read, anywhere on Earth. To TypeScript it is a plain `string`, which sorts,
 * compares and serves as a key.
 *
 * @example
 * ```ts
 * import { input, println, type Day } from "printbang";
 *
 * const due = input!<Day>("Due: ");
 * if (due < "2025-01-01") println!("{due} is overdue");
 * ```
 */
export type Day = PrintbangDay;

const DAY_AT = /\d{4}-\d\d-\d\d/y;
const LENGTH = 10;

/** Returns the number from `start` to `end`, or NaN if that holds anything but digits. */
function numberAt(text: string, start: number, end: number): number {
  let value = 0;
  for (let at = start; at < end; at++) {
    const digit = text.charCodeAt(at) ^ ZERO;
    if (digit > 9) return Number.NaN;
    value = value * 10 + digit;
  }
  return value;
}

/** Whether `text` is exactly a day that exists. */
export function isDay(text: string): boolean {
  if (text.length !== LENGTH || text.charCodeAt(4) !== MINUS || text.charCodeAt(7) !== MINUS)
    return false;
  const year = numberAt(text, 0, 4);
  return year >= 0 && isRealDay(year, numberAt(text, 5, 7), numberAt(text, 8, 10));
}

function measure(text: string, start: number): number {
  DAY_AT.lastIndex = start;
  return DAY_AT.test(text) ? DAY_AT.lastIndex : start;
}

/** The parser of `Day`. */
export const asDay: Parser<Day> = {
  expected: "a day (such as 2024-02-29)",
  parse(input) {
    const text = input.trim();
    if (isDay(text)) return text;
    if (measure(text, 0) === 0) return new Mismatch();
    if (text.length === LENGTH) return new Mismatch("there is no such day");
    if (!/^[T ]\d\d:/i.test(text.slice(LENGTH))) return new Mismatch();
    return new Mismatch("it also has a time", undefined, "to keep the time, read it as a Date");
  },
  measure,
};
