// Several values on one line: an array, a tuple or a record, between spaces or another separator.
import { HOT_AFTER } from "../format/generate.js";
import { codePointsIn } from "../format/layout.js";
import { compileList, type CompiledList } from "./compilers/list-compiler.js";
import { excerpt } from "./excerpt.js";
import { Mismatch, type ItemTest, type Parser } from "./parser.js";
import { asNumber, DECIMAL_COMMA, IntParser } from "./scalars.js";
import {
  countItems,
  ItemCursor,
  ONLY_SPACES,
  parseIntegers,
  type ItemSeparator,
} from "./separators/items.js";
import { checkQuotes, TABLE_SEPARATORS } from "./separators/quoted-cells.js";
import { guessSeparator, separatedBy, unicodeSpaceHint } from "./separators/separator-hints.js";

/** An element of a tuple that may be absent, or stand for any number of values. */
interface VariadicElement {
  readonly kind: "optional" | "rest";
  readonly parser: Parser<unknown>;
}

/** Marks an element of `tupleOf` that may be absent, as in `[string, number?]`. */
export function optional(parser: Parser<unknown>): VariadicElement {
  return { kind: "optional", parser };
}

/** Marks an element of `tupleOf` that repeats, as in `[string, ...number[]]`. */
export function rest(parser: Parser<unknown>): VariadicElement {
  return { kind: "rest", parser };
}

type TupleElement = Parser<unknown> | VariadicElement;

const kindOf = (element: TupleElement): string => ("kind" in element ? element.kind : "required");
export const parserOf = (element: TupleElement): Parser<unknown> =>
  "kind" in element ? element.parser : element;

function valueCount(count: number): string {
  return `${count} ${count === 1 ? "value" : "values"}`;
}

/** Returns the column of index `at`, counted from 1 in code points. */
function columnAt(text: string, at: number): number {
  return codePointsIn(text.slice(0, at)) + 1;
}

/** The mismatch of one item of a list. */
export class ItemMismatch extends Mismatch {
  /** The item's number and text. */
  readonly item: string;
  /** The detail without the column, for an enclosing parser, which counts from its own start. */
  readonly reason: string;

  constructor(item: string, fault: string, column: number, hint?: string) {
    super(`at column ${column}, ${item}${fault}`, column, hint);
    this.item = item;
    this.reason = item + fault;
  }
}

/**
 * The parser of an array or a tuple, with or without `Split`, and the base of a record's. A `Split`
 * of a fixed length is also compiled, after `HOT_AFTER` matches.
 */
class Sequence<T> implements Parser<T> {
  protected readonly elements: TupleElement[];
  protected readonly separator: ItemSeparator;
  /** The name of each item, in a record. */
  protected readonly names: readonly string[] | undefined;
  private matchCount: number = 0;
  private compiled: CompiledList<T> | undefined = undefined;

  constructor(elements: TupleElement[], separator?: string, names?: readonly string[]) {
    this.elements = elements;
    this.separator = separator;
    this.names = names;
  }

  get expected(): string {
    const { elements, separator, arrayItem, names } = this;
    const [least, most] = this.bounds();
    const between =
      separator === ""
        ? " of one character"
        : ` separated by ${separator === undefined || separator === " " ? "spaces" : excerpt(separator)}`;
    if (arrayItem) return `values${between}, each ${arrayItem.expected}`;
    const notes: Record<string, string> = {
      optional: " if you like",
      rest: " as often as you like",
    };
    // A record's names are enough: a mismatch goes on to say what its one bad field must be.
    const parts =
      names ?? elements.map((each) => parserOf(each).expected + (notes[kindOf(each)] ?? ""));
    const count =
      most === Infinity
        ? `${valueCount(least)} or more`
        : (least < most ? `${least} to ` : "") + valueCount(most);
    return `${count}${separator === undefined ? "" : between} (${parts.join(", ")})`;
  }

  get words(): string[] {
    return [...new Set(this.elements.flatMap((each) => parserOf(each).words ?? []))];
  }

  get spacedSeparator(): string | undefined {
    const { separator, elements } = this;
    if (separator === undefined || ONLY_SPACES.test(separator)) return undefined;
    if (separator === "" || separator !== separator.trim()) return separator;
    return elements.map((each) => parserOf(each).spacedSeparator).find(Boolean);
  }

