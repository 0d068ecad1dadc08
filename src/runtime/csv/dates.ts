// Days and times as spreadsheets and banks write them. Each is turned into ISO 8601, for the strict
// parser to read.
import { lazyPattern } from "../format/lazy-pattern.js";
import { asDay, isDay, isRealDay } from "../parse/date.js";
import { Mismatch, type Parser } from "../parse/parser.js";
import { Convention, Doubt, LOCALE_HINT, type Readings, type NotationStyle } from "./convention.js";
import { Locale } from "./locale.js";

const DAY_FIRST: NotationStyle = 0;
const MONTH_FIRST: NotationStyle = 1;
/** Bounds the time of the patterns below. */
const MAX_SPELLED_LENGTH = 100;
/** As in POSIX, a two-digit year from this one on is in the 1900s. */
const PIVOT_YEAR = 69;
const NOON = 12;
/** About eleven years of days. */
const MAX_KNOWN_DAYS = 4096;

/** The time at the end of a cell: hour, the rest of the clock, half of the day, and offset. */
const TIME =
  /(?:,?\s+|T)(\d\d?)(:\d\d(?::\d\d(?:[.,]\d+)?)?)(?:\s*([ap])\.?m\.?)?(?:\s*(?:Z|UTC|GMT)()|\s*(?:UTC|GMT)?([+-]\d\d(?::?\d\d)?))?$/i;
/** Three numbers with one kind of mark between them. Hungarian ends them with a point. */
const NUMERIC = /^(\d{1,4})([-/.]) ?(\d\d?)\2 ?(\d{1,4})\.?$/;
/** No such number is also a day with its year last, since its month would be 19 or 20. */
const COMPACT = /^((?:19|20)\d\d)(\d\d)(\d\d)$/;
/** As in Japanese, Chinese and Korean. */
const LABELLED = /^(\d{4})[年년] ?(\d\d?)[月월] ?(\d\d?)[日일]$/;
const NAMED_MONTH = /* @__PURE__ */ lazyPattern(
  "^(?:(\\d\\d?)\\.?[-/\\s]?([\\p{L}\\p{M}]+)\\.?|([\\p{L}\\p{M}]+)\\.?[-/\\s](\\d\\d?))(?:,\\s?|[-/\\s])(\\d\\d|\\d{4})$",
);
/** A count of days since 1900, as a spreadsheet saves a cell that has lost its format. */
const SERIAL_NUMBER = /^\d{5}(?:[.,]\d+)?$/;
const MIDNIGHT = /^T00:00(?::00(?:\.0+)?)?(?:[Z+-]|$)/;

const ENGLISH = /* @__PURE__ */ new Locale("en-US");

/** A day as it is written. The year has two digits or four. */
interface WrittenDay {
  year: string;
  month: string;
  day: string;
  /** Whether `day` and `month` may stand for each other. */
  maySwap?: boolean;
}

function twoDigits(digits: string): string {
  return digits.length < 2 ? `0${digits}` : digits;
}

/** Returns the time in ISO 8601, with its `T`, or `undefined` for an hour such as 13 PM. */
function isoTime([, digits, clock, half, utc, offset]: RegExpExecArray): string | undefined {
  let hour = Number(digits);
  if (half && hour > NOON) return undefined;
  if (half) hour = (hour % NOON) + (half.toLowerCase() === "p" ? NOON : 0);
  const zone = utc === undefined ? (offset ?? "") : "Z";
  return `T${twoDigits(String(hour))}${clock!.replace(",", ".")}${zone}`;
}

function isoDay(year: string, month: string, day: string): string {
  return `${year}-${twoDigits(month)}-${twoDigits(day)}`;
}

function readingsOf({ year: digits, month, day, maySwap }: WrittenDay): Readings {
  const year = digits.length > 2 ? digits : (Number(digits) < PIVOT_YEAR ? "20" : "19") + digits;
  const asWritten = isoDay(year, month, day);
  if (!maySwap) return [asWritten, asWritten];
  const fitsAsWritten = isRealDay(Number(year), Number(month), Number(day));
  const fitsSwapped = isRealDay(Number(year), Number(day), Number(month));
  // The strict parser says what is wrong with a day that exists in neither order.
  if (!fitsSwapped) return [asWritten, fitsAsWritten ? undefined : asWritten];
  return [fitsAsWritten ? asWritten : undefined, isoDay(year, day, month)];
}

