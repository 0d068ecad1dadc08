// Explains a line that `parseLines!` refuses because it comes from a CSV file.
import { codePointsIn } from "../../format/layout.js";
import { excerpt } from "../../parse/excerpt.js";
import { Mismatch } from "../../parse/parser.js";
import {
  findQuotedCell,
  QUOTES_HINT,
  TABLE_SEPARATORS,
} from "../../parse/separators/quoted-cells.js";

/** How much of a line is searched, so that an explanation takes constant time. */
const SAMPLE_LENGTH = 1000;

/** Whether `text` has several cells, and none of them starts like a number or a date. */
function looksLikeHeader(text: string): boolean {
  const cells = text.split(/[,;|\t]/);
  return cells.length > 1 && !cells.some((cell) => /^[^\p{L}\d]*\d/u.test(cell));
}

/** Returns a quoted cell that holds its separator, or the `column` at which `text` was refused. */
function quotedCellAtFault(text: string, column: number = 0): string | undefined {
  for (const separator of TABLE_SEPARATORS) {
    const found = findQuotedCell(text, separator, (cell, start) => {
      const offset = column - 1 - codePointsIn(text.slice(0, start));
      const isCut = cell.includes(separator) && cell !== text;
      return isCut || (offset >= 0 && offset < codePointsIn(cell));
    });
    if (found) return found.cell;
  }
  return undefined;
}

/** Returns `mismatch`, with a word on the header or the quotes if `text` has them. */
export function withTableHint(mismatch: Mismatch, text: string, isFirstLine: boolean): Mismatch {
  const { detail, column } = mismatch;
  const adding = (note: string, hint: string): Mismatch =>
    new Mismatch(detail ? `${detail}; ${note}` : note, column, hint);
  const sample = text.slice(0, SAMPLE_LENGTH);
  if (isFirstLine && looksLikeHeader(sample))
    return adding("the line looks like a header", "parseCsv! reads a file with a header");
  const cell = mismatch.hint === QUOTES_HINT ? undefined : quotedCellAtFault(sample, column);
  if (cell === undefined) return mismatch;
  return adding(`the quotes around ${excerpt(cell.slice(1, -1))} are read as text`, QUOTES_HINT);
}
