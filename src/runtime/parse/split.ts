// Lists with a separator of the program's choice.
import type { Parser } from "./parser.js";
import { Sequence, type Element } from "./sequences.js";

/**
 * Tells a macro to read the array, tuple or record `T` with a separator between its items, in the place of
 * spaces. To TypeScript it is a plain `T`.
 *
 * The separator `""` makes each character an item. There is no quoting: for CSV, use `parseCsv!`.
 *
 * @example
 * ```ts
 * import { input, type Int, type Split } from "printbang";
 *
 * const sizes = input!<Split<Int[], ",">>("Sizes: "); // 3, 4,5 is [3, 4, 5]
 * ```
 */
// eslint-disable-next-line @typescript-eslint/no-unused-vars
export type Split<T extends object, _Separator extends string> = T;

/** Returns the parser of a `Split`. `elements` are as for `tupleOf`; an array is one `rest`. */
export function splitOf<T extends unknown[]>(
  separator: string,
  ...elements: { [K in keyof T]: Parser<T[K]> }
): Parser<T>;
export function splitOf<T>(separator: string, ...elements: Element[]): Parser<T>;
export function splitOf(separator: string, ...elements: Element[]): Parser<unknown> {
  return new Sequence(elements, separator);
}
