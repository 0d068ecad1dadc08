// Which cell of a row holds which part of its value: for a record, and for a tuple or an array.
import { generate, HOT_AFTER } from "../format/generate.js";
import { keyOf } from "../parse/compilers/list-compiler.js";
import { Mismatch } from "../parse/parser.js";
import { Column, type TableContext } from "./column.js";
import { areEmpty } from "./rows.js";
import { isRequired, type Field } from "./shape.js";

/** What a layout returns for a row with a cell that its column refuses. */
export class BadCell {
  readonly column: Column;
  readonly mismatch: Mismatch;

  constructor(column: Column, mismatch: Mismatch) {
    this.column = column;
    this.mismatch = mismatch;
  }
}

export interface Layout {
  /** The fewest cells that a row may have, and the most that are not empty. */
  readonly least: number;
  readonly most: number;
  /** Returns the value of a row that `fits`, or a `BadCell`. */
  read(cells: string[]): object;
}

export function fits(cells: string[], { least, most }: Layout): boolean {
  return cells.length >= least && areEmpty(cells, most);
}

type CompiledRecord = (cells: string[]) => object | undefined;

/**
 * Returns a function that reads a record as `RecordLayout` does, or `undefined` for a bad cell. With
 * its keys written out and a call site for each column, V8 runs it in a fraction of the time.
 */
function compileRecord(columns: Column[]): CompiledRecord | undefined {
  const bindings: Record<string, unknown> = { Mismatch };
  const reads = columns.map((column, at) => {
    bindings[`column${at}`] = column;
    bindings[`read${at}`] = column.readText;
    bindings[`name${at}`] = column.field.name;
    return `let value${at};
      if (${column.index} < cells.length) {
        const cell = cells[${column.index}];
        value${at} = cell === "" ? column${at}.readEmpty() : read${at}(cell);
        if (value${at} instanceof Mismatch) return;
      }`;
  });
  // The fields from the first optional one on are added in turn, so that the keys keep their order.
  const firstOptional = columns.findIndex(({ field }) => !isRequired(field));
  const fixedCount = firstOptional < 0 ? columns.length : firstOptional;
  if (columns.slice(fixedCount).some(({ field }) => field.name === "__proto__")) return undefined;
  const entries = columns.map(({ field }, at) => `${keyOf(field.name!, at)}: value${at}`);
  const additions = columns.map(
    (_, at) => `if (value${at} !== undefined) row[name${at}] = value${at};`,
  );
  const source = `return function readRecord(cells) {
    ${reads.join("\n")}
    const row = { ${entries.slice(0, fixedCount).join(", ")} };
    ${additions.slice(fixedCount).join("\n")}
    return row;
  };`;
  return generate<CompiledRecord>(source, bindings);
}

/** Each field has a column of its own. It is also compiled, after `HOT_AFTER` rows. */
export class RecordLayout implements Layout {
  readonly least: number;
  readonly most: number;
  readonly #columns: Column[];
  #rowCount: number = 0;
  #compiled: CompiledRecord | undefined = undefined;

  constructor(columns: Column[], width: number) {
    const required = columns.filter(({ field }) => isRequired(field));
    this.least = Math.max(0, ...required.map(({ index }) => index + 1));
    this.most = width;
    this.#columns = columns;
  }

  read(cells: string[]): object {
    return this.#compiled?.(cells) ?? this.#interpret(cells);
  }

  #interpret(cells: string[]): object {
    if (++this.#rowCount === HOT_AFTER) this.#compiled = compileRecord(this.#columns);
    const entries: [string, unknown][] = [];
    for (const column of this.#columns) {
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
export class ListLayout implements Layout {
  readonly least: number;
  readonly most: number;
  readonly #fields: readonly Field[];
  readonly #restAt: number;
  readonly #table: TableContext;
  /** For each element, the columns that it has read so far, by their index. */
  readonly #columns: Column[][];

  constructor(fields: readonly Field[], table: TableContext) {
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
