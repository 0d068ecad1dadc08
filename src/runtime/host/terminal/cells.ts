// Where a terminal puts text.
import { widthOf } from "./readline.js";

/** `column` may equal the width: a terminal wraps only when the next character comes. */
export interface Place {
  row: number;
  column: number;
}

const TAB = 9;

/** The place after `text`, or after as much of it as stays above `rowLimit`, with that length. */
export function advance(
  { row, column }: Place,
  text: string,
  columns: number,
  rowLimit: number = Infinity,
): Place & { length: number } {
  let length = 0;
  while (length < text.length) {
    const codePoint = text.codePointAt(length)!;
    const width = widthOf(codePoint);
    if (codePoint === TAB) column = Math.max(column, Math.min((column | 7) + 1, columns - 1));
    else if (column + width <= columns) column += width;
    else if (row + 1 < rowLimit) [row, column] = [row + 1, width];
    else break;
    length += codePoint > 0xffff ? 2 : 1;
  }
  return { row, column, length };
}

/** The place after a line that starts at column 0, and may hold colour codes. */
export function placeAfterLine(text: string, columns: number): Place {
  const plain = process.getBuiltinModule("node:util").stripVTControlCharacters(text);
  return advance({ row: 0, column: 0 }, plain.replace(/[^\t\P{Cc}]/gu, ""), columns);
}

/** The rows that one line takes. It may hold colour codes. */
export function rowsOf(text: string, columns: number): number {
  return placeAfterLine(text, columns).row + 1;
}

/** Whether `index` lies inside a surrogate pair, or between a character and its combining marks. */
export function splitsCell(text: string, index: number): boolean {
  if (index <= 0 || index >= text.length) return false;
  return text.codePointAt(index - 1)! > 0xffff || widthOf(text.codePointAt(index)!) === 0;
}

export function cellBefore(text: string, index: number): number {
  do index--;
  while (splitsCell(text, index));
  return Math.max(0, index);
}

export function cellAfter(text: string, index: number): number {
  do index++;
  while (splitsCell(text, index));
  return Math.min(text.length, index);
}
