import { graphemeStart } from "../format/graphemes.js";
import { replaceEscapes } from "../format/width.js";
import { LineLayout, type ScreenCell } from "./layout.js";

export interface Size {
  columns: number;
  rows: number;
}

/** The size to assume for a terminal that does not report one. */
export const DEFAULT_SIZE: Size = { columns: 80, rows: 24 };

/** Where a `Display` draws. The host provides it. */
export interface TerminalOutput {
  write(text: string): void;
  size(): Size;
}

/** How a drawing starts. */
interface DrawStart {
  /** Moves to where the text is to be written, and clears what is outdated. */
  sequence: string;
  /** The index that the text is written from. Without it, that is the first row in view. */
  from?: number;
}

export const CLEAR_BELOW = "\x1b[J";
const SAVE_CURSOR = "\x1b7";
const RESTORE_CURSOR = "\x1b8";

/** Returns the sequence that moves `count` cells. `forward` and `back` are its final letters. */
function step(count: number, forward: string, back: string): string {
  return count === 0 ? "" : `\x1b[${Math.abs(count)}${count > 0 ? forward : back}`;
}

function moveToRow(from: number, to: number): string {
  return `${step(to - from, "B", "A")}\r`;
}

/** Returns the sequence that moves the cursor from one position to another. */
function move(from: ScreenCell, to: ScreenCell, columns: number): string {
  // Terminals disagree on where a step back from the margin leads.
  const reset = from.column === columns ? "\r" : "";
  const column = reset ? 0 : from.column;
  return reset + step(to.row - from.row, "B", "A") + step(to.column - column, "C", "D");
}

/** Returns the length of the whole graphemes that both texts start with. */
function sharedStart(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a.charCodeAt(length) === b.charCodeAt(length)) length++;
  return Math.min(graphemeStart(a, length), graphemeStart(b, length));
}

