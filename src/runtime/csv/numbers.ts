// Numbers as spreadsheets and banks write them: with groups, a decimal comma, a currency, or a
// minus sign of some kind. Each is turned into its plain spelling, for the strict parser to read.
import { lazyPattern } from "../format/lazy-pattern.js";
import { excerpt } from "../parse/excerpt.js";
import { Mismatch, type Parser } from "../parse/parser.js";
import { asNumber, EXACT_DIGITS, IntParser, MINUS, ZERO } from "../parse/scalars.js";
import {
  Convention,
  Doubt,
  styleShownBy,
  type Notation,
  type Readings,
  type NotationStyle,
} from "./convention.js";
import type { Locale } from "./locale.js";

const POINT: NotationStyle = 0;
const COMMA: NotationStyle = 1;
/** The code unit of each style's decimal mark. */
const MARK_UNITS = [46, 44];
/** Bounds the time of the patterns below. A longer number is read only in its plain spelling. */
const MAX_SPELLED_LENGTH = 100;

/** Captures what stands before the digits, all from the first digit to the last, and what follows. */
const PARTS = /^(\D*?)([.,]?\d(?:.*\d)?)(\D*)$/;
/** A sign such as `€` or `R$`, or else a word, which may be a currency such as `CHF` or `kr.`. */
const CURRENCY = /* @__PURE__ */ lazyPattern("[A-Z]{0,3}\\p{Sc}|(\\p{L}+)\\.?");
/** Spaces, and the marks of direction that go with a number in Hebrew or Arabic. */
const PADDING = /[\s\u200e\u200f\u061c]/g;
const DASHES = /[\u2212\u2013]/g;
/** The sign for what may stand around the digits, which are `#` here. */
const SIGNS: ReadonlyMap<string, string> = /* @__PURE__ */ new Map([
  ["#", ""],
  ["+#", ""],
  ["#+", ""],
  ["-#", "-"],
  ["#-", "-"],
  ["(#)", "-"],
]);
/** Thousands, or lakhs and a last thousand, with one kind of mark between them. */
const GROUPS = /^[1-9](?:\d{0,2}([.,'’\s])(?:\d{3}\1)*|\d?([.,])(?:\d\d\2)+)\d{3}$/;
const UNGROUPED = /^\d*(?:\.\d+)?(?:e[+-]?\d+)?$/i;

interface Amount {
  readings: Readings;
  /** As written, or empty. */
  currency: string;
}

let currencyWords: Set<string> | undefined;

/** Returns the codes of all currencies, and their signs that are words. A single letter is too like a unit. */
function listCurrencyWords(): Set<string> {
  const codes = Intl.supportedValuesOf("currency");
  const signs = codes.map((currency) => {
    const options = { style: "currency", currency, currencyDisplay: "narrowSymbol" } as const;
    return new Intl.NumberFormat("en", options).formatToParts(0)[0]!.value;
  });
  return new Set([...codes, ...signs.filter(({ length }) => length > 1)]);
}

function currencyIn(frame: string, digits: string): string {
  const [found = "", word] = CURRENCY().exec(frame) ?? [];
  if (word === undefined) return found;
  // In `Rs.500` the point ends the word, and begins no fraction.
  const isKnown = /^\d/.test(digits) && (currencyWords ??= listCurrencyWords()).has(word);
  return isKnown ? found : "";
}

/** Returns the plain spelling of `digits` if `mark` is their decimal mark, and they are well formed. */
function plainDigits(digits: string, mark: string): string | undefined {
  const markAt = digits.indexOf(mark);
  const whole = markAt < 0 ? digits : digits.slice(0, markAt);
  const fraction = markAt < 0 ? "" : `.${digits.slice(markAt + 1)}`;
  const isGrouped = GROUPS.test(whole);
  if (isGrouped ? /e/i.test(fraction) : /[.,]/.test(whole)) return undefined;
  const plain = (isGrouped ? whole.replace(/\D/g, "") : whole) + fraction;
  return UNGROUPED.test(plain) ? plain : undefined;
}

function amountOf(text: string): Amount | undefined {
  const parts = text.length > MAX_SPELLED_LENGTH ? null : PARTS.exec(text);
  if (!parts) return undefined;
  let frame = `${parts[1]}#${parts[3]}`;
  let currency = "";
  if (!SIGNS.has(frame)) {
    currency = currencyIn(frame, parts[2]!);
    frame = frame.replace(currency, "").replace(PADDING, "").replace(DASHES, "-");
  }
  const sign = SIGNS.get(frame);
  const withPoint = plainDigits(parts[2]!, ".");
  const withComma = plainDigits(parts[2]!, ",");
  if (sign === undefined || (withPoint ?? withComma) === undefined) return undefined;
  return { readings: [withPoint && sign + withPoint, withComma && sign + withComma], currency };
}

const NUMBERS: Notation = {
  styles: ["a decimal point", "a decimal comma"],
  readingsOf: (text) => amountOf(text)?.readings,
};

/**
 * The fast path: digits after an optional minus, with at most one `mark` among them. Returns
 * `undefined` for any other text.
 */
function shortDecimal(text: string, start: number, end: number, mark?: number): number | undefined {
  if (start === end || end - start > EXACT_DIGITS) return undefined;
  const first = text.charCodeAt(start) === MINUS ? start + 1 : start;
  let value = 0;
  let scale = 0;
  for (let at = first; at < end; at++) {
    const unit = text.charCodeAt(at);
    if ((unit ^ ZERO) < 10) {
      value = value * 10 + (unit ^ ZERO);
      scale *= 10;
    } else if (unit === mark && scale === 0 && at > first && at < end - 1) scale = 1;
    else return undefined;
  }
  if (first === end) return undefined;
  if (scale > 0) value /= scale;
  return first > start ? -value : value;
}

/** Returns the number from `start` to `end` without making a string, if it is a plain one. */
export type ReadInPlace = (text: string, start: number, end: number) => number | undefined;

/** What the numbers of a column need of their table. */
export interface NumberContext {
  readonly separator: string;
  readonly locale: Locale | undefined;
  /** Each column of numbers adds itself. */
  readonly numberColumns: NumberColumn[];
}

/** The numbers of one column, which keep to one decimal mark and one currency. */
export class NumberColumn {
  readonly #convention: Convention;
  readonly #cellsAhead: () => Iterable<string>;
  readonly #table: NumberContext;
  #hasCommaAhead: boolean | undefined = undefined;
  /** The code unit of the decimal mark, once it is known. */
  #mark: number | undefined = undefined;
  #currency: string = "";

  constructor(cellsAhead: () => Iterable<string>, table: NumberContext) {
    this.#convention = new Convention(NUMBERS, cellsAhead);
    this.#cellsAhead = cellsAhead;
    this.#table = table;
    table.numberColumns.push(this);
  }

  /** Returns the function that reads a cell for `strict`, a parser of `number`, `Int` or `bigint`. */
  reader(strict: Parser<unknown>): (text: string) => unknown {
    const inPlace = this.inPlaceReader(strict);
    return (text) => inPlace?.(text, 0, text.length) ?? this.#read(text, strict);
  }

  inPlaceReader(strict: Parser<unknown>): ReadInPlace | undefined {
    if (strict === asNumber)
      return (text, start, end) => shortDecimal(text, start, end, this.#mark);
    if (!(strict instanceof IntParser)) return undefined;
    return (text, start, end) => {
      const value = shortDecimal(text, start, end);
      // Adding 0 turns -0 into 0.
      return value !== undefined && value >= strict.min && value <= strict.max
        ? value + 0
        : undefined;
    };
  }

  #read(cell: string, strict: Parser<unknown>): unknown {
    const text = cell.trim();
    const amount = amountOf(text);
    // The strict parser's reasons, such as "a number takes no comma", are not true here.
    if (!amount) return /[,;|\s]/.test(text) ? new Mismatch() : strict.parse(text);
    const { readings, currency } = amount;
    if (currency !== "" && currency !== (this.#currency ||= currency))
      return new Doubt(
        `it is in ${excerpt(currency)}, but the column is in ${excerpt(this.#currency)}`,
      );
    const isWhole = strict !== asNumber;
    const mayBePlain = !isWhole && currency === "" && text.includes(".");
    const plain = this.#convention.choose(text, readings, () => this.#defaultStyle(mayBePlain));
    const { style } = this.#convention;
    this.#mark = style === undefined ? undefined : MARK_UNITS[style];
    if (plain instanceof Doubt) return plain;
    return strict.parse(isWhole ? plain.replace(/\.0+$/, "") : plain);
  }

  /**
   * With no locale, `1.234` is the fraction that any program would write so. It is not where
   * semicolons or another column suggest a decimal comma, nor do `1.234 €` or a count look plain.
   */
  #defaultStyle(mayBePlain: boolean): NotationStyle | undefined {
    const { locale, separator, numberColumns } = this.#table;
    if (locale) return locale.decimalMark === "," ? COMMA : POINT;
    if (!mayBePlain || separator === ";") return undefined;
    return numberColumns.some((column) => column.#showsComma()) ? undefined : POINT;
  }

  #showsComma(): boolean {
    const { style } = this.#convention;
    if (style !== undefined) return style === COMMA;
    return (this.#hasCommaAhead ??= [...this.#cellsAhead()].some(
      (cell) => cell.includes(",") && styleShownBy(NUMBERS.readingsOf(cell)) === COMMA,
    ));
  }
}