  parse(text: string): T | Mismatch {
    return this.compiled?.(text) ?? this.interpret(text);
  }

  show(value: unknown): string | undefined {
    if (!Array.isArray(value)) return undefined;
    return value
      .map((item = "", index) => this.parserAt(index, value.length)?.show?.(item) ?? String(item))
      .join(this.separator ?? " ");
  }

  allowsList(list: readonly unknown[], allowsItem: ItemTest): boolean {
    const [least, most] = this.bounds();
    if (list.length < least || list.length > most) return false;
    return [...list].every((item, index) =>
      item === undefined
        ? this.isOptional(index)
        : allowsItem(this.parserAt(index, list.length)!, item),
    );
  }

  /** Makes the result from the values of the items. */
  protected build(values: unknown[]): T {
    return values as T;
  }

  private interpret(text: string): T | Mismatch {
    const { arrayItem, elements, separator, names } = this;
    const heedsQuotes = names !== undefined && TABLE_SEPARATORS.includes(separator!);
    const cutInQuotes = heedsQuotes && checkQuotes(text, separator!);
    if (cutInQuotes) return cutInQuotes;
    const values =
      (arrayItem instanceof IntParser
        ? parseIntegers(text, separator ?? " ", arrayItem)
        : undefined) ?? this.parseItems(text, separator);
    if (values instanceof Mismatch) return this.withHint(values, text);
    if (++this.matchCount === HOT_AFTER && elements.every((each) => kindOf(each) === "required"))
      this.compiled = compileList(elements.map(parserOf), separator, names, heedsQuotes);
    return this.build(values);
  }

  /** The parser of every item, if this is an array and not a tuple. */
  private get arrayItem(): Parser<unknown> | undefined {
    const { elements } = this;
    return elements.length === 1 && kindOf(elements[0]!) === "rest"
      ? parserOf(elements[0]!)
      : undefined;
  }

  /** Returns the parser of item `index` of `count`, or `undefined` past the end of a tuple. */
  private parserAt(index: number, count: number): Parser<unknown> | undefined {
    const { elements } = this;
    const restAt = elements.findIndex((each) => kindOf(each) === "rest");
    const fromEnd = elements.length - (count - index);
    const element = elements[restAt < 0 || index < restAt ? index : Math.max(restAt, fromEnd)];
    return element && parserOf(element);
  }

  private parseItems(text: string, separator: ItemSeparator): unknown[] | Mismatch {
    const { arrayItem } = this;
    // A tuple's items are counted first, so that a huge line is refused before any value is made.
    const count = arrayItem ? 0 : countItems(text, separator);
    const wrongCount = arrayItem ? undefined : this.checkCount(count, text, separator);
    if (wrongCount) return wrongCount;
    const values: unknown[] = [];
    for (const cursor = new ItemCursor(text, separator); cursor.next();) {
      const parser = arrayItem ?? this.parserAt(values.length, count)!;
      // An inner list trims its own items, since a tab at its edge may be one of its separators.
      if (!(parser instanceof Sequence && parser.separator)) cursor.trim();
      const item = text.slice(cursor.start, cursor.end);
      const value: unknown = parser.parse(item);
      if (!(value instanceof Mismatch)) values.push(value);
      else if (item === "" && this.isOptional(values.length)) values.push(undefined);
      else {
        const name = this.names?.[values.length];
        const cause =
          value instanceof ItemMismatch ? value.reason : (value.detail ?? unicodeSpaceHint(item));
        return new ItemMismatch(
          `${name === undefined ? `value ${values.length + 1}` : `field ${name}`}, ${excerpt(item)}`,
          cause ? `: ${cause}` : `, is not ${parser.expected}`,
          columnAt(text, cursor.start) + (value.column ?? 1) - 1,
          value.hint,
        );
      }
    }
    while (values.length > 0 && values.at(-1) === undefined) values.pop();
    return values;
  }

  /** Whether item `index` may have no value, which an empty cell then stands for. */
  private isOptional(index: number): boolean {
    const element = this.elements[index];
    return element !== undefined && kindOf(element) === "optional";
  }

