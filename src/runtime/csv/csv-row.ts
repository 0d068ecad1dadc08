// Writes one row of CSV.
import { debug } from "../format/debug.js";
import { display } from "../format/display.js";
import { SEPARATOR } from "./options.js";

/** What a spreadsheet would run as a formula, unless it is a plain number. */
const FORMULA = /^[=+\-@\t\r]/;
const PLAIN_NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
/** A reader would drop a byte-order mark, and spaces at either end. */
const NEEDS_QUOTES = /["\r\n]|^[ \t\ufeff]|[ \t]$/;
/** Between semicolons, a fraction such as `1.234` could also be a count of thousands. */
const LIKE_THOUSANDS = /^-?[1-9]\d{0,2}\.\d{3}$/;

function textOf(cell: unknown, separator: string, formulas: boolean): string {
  if (cell === null || cell === undefined) return "";
  // Not `instanceof`: test runners load code in other realms.
  if (Object.prototype.toString.call(cell) === "[object Date]") return (cell as Date).toISOString();
  const text = display(cell);
  if (typeof cell === "number")
    return separator === ";" && LIKE_THOUSANDS.test(text) ? `${text}0` : text;
  return !formulas && FORMULA.test(text) && !PLAIN_NUMBER.test(text) ? `'${text}` : text;
}

/**
 * Returns one row of CSV, with no line ending, and with quotes where a cell needs them. `null` and
 * `undefined` are empty, and a `Date` is in ISO form. Text that a spreadsheet would run as a formula
 * gets a `'` before it, unless `formulas` is true.
 *
 * @throws `TypeError` if `cells` is not an array, or the separator is not one character.
 *
 * @example
 * ```ts
 * import { csvRow, println } from "printbang";
 *
 * println!("{}", csvRow(["Smith, John", 12.5, null, "=1+1"])); // "Smith, John",12.5,,'=1+1
 * ```
 */
export function csvRow(
  cells: readonly unknown[],
  options: { separator?: string | undefined; formulas?: boolean | undefined } = {},
): string {
  const { separator = ",", formulas } = options;
  const [wanted, isSeparator] = SEPARATOR;
  if (!Array.isArray(cells)) throw new TypeError(`csvRow takes an array, not ${debug(cells)}`);
  if (!isSeparator(separator))
    throw new TypeError(`the separator of csvRow must be ${wanted}, not ${debug(separator)}`);
  return cells
    .map((cell) => {
      const text = textOf(cell, separator, formulas === true);
      const needsQuotes = text.includes(separator) || NEEDS_QUOTES.test(text);
      return needsQuotes ? `"${text.replaceAll('"', '""')}"` : text;
    })
    .join(separator);
}
