// Reads a table as typed rows. It joins the other parts of this folder:
//
// 1. rows.ts cuts the input into rows of cells.
// 2. header.ts finds the row that names the fields, and with it the separator.
// 3. layout.ts gives each cell to its column, and builds the row's value.
// 4. column.ts reads a cell, by the spellings of numbers.ts and dates.ts. For a cell with two
//    readings, convention.ts looks at the column's later cells.
//
// After `HOT_AFTER` rows of a record, record-compiler.ts does steps 1 and 3 for everyday rows.
import { HOT_AFTER } from "../format/generate.js";
import type { ReadLine } from "../io/lines.js";
import type { BufferedReader } from "../io/reader.js";
import { excerpt } from "../parse/excerpt.js";
import { ParseError } from "../parse/parse-error.js";
import { Column, type TableContext } from "./column.js";
import { findHeader, type Header } from "./header.js";
import { BadCell, fits, ListLayout, RecordLayout, type RowLayout } from "./layout.js";
import { Locale } from "./locale.js";
import type { NumberColumn } from "./numbers.js";
import { isRecord, type CsvOptions, type RowShape } from "./options.js";
import { compileRecord } from "./record-compiler.js";
import { areEmpty, Rows } from "./rows.js";

const MAX_ROWS_AHEAD = 1000;
/** Bounds the memory of looking ahead through very long rows. */
const MAX_LENGTH_AHEAD = 16_000_000;

function cellCount(count: number): string {
  return `${count} ${count === 1 ? "cell" : "cells"}`;
}

/** The rows after the current one. They are cut when first asked for, and stay unread. */
class LookAhead {
  readonly #rows: Rows;
  readonly #layout: RowLayout;
  readonly #found: string[][] = [];
  #rowsLeft: number = MAX_ROWS_AHEAD;
  #lengthLeft: number = MAX_LENGTH_AHEAD;

  constructor(rows: Rows, layout: RowLayout) {
    this.#rows = rows.peek();
    this.#layout = layout;
  }

