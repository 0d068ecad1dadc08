import { codePointsIn, cut, fillAfterNumber, fillAfterText, type Align } from "./layout.js";

export type Radix = "x" | "X" | "o" | "b";

/** The options of a placeholder, as an object. The type is not exported. */
export interface Spec {
  /** The placeholder as written, for the error if a value does not fit it. */
  placeholder?: string;
  /** The character to pad with. Default: a space. */
  fill?: string;
  /** Left, centre or right. Default: right for a number, and otherwise left. */
  align?: Align;
  /** Shows the sign of a positive number too, as `{:+}` does. */
  sign?: boolean;
  /** The `#` of `{:#x}` and `{:#?}`. */
  alternate?: boolean;
  /** Pads a number with zeros, as `{:05}` does. */
  zero?: boolean;
  /** The least width, in code points. */
  width?: number;
  /** The mark between groups of digits, as in `{:,}` and `{:_}`. */
  group?: "," | "_";
  /** The number of decimals, or the most code points of a text. */
  precision?: number;
  /** The base for `radix`, or the letter for `exponent`. */
  type?: Radix | "e" | "E";
}

function pad(text: string, spec: Spec, fillAfter: typeof fillAfterText): string {
  const { width = 0, align = "", fill = " " } = spec;
  const missing = text.length < 2 * width ? width - codePointsIn(text) : 0;
  if (missing <= 0) return text;
  const after = fillAfter(missing, align);
  return fill.repeat(missing - after) + text + fill.repeat(after);
}

/** Cuts and pads the text of a value, counting code points. `null` and `undefined` are never cut. */
export function padText(value: unknown, spec: Spec): string {
  const text = String(value);
  const isWhole = spec.precision === undefined || value === undefined || value === null;
  return pad(isWhole ? text : cut(text, spec.precision!), spec, fillAfterText);
}

/**
 * Puts `mark` between the groups of a number's whole part, as Python does. Zeros first make the
 * result `width` long, or one more where it would start with a mark.
 */
function grouped(digits: string, mark: string, size: number, width: number): string {
  let [whole = "", fraction = ""] = digits.split(/([.%].*)/);
  const room = width - fraction.length;
  whole = whole.padStart(room - Math.floor((room - 1) / (size + 1)), "0");
  for (; whole.length > size; whole = whole.slice(0, -size))
    fraction = mark + whole.slice(-size) + fraction;
  return whole + fraction;
}

/** Signs, groups and pads a number. Zeros go between the prefix and the digits. */
export function padNumber(
  negative: boolean,
  digits: string,
  spec: Spec,
  prefix: string = "",
  groupSize: number = 3,
): string {
  const head = (negative ? "-" : spec.sign && digits !== "NaN" ? "+" : "") + prefix;
  const zeroWidth = spec.zero ? (spec.width ?? 0) - head.length : 0;
  // Neither `inf`, `NaN` nor a number with an exponent has groups.
  if (spec.group && (groupSize > 3 || !/[en]/i.test(digits)))
    digits = grouped(digits, spec.group, groupSize, zeroWidth);
  if (spec.zero) return head + digits.padStart(zeroWidth, "0");
  return pad(head + digits, spec, fillAfterNumber);
}
