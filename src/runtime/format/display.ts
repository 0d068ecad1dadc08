import { debug, isList } from "./debug.js";
import { displayNumber, isNumeric } from "./number.js";
import { padText, type Spec } from "./spec.js";

/** How much of a wrong value an error shows. */
const MAX_SHOWN_LENGTH = 80;

/** Says that a value does not suit its placeholder. */
export function mismatchMessage(
  placeholder: string | undefined,
  wanted: string,
  value: unknown,
): string {
  const shown = debug(value);
  const short = shown.length > MAX_SHOWN_LENGTH ? `${shown.slice(0, MAX_SHOWN_LENGTH)}…` : shown;
  return `${placeholder ?? "the placeholder"} needs ${wanted}, got ${short}`;
}

/** The key of a method that applies a placeholder's options itself, as the result of `visible` does. */
export const customDisplay: unique symbol = /* @__PURE__ */ Symbol.for("printbang.display");

/** The text of an object's own `toString`. The built-in ones of objects and arrays do not count. */
export function ownText(value: object): string | undefined {
  const { toString } = value as { toString?: unknown };
  if (typeof toString !== "function") return undefined;
  const source = Function.prototype.toString.call(toString);
  if ((typeof value === "function" || isList(value)) && source.includes("[native code]")) {
    return undefined;
  }
  const text: unknown = toString.call(value);
  if (typeof text === "object" && text !== null) return undefined;
  return text === Object.prototype.toString.call(value) ? undefined : String(text);
}

/**
 * Formats a value as `{}` does.
 *
 * @throws `TypeError` if `spec` asks for the digit groups of a text.
 *
 * @example
 * ```ts
 * import { display } from "printbang/core";
 *
 * display(1.5, { width: 6, precision: 2 }); // "  1.50"
 * ```
 */
export function display(value: unknown, spec?: Spec): string {
  if (spec === undefined) {
    if (typeof value === "string") return value;
    if (Number.isSafeInteger(value) && value !== 0) return `${value as number}`;
    spec = {};
  }
  if (isNumeric(value)) return displayNumber(value, spec);
  if (value === undefined || value === null) return padText(value, spec);
  const custom = (value as { [customDisplay]?: unknown })[customDisplay];
  if (typeof custom === "function") return String(custom.call(value, spec));
  const text = Object(value) === value ? ownText(value) : value;
  if (text === undefined) return debug(value, spec);
  // The text of a number has no groups to add, and a precision would cut its digits.
  if (spec.group)
    throw new TypeError(mismatchMessage(spec.placeholder, "a number or a bigint", value));
  return padText(text, spec);
}
