// Which cell of a row holds which part of its value: for a record, and for a tuple or an array.
import { Mismatch } from "../parse/parser.js";
import { Column, type TableContext } from "./column.js";
import { areEmpty } from "./rows.js";
import { isRequired, type RowField } from "./options.js";

/** What a layout returns for a row with a cell that its column refuses. */
export class BadCell {
  readonly column: Column;
  readonly mismatch: Mismatch;

  constructor(column: Column, mismatch: Mismatch) {
    this.column = column;
    this.mismatch = mismatch;
  }
}

export interface RowLayout {
  /** The fewest cells that a row may have, and the most that are not empty. */
  readonly least: number;
  readonly most: number;
  /** Returns the value of a row that `fits`, or a `BadCell`. */
  read(cells: string[]): object;
}

export function fits(cells: string[], { least, most }: RowLayout): boolean {
  return cells.length >= least && areEmpty(cells, most);
}

/** Each field has a column of its own. */
export class RecordLayout implements RowLayout {
  readonly least: number;
  readonly most: number;
  readonly columns: Column[];

  constructor(columns: Column[], width: number) {
    const required = columns.filter(({ field }) => isRequired(field));
    this.least = Math.max(0, ...required.map(({ index }) => index + 1));
    this.most = width;
    this.columns = columns;
  }

  read(cells: string[]): object {
    const entries: [string, unknown][] = [];
    for (const column of this.columns) {
      const cell = cells[column.index];
      const value = cell === undefined ? undefined : column.read(cell);
      if (value instanceof Mismatch) return new BadCell(column, value);
      if (value !== undefined) entries.push([column.field.name!, value]);
    }
    // Unlike an assignment, this makes `__proto__` an ordinary property.
    return Object.fromEntries(entries);
  }
}

/** The cells fill the elements in order. A rest element takes as many as the others leave. */
export class ListLayout implements RowLayout {
  readonly least: number;
  readonly most: number;
  readonly #fields: readonly RowField[];
  readonly #restAt: number;
  readonly #table: TableContext;
  /** For each element, the columns that it has read so far, by their index. */
  readonly #columns: Column[][];

  constructor(fields: readonly RowField[], table: TableContext) {
    this.#fields = fields;
    this.#restAt = fields.findIndex(({ presence }) => presence === "rest");
    this.#table = table;
    this.#columns = fields.map(() => []);
    this.least = fields.filter(isRequired).length;
    this.most = this.#restAt < 0 ? fields.length : Infinity;
  }

  read(cells: string[]): object {
    let count = Math.min(cells.length, this.most);
    while (count > this.least && this.#endsInPadding(cells, count)) count--;
    const values: unknown[] = [];
    for (let index = 0; index < count; index++) {
      const column = this.#columnAt(index, count);
      const value = column.read(cells[index]!);
      if (value instanceof Mismatch) return new BadCell(column, value);
      values.push(value);
    }
    return values;
  }

  /** Whether the last of `count` cells is empty and has no value, as where a short row was filled up. */
  #endsInPadding(cells: string[], count: number): boolean {
    if (cells[count - 1] !== "") return false;
    const value = this.#columnAt(count - 1, count).readEmpty();
    return value === undefined || value instanceof Mismatch;
  }

  #columnAt(index: number, count: number): Column {
    const fields = this.#fields;
    const restAt = this.#restAt;
    const fromEnd = fields.length - (count - index);
    const element = restAt < 0 || index < restAt ? index : Math.max(restAt, fromEnd);
    return (this.#columns[element]![index] ??= new Column(fields[element]!, index, this.#table));
  }
}
