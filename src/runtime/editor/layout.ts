// Computes the row and column at which a terminal shows each part of a line.
import { graphemes } from "../format/graphemes.js";
import { lazyPattern } from "../format/lazy-pattern.js";
import { codePointWidth, graphemeWidth, replaceEscapes } from "../format/width.js";

/** A cell. `column` may equal the width: a terminal wraps only when the next character comes. */
export interface ScreenCell {
  row: number;
  column: number;
}

const TAB_STOP = 8;

const DISPUTED = /* @__PURE__ */ lazyPattern(
  "[\\p{Cf}\\p{VS}\\p{Me}\\p{Emoji_Modifier}\\p{RI}\\p{Mc}\\u0e33\\u0eb3\\ud7b0-\\ud7ff\\uff9e\\uff9f" +
    "\\u2630-\\u2637\\u268a-\\u268f\\u4dc0-\\u4dff\\u{16fe0}-\\u{1d376}\\u{1f6d5}-\\u{1faff}]",
);

/**
 * Whether terminals disagree on the width of `text`: a family emoji takes 2 columns, or 6. They do
 * for joiners, variation selectors, keycaps, skin tones, flags, vowel signs that take room, and
 * symbols that are wide only in recent versions of Unicode.
 */
function hasAmbiguousWidth(text: string): boolean {
  return /[^\t -~]/.test(text) && DISPUTED().test(text);
}

/** Returns the most columns that a terminal may use: one that joins nothing draws every part. */
function greatestWidth(grapheme: string): number {
  if (!hasAmbiguousWidth(grapheme)) return graphemeWidth(grapheme);
  let width = 0;
  for (const part of grapheme) {
    const isAstral = part.length > 1;
    width += isAstral ? 2 : Math.max(1, codePointWidth(part.charCodeAt(0)));
  }
  return width;
}

/** Returns the place after `text`, and calls `onWrap` with the index that starts each new row. */
function advance(
  { row, column }: ScreenCell,
  text: string,
  columns: number,
  widthOf: (grapheme: string) => number,
  onWrap?: (index: number) => void,
): ScreenCell {
  let index = 0;
  for (const grapheme of graphemes(text)) {
    const width = widthOf(grapheme);
    if (grapheme === "\t") {
      // A tab stops at the margin, and never wraps.
      const stop = column - (column % TAB_STOP) + TAB_STOP;
      column = Math.max(column, Math.min(stop, columns - 1));
    } else if (width === 0 || column === 0 || column + width <= columns) column += width;
    else {
      row++;
      column = width;
      onWrap?.(index);
    }
    index += grapheme.length;
  }
  return { row, column };
}

function positionAfterLine(text: string, columns: number, widthOf = graphemeWidth): ScreenCell {
  return advance({ row: 0, column: 0 }, replaceEscapes(text), columns, widthOf);
}

/** Returns the rows that one line takes. It may hold colour codes. */
export function rowsOf(text: string, columns: number): number {
  return positionAfterLine(text, columns).row + 1;
}

/**
 * The rows of an answer after its prompt, which starts row 0.
 *
 * Where terminals disagree on a width, they would also wrap in different places. Such a line gets
 * line breaks of its own, early enough for any terminal. Its rows are then certain, and its
 * columns are upper bounds.
 */
export class LineLayout {
  readonly text: string;
  readonly columns: number;
  readonly hasAmbiguousWidth: boolean;
  /** Where the answer starts. */
  readonly origin: ScreenCell;
  /** The index at which each row starts, from the origin's row on. */
  readonly #starts: number[] = [0];

  constructor(prompt: string, text: string, columns: number) {
    this.text = text;
    this.columns = columns;
    this.hasAmbiguousWidth = hasAmbiguousWidth(prompt) || hasAmbiguousWidth(text);
    // The terminal wraps the prompt, so its row is a best guess.
    const { row } = positionAfterLine(prompt, columns);
    const widest = positionAfterLine(prompt, columns, greatestWidth);
    this.origin = { row, column: widest.row === row ? widest.column : columns };
    this.#advance(this.origin, text, (index) => this.#starts.push(index));
  }

  /** Whether the rows are split by line breaks, and not by the terminal's wrapping. */
  get hasBreaks(): boolean {
    return this.hasAmbiguousWidth && this.#starts.length > 1;
  }

  /** Returns the index at which `row` starts, or the text's length below the last row. */
  startOf(row: number): number {
    return this.#starts[Math.max(0, row - this.origin.row)] ?? this.text.length;
  }

  /** Returns the place that writing the text up to `index` leads to. */
  positionAfter(index: number): ScreenCell {
    return this.#positionIn(this.#rowOf(index - 1), index);
  }

  /** Returns the place of a cursor at `index`, which at a wrap is on the later row. */
  cursorAt(index: number): ScreenCell {
    return this.#positionIn(this.#rowOf(index), index);
  }

  /** Returns what to write for the text from the start of `row` up to `end`. */
  render(row: number, end: number): string {
    if (!this.hasAmbiguousWidth) return this.text.slice(this.startOf(row), end);
    const rows: string[] = [];
    for (let next = Math.max(row, this.origin.row); this.startOf(next) < end; next++) {
      rows.push(this.text.slice(this.startOf(next), Math.min(end, this.startOf(next + 1))));
    }
    return rows.join("\r\n");
  }

  #rowOf(index: number): number {
    const rowsAbove = this.#starts.filter((start) => start <= index).length - 1;
    return this.origin.row + Math.max(0, rowsAbove);
  }

  #positionIn(row: number, index: number): ScreenCell {
    const start = row === this.origin.row ? this.origin : { row, column: 0 };
    return this.#advance(start, this.text.slice(this.startOf(row), index));
  }

  #advance(start: ScreenCell, text: string, onWrap?: (index: number) => void): ScreenCell {
    return advance(
      start,
      text,
      this.columns,
      this.hasAmbiguousWidth ? greatestWidth : graphemeWidth,
      onWrap,
    );
  }
}