/** The days of one column, which keep to one order of day and month. */
export class DateColumn {
  readonly #convention: Convention;
  readonly #locale: Locale | undefined;
  /** The day of each spelling that was read. A long table has many rows for each day. */
  readonly #knownDays: Map<string, string> = new Map();

  constructor(cellsAhead: () => Iterable<string>, locale: Locale | undefined) {
    const notation = {
      styles: ["the day first", "the month first"] as const,
      readingsOf: (text: string): Readings | undefined => {
        const day =
          text.length > MAX_SPELLED_LENGTH ? undefined : this.#dayIn(text.replace(TIME, ""));
        return day && this.#knowsYear(day) ? readingsOf(day) : undefined;
      },
    };
    this.#convention = new Convention(notation, cellsAhead);
    this.#locale = locale;
  }

  /** Returns the function that reads a cell for `strict`, the parser of `Day` or of `Date`. */
  reader(strict: Parser<unknown>): (text: string) => unknown {
    if (strict === asDay) return (text) => (isDay(text) ? text : this.#readDay(text));
    return (text) => this.#read(text, strict);
  }

  #readDay(text: string): unknown {
    const known = this.#knownDays.get(text);
    if (known !== undefined) return known;
    const day = this.#read(text, asDay);
    if (this.#knownDays.size === MAX_KNOWN_DAYS) this.#knownDays.clear();
    if (typeof day === "string") this.#knownDays.set(text, day);
    return day;
  }

  #read(cell: string, strict: Parser<unknown>): unknown {
    const text = cell.trim();
    if (text.length > MAX_SPELLED_LENGTH) return strict.parse(text);
    const clock = text.includes(":") ? TIME.exec(text) : null;
    const time = clock ? isoTime(clock) : "";
    const written = this.#dayIn(clock ? text.slice(0, clock.index) : text);
    if (!written && SERIAL_NUMBER.test(text))
      return new Mismatch("that is a spreadsheet's serial number; format the column as dates");
    if (!written) return strict.parse(text);
    if (time === undefined) return new Mismatch("there is no such time");
    if (!this.#knowsYear(written))
      return new Doubt("a year of two digits is ambiguous; write all four", undefined, LOCALE_HINT);
    const day = this.#convention.choose(text, readingsOf(written), () => this.#defaultStyle());
    if (day instanceof Doubt) return day;
    return strict.parse(strict === asDay && MIDNIGHT.test(time) ? day : day + time);
  }

  #dayIn(text: string): WrittenDay | undefined {
    const numbers = NUMERIC.exec(text);
    if (numbers) return this.#numericDay(numbers[1]!, numbers[2]!, numbers[3]!, numbers[4]!);
    const inOrder = COMPACT.exec(text) ?? LABELLED.exec(text);
    if (inOrder) return { year: inOrder[1]!, month: inOrder[2]!, day: inOrder[3]! };
    const named = NAMED_MONTH().exec(text);
    if (!named) return undefined;
    const name = named[2] ?? named[3]!;
    const month = this.#locale?.monthOf(name) ?? ENGLISH.monthOf(name.replace(/^sept$/i, "sep"));
    if (month === undefined) return undefined;
    return { year: named[5]!, month: String(month), day: named[1] ?? named[4]! };
  }

  #numericDay(first: string, mark: string, second: string, third: string): WrittenDay | undefined {
    const isYearFirst =
      first.length === 4 ||
      (first.length === 2 && third.length < 3 && this.#locale?.dateOrder === "ymd");
    const year = isYearFirst ? first : third;
    const day = isYearFirst ? third : first;
    if (day.length > 2 || year.length % 2 === 1) return undefined;
    // No country writes points with the month first.
    return { year, month: second, day, maySwap: !isYearFirst && mark !== "." };
  }

  /** Without a locale, nothing shows which of three short numbers is the year. */
  #knowsYear({ year }: WrittenDay): boolean {
    return year.length > 2 || this.#locale !== undefined;
  }

  /** A locale that puts the year first says nothing of a day that has it last. */
  #defaultStyle(): NotationStyle | undefined {
    const order = this.#locale?.dateOrder;
    if (order === "dmy") return DAY_FIRST;
    return order === "mdy" ? MONTH_FIRST : undefined;
  }
}
