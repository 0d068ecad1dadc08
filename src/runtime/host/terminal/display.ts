import { advance, cellBefore, placeAfterLine, rowsOf, splitsCell, type Place } from "./cells.js";

export interface Size {
  columns: number;
  rows: number;
}

export interface Screen {
  write(text: string): void;
  size(): Size;
}

const CLEAR_BELOW = "\x1b[J";

function step(count: number, forward: string, back: string): string {
  return count === 0 ? "" : `\x1b[${Math.abs(count)}${count > 0 ? forward : back}`;
}

function sharedStart(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a.charCodeAt(length) === b.charCodeAt(length)) length++;
  return length;
}

/**
 * Draws an answer after a prompt that is on the screen already. It sends only what changed and
 * moves only relatively, so it spares even a prompt that it does not know, where readline's own
 * drawing would erase the line.
 */
export class Display {
  private readonly device: Screen;
  private readonly prompt: string;
  private readonly isHidden: boolean;
  /** The prompt went to a pipe, so it may be on the screen (`| tee`) or not (`| cat > file`). */
  private isPromptUncertain: boolean;
  private text: string = "";
  private cursor: number = 0;
  /** The first row that is still in view. The prompt starts on row 0. */
  private top: number = 0;
  private columns: number = 0;

  constructor(
    device: Screen,
    prompt: string,
    isHidden: boolean,
    isPromptUncertain: boolean = false,
  ) {
    this.isPromptUncertain = isPromptUncertain;
    this.isHidden = isHidden;
    this.device = device;
    this.prompt = prompt;
  }

  /** Starts again at the beginning of the cursor's row. */
  redrawPrompt(): void {
    this.device.write(`\r${CLEAR_BELOW}${this.prompt}`);
    [this.text, this.cursor, this.top] = ["", 0, 0];
    this.isPromptUncertain = false;
  }

  /**
   * Removes the prompt and the answer, and leaves the cursor at the start of their first visible
   * row. Returns how many rows they took. Call `redrawPrompt` before drawing again.
   */
  erase(): number {
    const { columns, rows } = this.device.size();
    this.columns = columns;
    // Above an uncertain prompt's last row there may be other output, which must stay.
    const here = this.isPromptUncertain ? 0 : this.cursorPlace(this.text, this.cursor).row;
    const height = this.isPromptUncertain ? 1 : rowsOf(this.prompt + this.text, columns);
    const top = Math.min(here, Math.max(this.top, height - rows));
    this.device.write(`${step(top - here, "B", "A")}\r${CLEAR_BELOW}`);
    [this.text, this.cursor, this.top] = ["", 0, 0];
    return height - top;
  }

  /** Shows the rest of the last line, and leaves it. */
  finish(text: string, ending: string = "\r\n"): void {
    if (this.isHidden) return this.device.write(ending);
    // Text that only grew needs no layout, which keeps a long paste quick.
    if (this.cursor === this.text.length && text.startsWith(this.text)) {
      return this.device.write(text.slice(this.text.length) + ending);
    }
    this.show(text, text.length);
    this.device.write(ending);
  }

  show(whole: string, cursor: number): void {
    if (this.isHidden || (whole === this.text && cursor === this.cursor)) return;
    const { columns, rows } = this.device.size();
    this.columns = columns;
    if (this.isPromptUncertain && this.mayReachMargin(whole)) this.redrawPrompt();
    const target = this.cursorPlace(whole, cursor);
    const isAppended = this.cursor === this.text.length && whole.startsWith(this.text);
    let from = isAppended ? this.cursor : this.startOfChange(whole);
    const start = this.placeAfter(whole, from);
    const here = this.cursorPlace(this.text, this.cursor);
    let output = "";
    if (Math.min(start.row, target.row) < this.top || (!isAppended && start.column === columns)) {
      // The cursor cannot reach what has scrolled away, so the view is drawn afresh.
      output = `${step(this.top - here.row, "B", "A")}\r${CLEAR_BELOW}`;
      this.top = target.row - (rows >> 1);
      if (this.top <= this.placeAfter("", 0).row)
        [this.top, from, output] = [0, 0, output + this.prompt];
      else from = this.lengthAbove(whole, this.top);
    } else if (!isAppended) output = this.move(here, start) + CLEAR_BELOW;
    this.top = Math.max(this.top, target.row - rows + 1);
    const text = whole.slice(0, this.lengthAbove(whole, this.top + rows));
    output += text.slice(from);
    if (cursor < text.length) output += this.move(this.placeAfter(text, text.length), target);
    [this.text, this.cursor] = [text, cursor];
    this.device.write(output);
  }

  private startOfChange(text: string): number {
    let from = sharedStart(this.text, text);
    while (splitsCell(text, from) || splitsCell(this.text, from)) from--;
    // From the cell before a wrap, so that the terminal still knows the rows as one line.
    return this.placeAfter(text, from).column === this.columns ? cellBefore(text, from) : from;
  }

  private mayReachMargin(text: string): boolean {
    const { row, column } = this.placeAfter(text, text.length);
    return row > 0 || column >= this.columns;
  }

  private afterPrompt(): Place {
    return placeAfterLine(this.prompt, this.columns);
  }

  private placeAfter(text: string, length: number): Place {
    return advance(this.afterPrompt(), text.slice(0, length), this.columns);
  }

  private lengthAbove(text: string, row: number): number {
    return advance(this.afterPrompt(), text, this.columns, row).length;
  }

  private cursorPlace(text: string, cursor: number): Place {
    const place = this.placeAfter(text, cursor);
    const wraps = place.column === this.columns && cursor < text.length;
    return wraps ? { row: place.row + 1, column: 0 } : place;
  }

  private move(from: Place, to: Place): string {
    // Terminals disagree on where a step back from the margin leads.
    const [reset, column] = from.column === this.columns ? ["\r", 0] : ["", from.column];
    return reset + step(to.row - from.row, "B", "A") + step(to.column - column, "C", "D");
  }
}