  *cellsAt(index: number): Iterable<string> {
    for (let row = 0; row < this.#found.length || this.#findRow(); row++)
      yield this.#found[row]![index] ?? "";
  }

  /** A bad row shows nothing, since its cells may be in the wrong columns. It is reported in its turn. */
  #findRow(): boolean {
    while (this.#rowsLeft > 0 && !this.#rows.hasOpenQuote) {
      this.#rowsLeft--;
      this.#lengthLeft -= this.#rows.text.length;
      if (this.#lengthLeft < 0) break;
      try {
        const cells = this.#rows.next();
        if (!cells) this.#rowsLeft = 0;
        else if (fits(cells, this.#layout)) return this.#found.push(cells) > 0;
      } catch (error) {
        if (!(error instanceof ParseError)) throw error;
      }
    }
    return false;
  }
}

export class Table<T> implements TableContext {
  readonly locale: Locale | undefined;
  readonly numberColumns: NumberColumn[] = [];
  readonly #rows: Rows;
  readonly #layout: RowLayout;
  readonly #header: Header | undefined = undefined;
  /** Whether a later row has shown that the header was the wrong one. */
  #hasWrongHeader: boolean = false;
  /** The row that is being read, unless the compiled function reads it. */
  #currentRow: string[] = [];
  #rowCount: number = 0;
  #compiled: ReadLine | undefined = undefined;
  #ahead: LookAhead | undefined = undefined;

  /** Reads the header, if the table has one. Throws a `ParseError` if it is missing. */
  constructor(reader: BufferedReader, shape: RowShape, options: CsvOptions) {
    const { fields } = shape;
    const { separator = ",", trim = true, header = true, locale } = options;
    this.locale = locale === undefined ? undefined : new Locale(locale);
    this.#rows = new Rows(reader, { separator, trim });
    if (!isRecord(shape)) {
      this.#layout = new ListLayout(fields, this);
      return;
    }
    const found = header ? findHeader(this.#rows, fields, options) : undefined;
    this.#rows = found?.rows ?? this.#rows;
    this.#header = found;
    const columns = fields.flatMap((field, position) => {
      const index = found ? found.indexes[position] : position;
      return index === undefined ? [] : new Column(field, index, this);
    });
    this.#layout = new RecordLayout(columns, (found?.names ?? fields).length);
  }

  get separator(): string {
    return this.#rows.dialect.separator;
  }

  /** Whether the later rows can still be read, after an error. */
  get canGoOn(): boolean {
    return !this.#rows.hasOpenQuote && !this.#hasWrongHeader;
  }

  /** Returns the next row, or `undefined` at the end. After a bad row's `ParseError`, it can go on. */
  next(): T | undefined {
    const rows = this.#rows;
    this.#ahead = undefined;
    const inPlace = this.#compiled && rows.tryReadInPlace(this.#compiled);
    if (inPlace) return inPlace as T;
    while (rows.begin()) {
      this.#ahead = undefined;
      const value = this.#compiled && rows.tryRead(this.#compiled);
      if (value) return value as T;
      const cells = rows.cut();
      if (!areEmpty(cells)) return this.#read(cells);
    }
    return undefined;
  }

  #read(cells: string[]): T {
    const layout = this.#layout;
    if (++this.#rowCount === HOT_AFTER && layout instanceof RecordLayout)
      this.#compiled = compileRecord(layout.columns, layout.most, this.#rows.dialect);
    const wrongHeader = this.#header?.compareWith?.(cells);
    this.#hasWrongHeader = wrongHeader !== undefined;
    if (wrongHeader) throw wrongHeader;
    if (!fits(cells, this.#layout)) throw this.#widthError(cells);
    this.#currentRow = cells;
    const value = layout.read(cells);
    this.#currentRow = [];
    if (value instanceof BadCell) throw this.#cellError(value, cells);
    return value as T;
  }

  *cellsAhead(index: number): Iterable<string> {
    yield this.#currentRow[index] ?? "";
    // A person at a terminal would wait for an answer while we waited for their next row.
    if (this.#rows.reader.isTyped) return;
    yield* (this.#ahead ??= new LookAhead(this.#rows, this.#layout)).cellsAt(index);
  }

  #columnName(index: number): string {
    const name = this.#header?.names[index];
    return `column ${name ? excerpt(name) : index + 1}`;
  }

  #widthError(cells: string[]): ParseError {
    const { least, most } = this.#layout;
    const isShort = cells.length < least;
    const index = isShort ? cells.length : cells.findIndex((cell, at) => at >= most && cell !== "");
    const expected = cellCount(isShort ? least : most);
    const wanted = this.#header
      ? `the header has ${most}`
      : `it should have ${isShort ? least : most}`;
    const cause = isShort
      ? `${excerpt(this.#rows.text)} has nothing for ${this.#columnName(least - 1)}`
      : `${excerpt(cells[index]!)} in column ${index + 1} is left over; a cell that holds ${excerpt(this.separator)} needs quotes`;
    const hint =
      cells.length === 1 && !this.#header
        ? 'with no header to show the separator, name it, as in { separator: ";" }'
        : undefined;
    const reason = `the row has ${cellCount(cells.length)}, and ${wanted}: ${cause}`;
    return this.#rows.errorFor({ reason, expected, hint, index });
  }

  #cellError({ column, mismatch }: BadCell, cells: string[]): ParseError {
    const { index, field } = column;
    const { expected } = field.parser;
    const { detail, hint } = mismatch;
    const got = cells[index] === "" ? "an empty cell" : excerpt(cells[index]!);
    const reason = `${this.#columnName(index)}: expected ${expected}, got ${got}${detail ? `: ${detail}` : ""}`;
    const linesBefore = cells.slice(0, index).join("").split("\n").length - 1;
    const emptyHint = "to allow an empty cell, make the field optional or add `| null` to its type";
    const fault = { reason, expected, hint: cells[index] === "" ? emptyHint : hint, index };
    return this.#rows.errorFor(fault, this.#rows.line + linesBefore);
  }
}
