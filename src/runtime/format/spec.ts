import { codePointsIn, cut, fillAfterNumber, fillAfterText, type Align } from "./layout.js";

/**
 * The options of a placeholder, as an object. The type is not exported.
 *
 * @example
 * ```ts
 * import { display } from "printbang/core";
 *
 * display("ab", { fill: "*", align: "^", width: 6 }); // "**ab**", as {:*^6}
 * ```
 */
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
  /** The number of decimals, or the most code points of a text. */
  precision?: number;
  /** The base for `radix`, or the letter for `exponent`. */
  type?: "x" | "X" | "o" | "b" | "e" | "E";
}

function pad(text: string, spec: Spec, fillAfter: typeof fillAfterText): string {
  const { width = 0, align = "", fill = " " } = spec;
  const missing = text.length < 2 * width ? width - codePointsIn(text) : 0;
  if (missing <= 0) return text;
  const after = fillAfter(missing, align);
  return fill.repeat(missing - after) + text + fill.repeat(after);
}

/** Cuts and pads text, counting code points. */
export function padText(text: string, spec: Spec): string {
  return pad(spec.precision === undefined ? text : cut(text, spec.precision), spec, fillAfterText);
}

/** Signs and pads a number. Zeros go between the prefix and the digits. */
export function padNumber(
  negative: boolean,
  digits: string,
  spec: Spec,
  prefix: string = "",
): string {
  const head = (negative ? "-" : spec.sign && digits !== "NaN" ? "+" : "") + prefix;
  if (spec.zero) return head + digits.padStart((spec.width ?? 0) - head.length, "0");
  return pad(head + digits, spec, fillAfterNumber);
}
