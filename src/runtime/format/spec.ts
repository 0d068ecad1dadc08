import { codePointsIn, cut, fillAfterNumber, fillAfterText, type Align } from "./layout.js";

/** A placeholder's options, as the transform read them. */
export interface Spec {
  /** The placeholder as written, where a value can fail to fit it. */
  placeholder?: string;
  fill?: string;
  align?: Align;
  sign?: boolean;
  alternate?: boolean;
  zero?: boolean;
  width?: number;
  precision?: number;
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
