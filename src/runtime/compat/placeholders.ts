// For code that releases 48524dc (`piece`) and c59e580 (the rest) expanded. It formats each
// placeholder with one of these, and passes the result to a guard. They need no host.
import { radix } from "../format/checked.js";
import { display } from "../format/display.js";
import type { Align } from "../format/layout.js";
import type { Spec } from "../format/spec.js";

type PaddingArguments = [width?: number, align?: Align, fill?: string, sign?: boolean];

function specOf([width = 0, align = "", fill = " ", sign = false]: PaddingArguments): Spec {
  return { width, align, fill, sign, zero: align === "0" };
}

/** Formats `{}`, in code that an earlier release expanded. */
export function piece(value: unknown): string {
  return display(value);
}

/** Formats `{:>8}`, `{:*^9}` or `{:+05}`, in code that an earlier release expanded. */
export function padded(value: unknown, ...layout: PaddingArguments): string {
  return display(value, specOf(layout));
}

/** Formats `{:.2}` or `{:>10.3}`, in code that an earlier release expanded. */
export function rounded(value: unknown, precision: number, ...layout: PaddingArguments): string {
  const spec = specOf(layout);
  spec.precision = precision;
  return display(value, spec);
}

/**
 * Formats `{:02x}` or `{:#010b}`, in code that an earlier release expanded. `placeholder` is for
 * the error if `value` is no integer.
 */
export function inRadix(
  value: unknown,
  type: `${"#" | ""}${"x" | "X" | "o" | "b"}`,
  placeholder: string,
  ...layout: PaddingArguments
): string {
  const options = { type: type.slice(-1) as "x", alternate: type.length > 1, placeholder };
  return radix(value, Object.assign(specOf(layout), options));
}
