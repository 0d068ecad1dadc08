// Tells whether the `default` of a question is one of its possible results.
import type { Parser } from "../../parse/parser.js";
import { resultOf, type ChoiceList, type Item } from "./choice-list.js";

/** Only the type `string` parses this. */
const ANY_STRING = "\0";
/** Only the type `bigint` parses this as a bigint, since it is no safe integer. */
const ANY_BIGINT = 0x1_0000_0000_0000_0000n;

/** Values are compared to this depth, which ends a cycle. */
const MAX_DEPTH = 8;

function isPlain(value: unknown): value is Record<string, unknown> {
  if (typeof value !== "object" || value === null) return false;
  return Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype;
}

/** Compares arrays and plain objects by content, so that a default may come from a JSON file. */
function isEqual(a: unknown, b: unknown, depth: number): boolean {
  if (a === b) return true;
  if (depth === 0 || !isPlain(a) || !isPlain(b) || Array.isArray(a) !== Array.isArray(b))
    return false;
  const keys = Object.keys(a);
  if (keys.length !== Object.keys(b).length) return false;
  return keys.every((key) => key in b && isEqual(a[key], b[key], depth - 1));
}

/** An item as a person could type it, or "" if no type has such values. */
function toText(item: unknown): string {
  if (typeof item === "number")
    return Number.isSafeInteger(item) ? String(item) : item.toExponential();
  if (typeof item === "bigint" || typeof item === "boolean") return String(item);
  return typeof item === "string" ? item : "";
}

/**
 * Whether `value` has the parser's type: the parser says so, or the value's text parses back to it.
 * Some values cannot be typed, such as `"5"` for `number | string`, so another of their kind is
 * tried for them.
 */
export function hasType(parser: Parser<unknown>, value: unknown): boolean {
  if (parser.allows?.(value, hasType)) return true;
  if (Array.isArray(value)) return parser.allowsList?.(value, hasType) ?? false;
  const parsesBack = (item: unknown): boolean => parser.parse(toText(item)) === item;
  if (parsesBack(value)) return true;
  if (typeof value === "string") return parsesBack(ANY_STRING);
  return typeof value === "bigint" && parsesBack(ANY_BIGINT);
}

/** Returns the index of the choice that can be chosen and has `value` as its result, or -1. */
export function indexOfDefault(value: unknown, list: ChoiceList, parser: Parser<unknown>): number {
  const find = (depth: number): number =>
    list.items.findIndex((item) => !item.disabled && isEqual(resultOf(item, parser), value, depth));
  // The very same object comes before one with equal content.
  const same = find(0);
  const equal = same >= 0 ? same : find(MAX_DEPTH);
  if (equal >= 0 || typeof value !== "object") return equal;
  // A string among the choices is parsed to a new object each time, such as a `Date`.
  const shown = parser.show?.(value);
  const showsAlike = (item: Item): boolean =>
    typeof item.choice === "string" && parser.show!(resultOf(item, parser)) === shown;
  return list.items.findIndex((item) => shown !== undefined && showsAlike(item));
}
