// Tells whether the `default` of a question is one of its possible results.
import type { Parser } from "../../parse/parser.js";
import type { ChoiceList } from "./choice-list.js";

/** Only the type `string` parses this. */
const ANY_STRING = "\0";
/** Only the type `bigint` parses this as a bigint, since it is no safe integer. */
const ANY_BIGINT = 1n << 64n;

function isEqual(a: unknown, b: unknown): boolean {
  if (!Array.isArray(a) || !Array.isArray(b)) return a === b;
  return a.length === b.length && a.every((item, index) => isEqual(item, b[index]));
}

/** An item as a person could type it, or "" if no type has such values. */
function toText(item: unknown): string {
  if (typeof item === "number")
    return Number.isSafeInteger(item) ? String(item) : item.toExponential();
  if (typeof item === "bigint" || typeof item === "boolean") return String(item);
  return typeof item === "string" ? item : "";
}

/**
 * Whether `value` has the parser's type: its text parses back to it, or that of each item does.
 * Some values cannot be typed, such as `"5"` for `number | string`, so another of their kind is
 * tried for them.
 */
export function hasType(parser: Parser<unknown>, value: unknown): boolean {
  if (Array.isArray(value)) return parser.allowsList?.(value, hasType) ?? false;
  const parsesBack = (item: unknown): boolean => parser.parse(toText(item)) === item;
  if (parsesBack(value)) return true;
  if (typeof value === "string") return parsesBack(ANY_STRING);
  return typeof value === "bigint" && parsesBack(ANY_BIGINT);
}

/** Returns the index of the choice that can be chosen and has `value` as its result, or -1. */
export function indexOfDefault(value: unknown, list: ChoiceList, parser: Parser<unknown>): number {
  return list.items.findIndex(
    ({ choice, disabled }) =>
      !disabled && isEqual(typeof choice === "string" ? parser.parse(choice) : choice.value, value),
  );
}
