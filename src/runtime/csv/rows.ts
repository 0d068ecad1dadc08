// Cuts input into rows, and rows into cells, with the quoting of RFC 4180.
import { byteLength } from "../io/bytes.js";
import { CR, LF, LONGEST_LINE } from "../io/input-buffer.js";
import type { ReadLine } from "../io/lines.js";
import type { BufferedReader } from "../io/reader.js";
import { excerpt } from "../parse/excerpt.js";
import { ParseError } from "../parse/parse-error.js";
import { errorAt, SPACE } from "../parse/parser.js";
import { closingQuote, QUOTE } from "../parse/separators/quoted-cells.js";

const TAB = 9;

/** The lines of a long cell are joined this many at a time, since a short line costs far more than its bytes. */
const LINES_PER_CHUNK = 1024;
const ROW_LIMIT = "the limit of 64 MiB for a row";

export interface Dialect {
  /** One code unit. */
  readonly separator: string;
  /** Whether an unquoted cell loses the spaces around it. */
  readonly trim: boolean;
}

/** What is wrong with a row. */
export interface Fault {
  reason: string;
  expected: string;
  hint?: string | undefined;
  /** The cell at fault, counted from 0, if it is one cell. */
  index?: number;
}

/** Returns the first line break from `at` on, or the end. An LF can only be the last character. */
function lineBreak(line: string, at: number): number {
  const cr = line.indexOf("\r", at);
  if (cr >= 0) return cr;
  return line.charCodeAt(line.length - 1) === LF ? line.length - 1 : line.length;
}

/** Returns where the cell at `at` ends, if it is not in quotes. */
function cellEnd(line: string, at: number, rowEnd: number, separator: string): number {
  const end = line.indexOf(separator, at);
  return end < 0 || end > rowEnd ? rowEnd : end;
}

/**
 * The rows of a reader. A row ends at an LF, a CRLF or a CR that stands outside quotes. No line is
 * taken from the reader before it is needed.
 */
export class Rows {
  /** The line on which the last row began. */
  line: number = 0;
  /** Whether a quote never closed, so that nothing shows where the next row begins. */
  hasOpenQuote: boolean = false;
  readonly reader: BufferedReader;
  readonly dialect: Dialect;
  readonly #separatorUnit: number;
  /** The line that is being cut, with its ending. It is unread from `#at` on. */
  #text: string = "";
  #at: number = 0;
  /** The line break that ends the row, unless a cell in quotes goes past it. */
  #rowEnd: number = 0;
  /** The row is `#earlierText`, then `#text` from `#rowStart` on. */
  #earlierText: string = "";
  #rowStart: number = 0;
  #rowBytes: number = 0;
  /** The first fault of the row. It is thrown at the row's end, so that the next row can be read. */
  #error: (() => ParseError) | undefined = undefined;

  constructor(reader: BufferedReader, dialect: Dialect) {
    this.reader = reader;
    this.dialect = dialect;
    this.#separatorUnit = dialect.separator.charCodeAt(0);
  }

  /** The last row as it was written, without its line ending. */
  get text(): string {
    const whole = this.#earlierText + this.#text.slice(this.#rowStart, this.#at);
    return whole.replace(/(?:\r\n?|\n)$/, "");
  }

  /** Returns the rows that are still to come, which can be read without using them up. */
  peek(dialect: Dialect = this.dialect): Rows {
    return this.#continued(this.reader.peek(), dialect);
  }

  /** Returns the rows that are still to come, to be read in the place of these. */
  withDialect(dialect: Dialect): Rows {
    return this.#continued(this.reader, dialect);
  }

  /** Returns the cells of the next row, or `undefined` at the end. A bad row is a `ParseError`. */
  next(): string[] | undefined {
    return this.begin() ? this.cut() : undefined;
  }

  /** In the place of `begin`, lets `read` take the next row from the reader's own buffer, if it can. */
  tryReadInPlace(read: ReadLine): object | undefined {
    return this.#at < this.#text.length ? undefined : this.reader.readInPlace(read);
  }