/** Drops the sequences that erase, so that a prompt can be written again in front of its answer. */
function withoutErasing(prompt: string): string {
  return replaceEscapes(prompt, (sequence) => (/\[\d*[JK]$/.test(sequence) ? "" : sequence));
}

/**
 * Draws an answer after a prompt that is on the screen already.
 *
 * Where it knows every width, it sends only what changed and moves only relatively, which spares
 * even a prompt that another process wrote. Elsewhere it counts no columns: it goes to the start of
 * a row, and writes the text up to the cursor again.
 */
export class Display {
  readonly #device: TerminalOutput;
  readonly #prompt: string;
  readonly #isHidden: boolean;
  /** The prompt went to a pipe, so it may be on the screen (`| tee`) or not (`| cat > file`). */
  #isPromptUncertain: boolean;
  /** Whether the answer's first column is unknown, so that only a saved cursor leads back to it. */
  #isOriginUnknown: boolean;
  #isOriginSaved: boolean = false;
  /** The layout that was drawn last. */
  #layout: LineLayout | undefined = undefined;
  /** The answer, down to the last row that is in view. */
  #text: string = "";
  #cursor: number = 0;
  /** The first row that is still in view. The prompt starts on row 0. */
  #top: number = 0;

  constructor(
    device: TerminalOutput,
    prompt: string,
    isHidden: boolean,
    isPromptUncertain: boolean = false,
  ) {
    this.#device = device;
    this.#prompt = prompt;
    this.#isHidden = isHidden;
    this.#isPromptUncertain = isPromptUncertain;
    this.#isOriginUnknown = isPromptUncertain || prompt === "";
  }

  /** Starts again at the beginning of the cursor's row. */
  redrawPrompt(): void {
    this.#device.write(this.#restart(0) + this.#prompt);
  }

  /**
   * Removes the prompt and the answer, and leaves the cursor at the start of their first visible
   * row. Returns how many rows they took. Call `redrawPrompt` before drawing again.
   */
  erase(): number {
    const { columns, rows } = this.#device.size();
    const shown = this.#shown(columns);
    // Above an uncertain prompt's last row there may be other output, which must stay.
    const here = this.#isPromptUncertain ? 0 : shown.cursorAt(this.#cursor).row;
    const height = this.#isPromptUncertain ? 1 : shown.positionAfter(this.#text.length).row + 1;
    const top = Math.min(here, Math.max(this.#top, height - rows));
    this.#device.write(this.#restart(here - top));
    return height - top;
  }

  /** Shows all of `text`, then writes `ending` after it. */
  finish(answer: string, ending: string = "\r\n"): void {
    if (this.#isHidden) return this.#device.write(ending);
    const text = this.visibleText(answer);
    // Text that only grew needs no layout, which keeps a long paste quick.
    if (this.#isAppended(text) && !this.#layout?.hasBreaks) {
      return this.#device.write(text.slice(this.#text.length) + ending);
    }
    this.#update(text, text.length);
    const layout = this.#layout;
    const top = this.#top;
    if (!layout?.hasBreaks) return this.#device.write(ending);
    // The terminal wraps a finished line itself, so that it can be copied as one line.
    const start = this.#goToRow(layout, layout.cursorAt(text.length).row, top, CLEAR_BELOW);
    this.#device.write(start + text.slice(layout.startOf(top)) + ending);
  }

  /** Updates the screen to show `answer`, with the cursor at index `cursor`. */
  show(answer: string, cursor: number): void {
    this.#update(this.visibleText(answer), this.visibleText(answer.slice(0, cursor)).length);
  }

  /** What stands on the screen for `text`. */
  protected visibleText(text: string): string {
    return text;
  }

  #update(whole: string, cursor: number): void {
    if (this.#isHidden || (whole === this.#text && cursor === this.#cursor)) return;
    const { columns, rows } = this.#device.size();
    const next = new LineLayout(this.#prompt, whole, columns);
    const end = next.positionAfter(whole.length);
    const reachesMargin = end.row > 0 || end.column >= columns;
    if (this.#isPromptUncertain && reachesMargin) this.redrawPrompt();
    const shown = this.#shown(columns);
    const needsSavedOrigin = this.#isOriginUnknown && !reachesMargin;
    // A tab's width depends on the column that it starts in.
    const hasUnknownTab = needsSavedOrigin && (whole.includes("\t") || this.#text.includes("\t"));
    const knowsWidths = !shown.hasAmbiguousWidth && !next.hasAmbiguousWidth && !hasUnknownTab;

    let output = "";
    if (knowsWidths || !needsSavedOrigin) this.#isOriginSaved = false;
    else if (!this.#isOriginSaved) output += this.#saveOrigin(shown);
    if (reachesMargin && !knowsWidths) this.#isOriginUnknown = false;

    const target = next.cursorAt(cursor);
    const { sequence, from } = knowsWidths
      ? this.#startAtChange(shown, next, target, rows)
      : this.#startAtRow(shown, next, target, rows);
    const firstRow = this.#top;
    this.#top = Math.max(this.#top, target.row - rows + 1);
    const length = next.startOf(this.#top + rows);
    output +=
      sequence + (from === undefined ? next.render(firstRow, length) : whole.slice(from, length));
    if (cursor < length) {
      const last = next.positionAfter(length);
      output += knowsWidths
        ? move(last, target, columns)
        : this.#goToRow(next, last.row, target.row) + whole.slice(next.startOf(target.row), cursor);
    }
    this.#layout = next;
    this.#text = whole.slice(0, length);
    this.#cursor = cursor;
    this.#device.write(output);
  }

  /** Returns the layout that is on the screen. A terminal wraps it anew when its width changes. */
  #shown(columns: number): LineLayout {
    const layout = this.#layout;
    if (layout && (layout.columns === columns || layout.hasBreaks)) return layout;
    return new LineLayout(this.#prompt, layout?.text ?? "", columns);
  }

  #isAppended(text: string): boolean {
    return this.#cursor === this.#text.length && text.startsWith(this.#text);
  }

  /** Forgets what was drawn, and returns the sequence that clears it from `rowsUp` rows above. */
  #restart(rowsUp: number): string {
    this.#layout = undefined;
    this.#text = "";
    this.#cursor = 0;
    this.#top = 0;
    this.#isPromptUncertain = this.#isOriginUnknown = this.#isOriginSaved = false;
    return moveToRow(rowsUp, 0) + CLEAR_BELOW;
  }

  /** Saves the answer's first column, while the text on the screen still has known widths. */
  #saveOrigin(shown: LineLayout): string {
    const back = move(shown.cursorAt(this.#cursor), shown.origin, shown.columns);
    this.#isOriginSaved = true;
    return (this.#text === "" ? "" : back) + SAVE_CURSOR + shown.render(0, this.#cursor);
  }

  /** Starts drawing at the first grapheme that changed. */
  #startAtChange(shown: LineLayout, next: LineLayout, target: ScreenCell, rows: number): DrawStart {
    const isAppended = this.#isAppended(next.text);
    let from = isAppended ? this.#cursor : sharedStart(this.#text, next.text);
    // From the grapheme before a wrap, so that the terminal still knows the rows as one line.
    if (!isAppended && next.positionAfter(from).column === next.columns) {
      from = graphemeStart(next.text, from - 1);
    }
    const start = next.positionAfter(from);
    const isOutOfReach = Math.min(start.row, target.row) < this.#top;
    if (isOutOfReach || (!isAppended && start.column === next.columns)) {
      return this.#startNewView(shown, next, target, rows);
    }
    if (isAppended) return { sequence: "", from };
    return {
      sequence: move(shown.cursorAt(this.#cursor), start, next.columns) + CLEAR_BELOW,
      from,
    };
  }

  /** Starts drawing at the first row in view, unless whole graphemes were added to the last row. */
  #startAtRow(shown: LineLayout, next: LineLayout, target: ScreenCell, rows: number): DrawStart {
    const here = shown.cursorAt(this.#cursor).row;
    const shared = sharedStart(this.#text, next.text);
    const addsToRow =
      shared === this.#text.length &&
      this.#cursor === shared &&
      next.positionAfter(next.text.length).row === here &&
      (here === shown.origin.row || (shown.hasBreaks && shown.columns === next.columns));
    if (addsToRow) return { sequence: "", from: shared };
    const top = this.#top;
    const keepsTop = shown.startOf(top) === next.startOf(top) && shared > next.startOf(top);
    if (top > 0 && (!keepsTop || target.row < top))
      return this.#startNewView(shown, next, target, rows);
    return { sequence: this.#goToRow(next, here, top, CLEAR_BELOW) };
  }

  /** Starts a new view around the cursor, which cannot reach rows that have scrolled away. */
  #startNewView(shown: LineLayout, next: LineLayout, target: ScreenCell, rows: number): DrawStart {
    const clear = moveToRow(shown.cursorAt(this.#cursor).row, this.#top) + CLEAR_BELOW;
    const top = target.row - Math.floor(rows / 2);
    this.#top = top > next.origin.row ? top : 0;
    return { sequence: this.#top === 0 ? clear + this.#prompt : clear };
  }

  /** Returns the sequence that goes to where the answer starts in `row`, counting no columns. */
  #goToRow(layout: LineLayout, from: number, row: number, clear: string = ""): string {
    if (row > layout.origin.row) return moveToRow(from, row) + clear;
    if (this.#isOriginSaved) return RESTORE_CURSOR + clear;
    return moveToRow(from, 0) + clear + withoutErasing(this.#prompt);
  }
}
