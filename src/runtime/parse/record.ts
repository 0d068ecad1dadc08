// Objects that are read as the tuple of their fields.
import type { ItemTest, Parser } from "./parser.js";
import { kindOf, parserOf, Sequence, type Element } from "./sequences.js";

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
  fields: [name: string, element: Element][],
  separator?: string,
): Parser<T> {
  const elements = fields.map(([, element]) => element);
  const names = fields.map(([name]) => name);
  return new RecordParser(elements, separator, names);
}
