// Dates and times in ISO 8601, and calendar days, which have no time and no zone.
import { Mismatch, type Parser } from "./parser.js";
import { MINUS, ZERO } from "./scalars.js";

/** Its groups are the year, month and day; hours, minutes, seconds and fraction; and the offset. */
const ISO_DATE =
  /(\d{4}|[+-]\d{6})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:\.(\d+))?)?(Z|[+-]\d\d(?::?\d\d)?)?)?/iy;
const MIDNIGHT_UTC = "T00:00:00.000Z";
const MINUTE_MS = 60_000;

/** The days of each month, in a year that is no leap year. */
const MONTH_LENGTHS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

/** Whether the Gregorian calendar has this day. All are whole numbers, and January is month 1. */
export function isRealDay(year: number, month: number, day: number): boolean {
  if (month === 2 && day === 29) return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  return day >= 1 && day <= (MONTH_LENGTHS[month - 1] ?? 0);
}

function matchAt(text: string, start: number): RegExpExecArray | null {
  ISO_DATE.lastIndex = start;
  return ISO_DATE.exec(text);
}

/** Returns the longest date that starts at `start`, or "". */
function dateAt(text: string, start: number): string {
  return matchAt(text, start)?.[0] ?? "";
}

function isOnClock(hours: string, minutes: string, seconds: string = "00"): boolean {
  return Number(hours) < 24 && Number(minutes) < 60 && Number(seconds) < 60;
}

/** Writes an offset in the one form that every engine reads. Returns `undefined` if it is too large. */
function standardOffset(offset: string): string | undefined {
  if (offset.length <= 1) return offset.toUpperCase();
  const minutes = offset.length > 3 ? offset.slice(-2) : "00";
  return isOnClock(offset.slice(1, 3), minutes) ? `${offset.slice(0, 3)}:${minutes}` : undefined;
}

function isDate(value: unknown): value is Date {
  // Not `instanceof`: test runners load code in other realms.
  const isOfClass = Object.prototype.toString.call(value) === "[object Date]";
  return isOfClass && !Number.isNaN((value as Date).getTime());
}

/** Checks each part before `Date` sees it, since an engine guesses at text outside the standard form. */
function parseDate(input: string): Date | Mismatch {
  const text = input.trim();
  const [
    matched,
    year,
    month,
    day,
    hours,
    minutes = "",
    seconds = "00",
    fraction = "",
    offset = "",
  ] = matchAt(text, 0) ?? [];
  if (matched !== text) return new Mismatch();
  let standard = `${year}-${month}-${day}`;
  if (year === "-000000" || !isRealDay(Number(year), Number(month), Number(day)))
    return new Mismatch("there is no such day");
  if (hours !== undefined) {
    const isEndOfDay = hours === "24" && !/[1-9]/.test(minutes + seconds + fraction);
    const zone = standardOffset(offset);
    if (zone === undefined || !(isEndOfDay || isOnClock(hours, minutes, seconds)))
      return new Mismatch("there is no such time");
    standard += `T${hours}:${minutes}:${seconds}.${fraction.padEnd(3, "0").slice(0, 3)}${zone}`;
  }
  const date = new Date(standard);
  return isDate(date) ? date : new Mismatch("it is too far off for a date to hold");
}

/** Shows midnight in UTC as the day that reads as it, and any other date in local time. */
function showDate(date: Date): string {
  const utc = date.toISOString();
  const minutesAhead = -Math.round(date.getTimezoneOffset());
  const local = new Date(date.getTime() + minutesAhead * MINUTE_MS);
  if (utc.endsWith(MIDNIGHT_UTC) || minutesAhead === 0 || !isDate(local))
    return utc.replace(MIDNIGHT_UTC, "");
  // The offset tells apart the two hours that look alike when the clocks go back.
  const offset = new Date(Math.abs(minutesAhead) * MINUTE_MS).toISOString().slice(11, 16);
  const sign = minutesAhead < 0 ? "-" : "+";
  return local.toISOString().replace(/(?:(?::00)?\.000)?Z/, sign + offset);
}

/**
 * The parser of `Date`: ISO 8601, with JavaScript's meaning. So a day alone is midnight in UTC, and
 * a time with no offset is local. A space may stand for the `T`.
 */
export const asDate: Parser<Date> = {
  expected: "a date (such as 2024-02-29 or 2024-02-29T13:05)",
  parse: parseDate,
  measure: (text, start) => start + dateAt(text, start).replace(/ .*/, "").length,
  measureSpaced: (text, start) => start + dateAt(text, start).length,
  show: (value) => (isDate(value) ? showDate(value) : undefined),
  allows: isDate,
};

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
