// Finds the items of a list in a text, without making a string for each.
import { MAX_SINGLE_UNIT } from "../../format/layout.js";
import { isSpace, SPACE } from "../parser.js";
import { trimmedEnd } from "../patterns/pattern-parts.js";
import { MINUS, ZERO, type IntParser } from "../scalars.js";

/** What stands between two items. `undefined` is any run of white space, and `""` is nothing. */
export type ItemSeparator = string | undefined;

export const ONLY_SPACES = /^ +$/;
/** Stands for the code unit past the end of a text. It is no digit. */
const END = 0;
/** After this many integers, their array is given room for the rest at once. */
const SAMPLE_COUNT = 1024;
/** Bounds that room, which a bad item may leave unused. */
const MAX_RESERVED_COUNT = 4_194_304;

/** Returns the first index from `at` on that is not white space, or `end`. */
function skipSpaces(text: string, at: number, end: number = text.length): number {
  while (at < end && isSpace(text.charCodeAt(at))) at++;
  return at;
}

/** A cursor over the items of a text. Its memory does not grow with their number. */
export class ItemCursor {
  /** The range of the current item. */
  start: number = 0;
  end: number = 0;
  private readonly text: string;
  private readonly separator: ItemSeparator;
  /** Whether a longer run of white space counts as one separator. */
  private readonly mergesSpaces: boolean;
  /** Where the search for the next item starts. */
  private at: number = 0;

  constructor(text: string, separator: ItemSeparator) {
    this.text = text;
    this.separator = separator;
    this.mergesSpaces = separator === undefined || ONLY_SPACES.test(separator);
  }

  /** Moves to the next item, and returns whether there is one. */
  next(): boolean {
    const { text, separator } = this;
    const start = this.mergesSpaces ? skipSpaces(text, this.at) : this.at;
    // Only after a separator such as a comma does an empty item follow at the end of the text.
    if (start > text.length || (start === text.length && (this.mergesSpaces || !separator)))
      return false;
    let end = start;
    if (separator === undefined) {
      while (end < text.length && !isSpace(text.charCodeAt(end))) end++;
    } else if (separator === "") {
      end += text.codePointAt(start)! > MAX_SINGLE_UNIT ? 2 : 1;
    } else if ((end = text.indexOf(separator, start)) < 0) {
      // A blank text has no items, rather than one that is empty.
      if (start === 0 && skipSpaces(text, 0) === text.length) return false;
      end = text.length;
    }
    this.start = start;
    this.end = end;
    this.at = end + (separator?.length ?? 0);
    return true;
  }

  /** Leaves out the white space around the current item, unless each character is an item. */
  trim(): void {
    if (!this.separator) return;
    this.start = skipSpaces(this.text, this.start, this.end);
    this.end = trimmedEnd(this.text, this.start, this.end);
  }
}

export function countItems(text: string, separator: ItemSeparator): number {
  let count = 0;
  for (const cursor = new ItemCursor(text, separator); cursor.next();) count++;
  return count;
}

/** Whether the digits or the sign of an integer could be mistaken for `separator`. */
function overlapsIntegers(separator: string): boolean {
  for (let index = 0; index < separator.length; index++) {
    const unit = separator.charCodeAt(index);
    if (unit === MINUS || (unit ^ ZERO) < 10) return true;
  }
  return separator === "";
}

/**
 * The fast path for a list of plain integers, in one pass. Returns `undefined` for any other text,
 * which the general path then accepts or explains.
 */
export function parseIntegers(
  text: string,
  separator: string,
  { min, max }: IntParser,
): number[] | undefined {
  if (overlapsIntegers(separator)) return undefined;
  const { length } = text;
  const mark = separator.charCodeAt(0);
  const values: number[] = [];
  let count = 0;
  for (let at = 0; ; at += separator.length) {
    // Each character is read once: in a line that is a slice of a longer string, reading is slow.
    let unit = END;
    while (at < length && (unit = text.charCodeAt(at)) === SPACE) at++;
    if (at === length && separator === " ") break;
    if (at === length) return undefined;
    const isNegative = unit === MINUS;
    if (isNegative) unit = ++at < length ? text.charCodeAt(at) : END;
    const first = at;
    let value = 0;
    for (; (unit ^ ZERO) < 10; unit = ++at < length ? text.charCodeAt(at) : END)
      value = value * 10 + (unit ^ ZERO);
    // Subtracting from 0 makes no -0.
    if (isNegative) value = 0 - value;
    if (at === first || value < min || value > max) return undefined;
    values[count++] = value;
    if (at === length) break;
    // Growing step by step would copy a long array many times. Each item takes two characters or more.
    if (count === SAMPLE_COUNT) values.length = Math.min(Math.ceil(length / 2), MAX_RESERVED_COUNT);
    if (unit !== mark || (separator.length > 1 && !text.startsWith(separator, at)))
      return undefined;
  }
  if (count < values.length) values.length = count;
  return values;
}
