// Reads the cells of one column as one field's type, in every spelling that the type has in a table.
import { membersOf } from "../parse/choices.js";
import { asDate, asDay } from "../parse/date.js";
import { isBlank, Mismatch, type Parser } from "../parse/parser.js";
import { asBigInt, asNumber, asString, IntParser } from "../parse/scalars.js";
import { Doubt } from "./convention.js";
import { DateColumn } from "./dates.js";
import { NumberColumn, type NumberContext, type ReadInPlace } from "./numbers.js";
import type { RowField } from "./options.js";

/** Returns a cell's value, or a `Mismatch`. */
type ReadCell = (text: string) => unknown;

/** What a column needs of its table, to settle a cell with two readings. */
export interface TableContext extends NumberContext {
  /** Yields the cells at `index`, from the current row on. */
  cellsAhead(index: number): Iterable<string>;
}

/** Reads `1` and `0`, if `parser` takes booleans. */
function bitReader(parser: Parser<unknown>): ReadCell {
  return (text) => {
    const bit = text.trim();
    const value = bit === "1" || bit === "0" ? parser.parse(String(bit === "1")) : undefined;
    return typeof value === "boolean" ? value : new Mismatch();
  };
}

function firstOf(readers: ReadCell[]): ReadCell {
  return (text) => {
    let explained: Mismatch | undefined;
    for (const read of readers) {
      const value = read(text);
      if (!(value instanceof Mismatch) || value instanceof Doubt) return value;
      if (value.detail !== undefined) explained ??= value;
    }
    return explained ?? new Mismatch();
  };
}

function cellReaders(
  parser: Parser<unknown>,
  index: number,
  table: TableContext,
): [ReadCell, ReadInPlace | undefined] {
  const cellsAhead = (): Iterable<string> => table.cellsAhead(index);
  let numbers: NumberColumn | undefined;
  let dates: DateColumn | undefined;
  const members = membersOf(parser);
  const readers = members.map((member): ReadCell => {
    if (member === asNumber || member === asBigInt || member instanceof IntParser)
      return (numbers ??= new NumberColumn(cellsAhead, table)).reader(member);
    if (member === asDay || member === asDate)
      return (dates ??= new DateColumn(cellsAhead, table.locale)).reader(member);
    return (text) => member.parse(text);
  });
  // A number comes before a bit, and a string, which takes any text, after it.
  const booleans = members.find(({ words = [] }) => words.includes("yes") || words.includes("no"));
  if (booleans) readers.splice(members.at(-1) === asString ? -1 : Infinity, 0, bitReader(booleans));
  return [readers.length === 1 ? readers[0]! : firstOf(readers), numbers?.inPlaceReader(parser)];
}

export class Column {
  readonly field: RowField;
  /** Where its cell is in a row. */
  readonly index: number;
  /** Reads a cell that is not empty. */
  readonly readText: ReadCell;
  /** The fast path of a column of numbers. */
  readonly readInPlace: ReadInPlace | undefined;
  readonly #takesEmptyText: boolean;

  constructor(field: RowField, index: number, table: TableContext) {
    this.field = field;
    this.index = index;
    [this.readText, this.readInPlace] = cellReaders(field.parser, index, table);
    this.#takesEmptyText = field.parser.parse("") === "";
  }

  /** Returns the cell's value, `undefined` for a field to leave out, or a `Mismatch`. */
  read(cell: string): unknown {
    if (cell === "") return this.readEmpty();
    const value = this.readText(cell);
    return value instanceof Mismatch && isBlank(cell) ? this.readEmpty() : value;
  }

  readEmpty(): unknown {
    const { isNullable, presence, parser } = this.field;
    if (isNullable) return null;
    if (this.#takesEmptyText) return "";
    return presence === "optional" ? undefined : parser.parse("");
  }
}
