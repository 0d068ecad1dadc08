// Ranges, edits and line numbers in source text.

/** Offsets in UTF-16 code units. `end` is not included. */
export interface Range {
  /** The offset at which the range starts. */
  start: number;
  /** The offset just after its end. */
  end: number;
}

/**
 * Replaces a range of the source. Offsets count UTF-16 code units, and `end` is not included.
 *
 * @example
 * ```ts
 * import { type TextEdit } from "printbang/transform";
 *
 * const addBang: TextEdit = { start: 7, end: 7, newText: "!" };
 * ```
 */
export interface TextEdit extends Range {
  /** The text to put in its place. */
  newText: string;
}

/** Returns `code` with the edits made. They must be in source order and must not overlap. */
export function applyEdits(code: string, edits: readonly TextEdit[]): string {
  const parts: string[] = [];
  let at = 0;
  for (const edit of edits) {
    parts.push(code.slice(at, edit.start), edit.newText);
    at = edit.end;
  }
  parts.push(code.slice(at));
  return parts.join("");
}

/** Returns how many items at the start of a sorted list pass `test`, by binary search. */
export function countLeading<T>(items: readonly T[], test: (item: T) => boolean): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (test(items[middle]!)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Each of JavaScript's line terminators. */
export const LINE_BREAK = /\r\n?|[\n\u2028\u2029]/g;

/** Converts offsets to lines and columns, both counted from 0, as JavaScript counts them. */
export class LineIndex {
  private readonly code: string;
  private readonly starts: number[];

  constructor(code: string) {
    this.code = code;
    // A byte-order mark takes no column.
    this.starts = [code.startsWith("\ufeff") ? 1 : 0];
    for (const match of code.matchAll(LINE_BREAK)) this.starts.push(match.index + match[0].length);
  }

  lineOf(offset: number): number {
    return Math.max(0, countLeading(this.starts, (start) => start <= offset) - 1);
  }

  position(offset: number): { line: number; column: number } {
    const line = this.lineOf(offset);
    return { line, column: Math.max(0, offset - this.starts[line]!) };
  }

  /** The line's range, without its line break. */
  range(line: number): Range {
    const start = this.starts[line] ?? this.code.length;
    const next = this.starts[line + 1];
    if (next === undefined) return { start, end: this.code.length };
    return { start, end: next - (this.code.startsWith("\r\n", next - 2) ? 2 : 1) };
  }

  /** The spaces and tabs that start the line of `offset`. */
  indentationAt(offset: number): string {
    const start = this.starts[this.lineOf(offset)]!;
    let end = start;
    while (this.code[end] === " " || this.code[end] === "\t") end++;
    return this.code.slice(start, end);
  }
}
