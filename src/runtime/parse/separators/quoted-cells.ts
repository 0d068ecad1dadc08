// Finds the quoted cells of a line of CSV, which `Split` and patterns do not read.
import { excerpt } from "../excerpt.js";
import { codePointsIn } from "../../format/layout.js";
import { Mismatch } from "../parser.js";

/** The separators of tables whose cells may be quoted. */
export const TABLE_SEPARATORS: readonly string[] = [",", ";", "\t"];
export const QUOTES_HINT = "parseCsv! reads quoted cells";

export const QUOTE = 34;

/** Returns the first quote from `at` on that is not doubled, or -1. */
export function closingQuote(line: string, at: number): number {
  let quote = line.indexOf('"', at);
  while (quote >= 0 && line.charCodeAt(quote + 1) === QUOTE) quote = line.indexOf('"', quote + 2);
  return quote;
}

/** Whether only spaces stand between index `at` and the edge of its cell, in the direction `step`. */
function isAtEdge(text: string, at: number, step: 1 | -1, separator: string): boolean {
  do at += step;
  while (text[at] === " ");
  return (text[at] ?? separator) === separator;
}

/** Returns the first quoted cell that `isWanted`, with its quotes. It takes linear time. */
export function findQuotedCell(
  text: string,
  separator: string,
  isWanted: (cell: string, start: number) => boolean,
): { cell: string; start: number } | undefined {
  for (let start = text.indexOf('"'); start >= 0; start = text.indexOf('"', start + 1)) {
    if (!isAtEdge(text, start, -1, separator)) continue;
    const close = closingQuote(text, start + 1);
    if (close < 0 || !isAtEdge(text, close, 1, separator)) continue;
    const cell = text.slice(start, close + 1);
    if (isWanted(cell, start)) return { cell, start };
    start = close;
  }
  return undefined;
}

/** Returns the mismatch of a line that `separator` would cut inside a quoted cell, if it is one. */
export function checkQuotes(text: string, separator: string): Mismatch | undefined {
  const found = findQuotedCell(text, separator, (cell) => cell.includes(separator));
  if (!found) return undefined;
  const column = codePointsIn(text.slice(0, found.start)) + 1;
  const detail = `${excerpt(found.cell.slice(1, -1))} has the separator inside its quotes`;
  return new Mismatch(detail, column, QUOTES_HINT);
}
