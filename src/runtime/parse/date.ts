// Dates and times in ISO 8601.
import { Mismatch, type Parser } from "./parser.js";

/** Its groups are the year, the month, the day, the time and the offset. */
const ISO_DATE =
  /(\d{4}|[+-]\d{6})-(\d\d)-(\d\d)(?:T(\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d(?::?\d\d)?)?)?/iy;
const MIDNIGHT_UTC = "T00:00:00.000Z";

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

/** Writes `+01` and `+0100` as `+01:00`, the one form that every engine reads. */
function withColon(offset: string): string {
  return offset.replace(/^([+-]\d\d):?(\d\d)?$/, (_, hours: string, minutes: string = "00") => {
    return `${hours}:${minutes}`;
  });
}

function isDate(value: unknown): value is Date {
  // Not `instanceof`: test runners load code in other realms.
  const isOfClass = Object.prototype.toString.call(value) === "[object Date]";
  return isOfClass && !Number.isNaN((value as Date).getTime());
}

function parseDate(input: string): Date | Mismatch {
  const text = input.trim();
  const [matched, year, month, day, time, offset = ""] = matchAt(text, 0) ?? [];
  if (matched !== text) {
    const hasSpace = matched !== undefined && /^ +\d\d:/.test(text.slice(matched.length));
    return new Mismatch(hasSpace ? "write a T between the day and the time" : undefined);
  }
  const calendarDay = `${year}-${month}-${day}`;
  const midnight = new Date(calendarDay);
  // JavaScript turns February 30 into a day of March.
  if (midnight.getUTCDate() !== Number(day)) return new Mismatch("there is no such day");
  if (time === undefined) return midnight;
  const date = new Date(`${calendarDay}T${time}${withColon(offset.toUpperCase())}`);
  return isDate(date) ? date : new Mismatch("there is no such time");
}

/**
 * The parser of `Date`: ISO 8601, with JavaScript's meaning. So a day alone is midnight in UTC, and
 * a time with no offset is local.
 *
 * @example
 * ```ts
 * import { asDate, scanText } from "printbang/core";
 *
 * scanText(asDate, "2024-02-29T13:05Z").getUTCHours(); // 13
 * ```
 */
export const asDate: Parser<Date> = {
  expected: "a date (such as 2024-02-29 or 2024-02-29T13:05)",
  parse: parseDate,
  measure: (text, start) => start + (matchAt(text, start)?.[0].length ?? 0),
  show: (value) => (isDate(value) ? value.toISOString().replace(MIDNIGHT_UTC, "") : undefined),
  allows: isDate,
};
