// Tells whether the `default` of a question is one of its possible results. Where that is not
// certain, the answer is no, and the question is asked with no default.
import type { Parser } from "../../parse/parser.js";
import { resultOf, type ChoiceList } from "./choice-list.js";

/** Values are compared to this depth, so that a long chain cannot overflow the stack. */
const MAX_DEPTH = 8;

/** Whether `value` is an array or an object of no class, whose properties are all that it holds. */
export function isPlain(value: unknown): value is Record<PropertyKey, unknown> {
  if (typeof value !== "object" || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return Array.isArray(value) || prototype === Object.prototype || prototype === null;
}

/**
 * Returns a function that gives equal values the same number. Plain data is compared by content, so
 * that a default may come from a JSON file, and so are dates and URLs. Any other object may hold
 * what we cannot see, and equals only itself.
 */
function numbering(): (value: unknown) => number {
  const byValue = new Map<unknown, number>();
  const byContent = new Map<string, number>();
  const contentOf = (value: unknown, depth: number): string | undefined => {
    if (value instanceof Date || value instanceof URL)
      return `${numberOf(value.constructor)} ${value.toJSON()}`;
    if (depth === 0 || !isPlain(value)) return undefined;
    const fields = Reflect.ownKeys(value).map(
      (key) => `${numberOf(key)}:${numberOf(value[key], depth - 1)}`,
    );
    return `${Array.isArray(value)} ${fields.sort().join()}`;
  };
  const numberOf = (value: unknown, depth: number = MAX_DEPTH): number => {
    if (byValue.has(value)) return byValue.get(value)!;
    // A cycle that leads back here finds this number.
    const own = byValue.size;
    byValue.set(value, own);
    const content = contentOf(value, depth);
    if (content === undefined) return own;
    if (!byContent.has(content)) byContent.set(content, own);
    byValue.set(value, byContent.get(content)!);
    return byContent.get(content)!;
  };
  return numberOf;
}

/** An item as a person could type it, or "" if no type has such values. */
function toText(item: unknown): string {
  if (typeof item === "number")
    return Number.isSafeInteger(item) ? String(item) : item.toExponential();
  if (typeof item === "bigint" || typeof item === "boolean") return String(item);
  return typeof item === "string" ? item : "";
}

/** Whether `value` has the parser's type: the parser says so, or the value's text parses back to it. */
export function hasType(parser: Parser<unknown>, value: unknown): boolean {
  try {
    if (parser.allows?.(value, hasType)) return true;
    if (Array.isArray(value)) return parser.allowsList?.(value, hasType) ?? false;
    return parser.parse(toText(value)) === value;
  } catch {
    // A getter or a `toString` threw, perhaps with a hidden default in its message.
    return false;
  }
}

/**
 * Returns the indexes of the choices that `values` stand for, in linear time. A value stands for the
 * choice whose result it is, or else the only one whose result equals it, or else the string that is
 * its text. A value that stands for none is left out.
 */
export function indexesOfDefaults(
  values: readonly unknown[],
  list: ChoiceList,
  parser: Parser<unknown>,
): number[] {
  const byResult = new Map<unknown, number>();
  const byText = new Map<unknown, number>();
  for (const [index, item] of list.items.entries()) {
    const result = resultOf(item, parser);
    if (!item.disabled && !byResult.has(result)) byResult.set(result, index);
    byText.set(item.choice, index);
  }
  const numberOf = numbering();
  /** Holds `undefined` where several choices are equal. */
  const byContent = new Map<number, number | undefined>();
  if (!values.every((value) => byResult.has(value))) {
    for (const [result, index] of byResult) {
      const number = numberOf(result);
      byContent.set(number, byContent.has(number) ? undefined : index);
    }
  }
  return values.flatMap(
    (value) =>
      byResult.get(value) ??
      byContent.get(numberOf(value)) ??
      (hasType(parser, value) ? byText.get(parser.show?.(value)) : undefined) ??
      [],
  );
}
