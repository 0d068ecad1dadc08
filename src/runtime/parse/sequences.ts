// Several values on one line.
import { excerpt } from "./excerpt.js";
import { Mismatch, type Parser } from "./parser.js";

/** An element of a tuple that may be absent, or stand for any number of values. */
export interface VariadicElement {
  readonly kind: "optional" | "rest";
  readonly parser: Parser<unknown>;
}

/**
 * Marks an element of `tupleOf` that may be absent, as in `[string, number?]`.
 *
 * @example
 * ```ts
 * import { asNumber, asString, optional, scanText, tupleOf } from "printbang/core";
 *
 * scanText(tupleOf(asString, optional(asNumber)), "go"); // ["go"]
 * ```
 */
export function optional(parser: Parser<unknown>): VariadicElement {
  return { kind: "optional", parser };
}

/**
 * Marks an element of `tupleOf` that repeats, as in `[string, ...number[]]`.
 *
 * @example
 * ```ts
 * import { asNumber, asString, rest, scanText, tupleOf } from "printbang/core";
 *
 * scanText(tupleOf(asString, rest(asNumber)), "add 1 2"); // ["add", 1, 2]
 * ```
 */
export function rest(parser: Parser<unknown>): VariadicElement {
  return { kind: "rest", parser };
}

type Element = Parser<unknown> | VariadicElement;

const kindOf = (element: Element): string => ("kind" in element ? element.kind : "required");
const parserOf = (element: Element): Parser<unknown> =>
  "kind" in element ? element.parser : element;

function valueCount(count: number): string {
  return `${count} ${count === 1 ? "value" : "values"}`;
}

/** The parser of an array or a tuple, whose values are separated by white space. */
class Sequence<T> implements Parser<T> {
  private readonly elements: Element[];

  constructor(elements: Element[]) {
    this.elements = elements;
  }

  get expected(): string {
    const { elements } = this;
    const [least, most] = this.bounds();
    if (elements.length === 1 && most === Infinity) {
      return `values separated by spaces, each ${parserOf(elements[0]!).expected}`;
    }
    const notes: Record<string, string> = {
      optional: " if you like",
      rest: " as often as you like",
    };
    const parts = elements.map((each) => parserOf(each).expected + (notes[kindOf(each)] ?? ""));
    const count =
      most === Infinity
        ? `${valueCount(least)} or more`
        : (least < most ? `${least} to ` : "") + valueCount(most);
    return `${count} (${parts.join(", ")})`;
  }

  get words(): string[] {
    return [...new Set(this.elements.flatMap((each) => parserOf(each).words ?? []))];
  }

  parse(text: string): T | Mismatch {
    // Split where `read!` would.
    const items = text.match(/[^ \t-\r]+/g) ?? [];
    const { elements } = this;
    const [least, most] = this.bounds();
    if (items.length < least || items.length > most)
      return new Mismatch(`that is ${valueCount(items.length)}`);
    const restAt = elements.findIndex((each) => kindOf(each) === "rest");
    const values: unknown[] = [];
    for (const [index, item] of items.entries()) {
      const fromEnd = elements.length - (items.length - index);
      const parser = parserOf(
        elements[restAt < 0 || index < restAt ? index : Math.max(restAt, fromEnd)]!,
      );
      const value = parser.parse(item);
      if (value instanceof Mismatch) {
        const detail = value.detail ? `: ${value.detail}` : `, is not ${parser.expected}`;
        return new Mismatch(`value ${index + 1}, ${excerpt(item)}${detail}`);
      }
      values.push(value);
    }
    return values as T;
  }

  show(value: unknown): string | undefined {
    return Array.isArray(value) ? value.join(" ") : undefined;
  }

  private bounds(): [least: number, most: number] {
    const kinds = this.elements.map(kindOf);
    return [
      kinds.filter((kind) => kind === "required").length,
      kinds.includes("rest") ? Infinity : kinds.length,
    ];
  }
}

/**
 * Returns the parser of any number of space-separated values.
 *
 * @example
 * ```ts
 * import { arrayOf, asNumber, scanText } from "printbang/core";
 *
 * scanText(arrayOf(asNumber), "1 2 3"); // [1, 2, 3]
 * ```
 */
export function arrayOf<T>(element: Parser<T>): Parser<T[]> {
  return new Sequence([rest(element)]);
}

/**
 * Returns the parser of a tuple of space-separated values.
 *
 * @example
 * ```ts
 * import { asNumber, asString, scanText, tupleOf } from "printbang/core";
 *
 * scanText(tupleOf(asString, asNumber), "Ada 36"); // ["Ada", 36]
 * ```
 */
export function tupleOf<T extends unknown[]>(
  ...elements: { [K in keyof T]: Parser<T[K]> }
): Parser<T>;
export function tupleOf<T>(...elements: Element[]): Parser<T>;
export function tupleOf(...elements: Element[]): Parser<unknown> {
  return new Sequence(elements);
}