  /** After `begin`, lets `read` take the row. If that returns `undefined`, the row is still to be cut. */
  tryRead(read: ReadLine): object | undefined {
    if (this.#error) return undefined;
    const start = this.#at;
    const end = lineBreak(this.#text, start);
    // Past the row first, since a cell may look at the rows ahead.
    this.#endRow(end);
    const value = read(this.#text, start, end);
    if (value === undefined) this.#at = start;
    return value;
  }

  /** After `begin`, returns the row's cells. */
  cut(): string[] {
    const { separator } = this.dialect;
    const cells: string[] = [];
    let text = this.#text;
    let rowEnd = (this.#rowEnd = lineBreak(text, this.#at));
    for (let at = this.#at; at <= rowEnd; at++) {
      const end = cellEnd(text, at, rowEnd, separator);
      // Most cells have no quote and no space at either end, and those come first in ASCII.
      if (at === end || (text.charCodeAt(at) > QUOTE && text.charCodeAt(end - 1) > SPACE)) {
        cells.push(text.slice(at, end));
        at = end;
      } else {
        cells.push(this.#readCell(at, end, cells.length));
        text = this.#text;
        rowEnd = this.#rowEnd;
        at = this.#at;
      }
    }
    this.#endRow(rowEnd);
    if (this.#error) throw this.#error();
    return cells;
  }

  /** Passes over the rest of the line, whatever quotes it holds. */
  skipLine(): void {
    if (this.begin()) this.#endRow(lineBreak(this.#text, this.#at));
  }

  /** Returns the error for a fault of the last row. */
  errorFor({ reason, expected, hint, index }: Fault, line: number = this.line): ParseError {
    const { reader, text } = this;
    const column = index === undefined ? undefined : index + 1;
    const details = { line, text, expected, hint, column, file: reader.origin.file };
    return errorAt(reader.placeOf(line), reason, details);
  }

  #continued(reader: BufferedReader, dialect: Dialect): Rows {
    const rows = new Rows(reader, dialect);
    rows.#text = this.#text;
    rows.#at = this.#at;
    return rows;
  }

  /** Moves to the next row, and returns whether there is one. */
  begin(): boolean {
    this.#error = undefined;
    if (this.#at >= this.#text.length) {
      this.#text = this.#nextLine() ?? "";
      this.#at = 0;
    }
    this.line = this.reader.lastLine;
    this.#earlierText = "";
    this.#rowStart = this.#at;
    this.#rowBytes = 0;
    return this.#text !== "";
  }

  #endRow(rowEnd: number): void {
    const text = this.#text;
    const isCrlf =
      rowEnd + 1 < text.length &&
      text.charCodeAt(rowEnd) === CR &&
      text.charCodeAt(rowEnd + 1) === LF;
    this.#at = rowEnd + (isCrlf ? 2 : 1);
  }

  /** A line with a bad byte is cut all the same, since its quotes show where the row ends. */
  #nextLine(): string | undefined {
    try {
      return this.reader.nextRawLine();
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
      this.#error ??= () => error;
      return `${error.text}\n`;
    }
  }

  /** Returns any cell, and moves to its end. `end` is that end, if the cell is not in quotes. */
  #readCell(start: number, end: number, index: number): string {
    const text = this.#text;
    const first = this.#skipSpaces(text, start, end);
    if (first === end || text.charCodeAt(first) !== QUOTE) {
      this.#at = end;
      if (!this.dialect.trim) return text.slice(start, end);
      return text.slice(first, this.#trimEnd(text, first, end));
    }
    const firstLine = this.reader.lastLine;
    const cell = this.#readQuoted(first + 1, index);
    if (this.reader.lastLine !== firstLine || this.#at > this.#rowEnd)
      this.#rowEnd = lineBreak(this.#text, this.#at);
    const stray = this.#skipSpaces(this.#text, this.#at, this.#rowEnd);
    this.#at = cellEnd(this.#text, stray, this.#rowEnd, this.dialect.separator);
    if (stray < this.#at) this.#refuseStray(this.#text.slice(stray, this.#at), firstLine, index);
    return cell;
  }

  /** Returns the cell whose text begins at `start`, and moves past its closing quote. */
  #readQuoted(start: number, index: number): string {
    const close = closingQuote(this.#text, start);
    this.#at = close + 1;
    const cell = close < 0 ? this.#readLines(start, index) : this.#text.slice(start, close);
    return cell.includes('"') ? cell.replaceAll('""', '"') : cell;
  }

  /** The same for a cell that goes on past its first line. */
  #readLines(start: number, index: number): string {
    const firstLine = this.reader.lastLine;
    const head = this.#text;
    let chunks = "";
    let lines: string[] = [];
    this.#at = head.length;
    this.#rowBytes ||= byteLength(head);
    for (;;) {
      const line = this.#nextLine();
      if (line === undefined) throw this.#openQuote(firstLine, index, start, "never closes");
      this.#rowBytes += byteLength(line);
      if (this.#rowBytes > LONGEST_LINE)
        throw this.#openQuote(firstLine, index, start, `does not close within ${ROW_LIMIT}`);
      const close = closingQuote(line, 0);
      if (close >= 0) {
        const middle = chunks + lines.join("");
        this.#earlierText += head.slice(this.#rowStart) + middle;
        this.#rowStart = 0;
        this.#text = line;
        this.#at = close + 1;
        return head.slice(start) + middle + line.slice(0, close);
      }
      if (lines.push(line) === LINES_PER_CHUNK) {
        chunks += lines.join("");
        lines = [];
      }
    }
  }

  #openQuote(line: number, index: number, start: number, outcome: string): ParseError {
    this.hasOpenQuote = true;
    const cell = excerpt(this.#text.slice(start).trimEnd());
    const reason = `column ${index + 1}: the quote before ${cell} ${outcome}`;
    return this.errorFor({ reason, expected: "a closing quote", index }, line);
  }

  #refuseStray(stray: string, line: number, index: number): void {
    const { lastLine } = this.reader;
    this.#error ??= () => {
      const where = lastLine === line ? "" : `, which is on line ${lastLine}`;
      const reason = `column ${index + 1}: ${excerpt(stray)} follows the cell's closing quote${where}; inside quotes, a quote is written twice`;
      return this.errorFor({ reason, expected: "the end of the cell", index }, line);
    };
  }

  #isPadding(unit: number): boolean {
    return (unit === SPACE || unit === TAB) && unit !== this.#separatorUnit;
  }

  #skipSpaces(text: string, at: number, end: number): number {
    while (at < end && this.#isPadding(text.charCodeAt(at))) at++;
    return at;
  }

  #trimEnd(text: string, start: number, end: number): number {
    while (end > start && this.#isPadding(text.charCodeAt(end - 1))) end--;
    return end;
  }
}

/** Whether the cells from `start` on are all empty. */
export function areEmpty(cells: readonly string[], start: number = 0): boolean {
  for (let index = start; index < cells.length; index++) if (cells[index] !== "") return false;
  return true;
}
