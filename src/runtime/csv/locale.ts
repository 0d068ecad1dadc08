// What `Intl` says of how a locale writes numbers and dates. Loading its data takes milliseconds, so
// each question is asked only when a cell needs the answer.

const MONTHS_IN_YEAR = 12;
const ANY_YEAR = 2024;

/** Returns a month's name as the tables here have it: in lower case, without a final point. */
function monthKey(name: string): string {
  return name.normalize().toLowerCase().replace(/\.$/, "");
}

export class Locale {
  readonly #tag: string;
  #decimalMark: string | undefined = undefined;
  #dateOrder: string | undefined = undefined;
  #months: Map<string, number> | undefined = undefined;

  constructor(tag: string) {
    this.#tag = tag;
  }

  get decimalMark(): string {
    return (this.#decimalMark ??= new Intl.NumberFormat(this.#tag, { numberingSystem: "latn" })
      .formatToParts(0.5)
      .find(({ type }) => type === "decimal")!.value);
  }

  /** The first letters of day, month and year in their order, such as `"mdy"`. */
  get dateOrder(): string {
    return (this.#dateOrder ??= this.#dateFormat({})
      .formatToParts(0)
      .map(({ type }) => (["day", "month", "year"].includes(type) ? type[0] : ""))
      .join(""));
  }

  /** Returns the month of a full or a short name, counted from 1. */
  monthOf(name: string): number | undefined {
    return (this.#months ??= this.#listMonths()).get(monthKey(name));
  }

  #listMonths(): Map<string, number> {
    const months = new Map<string, number>();
    for (const length of ["short", "long"] as const) {
      // Beside a day, since some languages then inflect the month.
      const format = this.#dateFormat({ day: "numeric", month: length });
      for (let month = 1; month <= MONTHS_IN_YEAR; month++) {
        const parts = format.formatToParts(Date.UTC(ANY_YEAR, month - 1));
        months.set(monthKey(parts.find(({ type }) => type === "month")!.value), month);
      }
    }
    return months;
  }

  #dateFormat(options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat {
    return new Intl.DateTimeFormat(this.#tag, { ...options, calendar: "gregory", timeZone: "UTC" });
  }
}