  /** Returns the mismatch for a wrong count. Its column is the first extra item's, or the end. */
  private checkCount(count: number, text: string, separator: ItemSeparator): Mismatch | undefined {
    const [least, most] = this.bounds();
    if (count >= least && count <= most) return undefined;
    const missing = this.names?.[count];
    const detail = `that is ${valueCount(count)}${missing ? `, with none for field ${missing}` : ""}`;
    if (count < least) {
      const cause = unicodeSpaceHint(text);
      return new Mismatch(cause ? `${detail}: ${cause}` : detail, columnAt(text, text.length));
    }
    const cursor = new ItemCursor(text, separator);
    for (let index = 0; index <= most; index++) cursor.next();
    cursor.trim();
    return new Mismatch(detail, columnAt(text, cursor.start));
  }

  /** Names that as the cause, if the text would match with another separator. */
  private withHint(mismatch: Mismatch, text: string): Mismatch {
    // Where a fraction is allowed, `1,5` is more likely one number than two.
    if (this.arrayItem === asNumber && DECIMAL_COMMA.test(text)) return mismatch;
    const fits = (sample: string, separator: ItemSeparator): boolean =>
      !(this.parseItems(sample, separator) instanceof Mismatch);
    const guess = guessSeparator(
      text,
      this.separator,
      (sample, separator) => fits(sample, separator) && !fits(sample, this.separator),
    );
    if (guess === undefined) return mismatch;
    const { detail, hint } = separatedBy(guess);
    return mismatch instanceof ItemMismatch
      ? new ItemMismatch(mismatch.item, `: ${detail!}`, mismatch.column!, hint)
      : new Mismatch(`${mismatch.detail!}: ${detail!}`, mismatch.column, hint);
  }

  private bounds(): [least: number, most: number] {
    const kinds = this.elements.map(kindOf);
    return [
      kinds.filter((kind) => kind === "required").length,
      kinds.includes("rest") ? Infinity : kinds.length,
    ];
  }
}

/** Returns the parser of any number of space-separated values. */
export function arrayOf<T>(element: Parser<T>): Parser<T[]> {
  return new Sequence([rest(element)]);
}

/** Returns the parser of a tuple of space-separated values. */
export function tupleOf<T extends unknown[]>(
  ...elements: { [K in keyof T]: Parser<T[K]> }
): Parser<T>;
export function tupleOf<T>(...elements: TupleElement[]): Parser<T>;
export function tupleOf(...elements: TupleElement[]): Parser<unknown> {
  return new Sequence(elements);
}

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
export function splitOf<T>(separator: string, ...elements: TupleElement[]): Parser<T>;
export function splitOf(separator: string, ...elements: TupleElement[]): Parser<unknown> {
  return new Sequence(elements, separator);
}

/** An object that is read as the tuple of its fields. */
class RecordParser<T> extends Sequence<T> {
  override show(value: unknown): string | undefined {
    const values = this.valuesOf(value);
    while (values?.length && values.at(-1) === undefined) values.pop();
    return values
      ?.map((item = "", index) => parserOf(this.elements[index]!).show?.(item) ?? String(item))
      .join(this.separator ?? " ");
  }

  override allowsList(): boolean {
    return false;
  }

  allows(value: unknown, allowsItem: ItemTest): boolean {
    const allowsField = (item: unknown, index: number): boolean => {
      const element = this.elements[index]!;
      return item === undefined
        ? kindOf(element) === "optional"
        : allowsItem(parserOf(element), item);
    };
    return this.valuesOf(value)?.every(allowsField) ?? false;
  }

  /** An optional field that has no value is left out. */
  protected override build(values: unknown[]): T {
    const entries = values.map((value, index) => [this.names![index]!, value] as const);
    return Object.fromEntries(entries.filter(([, value]) => value !== undefined)) as T;
  }

  private valuesOf(record: unknown): unknown[] | undefined {
    if (typeof record !== "object" || record === null) return undefined;
    return this.names!.map((name) => (record as Record<string, unknown>)[name]);
  }
}

/**
 * Returns the parser of a record: one value for each field, in this order, between spaces or else
 * between `separator`s. The last fields may be `optional`.
 */
export function recordOf<T>(
  fields: [name: string, element: TupleElement][],
  separator?: string,
): Parser<T> {
  const elements = fields.map(([, element]) => element);
  const names = fields.map(([name]) => name);
  return new RecordParser(elements, separator, names);
}
