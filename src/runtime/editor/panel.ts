// Draws rows below a question, and takes them away again.
//
// No row wraps, and a change draws all of them again. The cursor is never hidden, so no way out can
// leave it so.
import { CLEAR_BELOW, type Size } from "./display.js";
import { LineLayout, rowsOf } from "./layout.js";
import type { WidgetContext } from "./widget.js";

const CLEAR_ROW = "\x1b[K";
/** Clears from the start of a row down. tmux would copy a screen that is cleared from its corner. */
const CLEAR_ALL = /* @__PURE__ */ CLEAR_ROW.concat("\x1b[C", CLEAR_BELOW, "\r");
/** A terminal may find an emoji wider than we do. With wrapping off, the row is still one row. */
const WRAP_OFF = "\x1b[?7l";
const WRAP_ON = "\x1b[?7h";

/** The answer so far, which stands after the prompt and holds the cursor. */
export interface Answer {
  text: string;
  cursor: number;
  paint?: ((text: string) => string) | undefined;
}

/** Returns the sequence that goes to a column, `rows` rows above. */
function moveTo(rows: number, column: number = 0): string {
  return `${rows > 0 ? `\x1b[${rows}A` : ""}\r${column > 0 ? `\x1b[${column}C` : ""}`;
}

/** Returns the sequence that clears the screen from `rows` rows above the cursor. */
export function clearFrom(rows: number): string {
  return moveTo(rows) + CLEAR_ALL;
}

export class Panel {
  readonly #context: WidgetContext;
  /** Whether the terminal wraps its rows anew when the window's width changes. */
  readonly #rewraps: boolean;
  #rows: string[] = [];
  /** Set if the cursor is in the question's own rows, and not on the last row below them. */
  #answer: Answer | undefined = undefined;
  /** The window's size when the rows were drawn. */
  #size: Size;
  /** The rows of ours that a low window has pushed off its top. A taller one brings them back. */
  #scrolledAway: number = 0;

  constructor(context: WidgetContext, rewraps: boolean) {
    this.#context = context;
    this.#rewraps = rewraps;
    this.#size = context.output.size();
  }

  get isDrawn(): boolean {
    return this.#rows.length > 0;
  }

  get wasResized(): boolean {
    const { columns, rows } = this.#context.output.size();
    return columns !== this.#size.columns || rows !== this.#size.rows;
  }

  /** The room below the question and `answer`. A terminal may wrap at its last column, which stays free. */
  room(answer: string = ""): Size {
    const { output, heading, prompt } = this.#context;
    const { columns, rows } = output.size();
    const lines = (heading + prompt + answer).split("\n");
    return {
      columns: columns - 1,
      rows: lines.reduce((rest, line) => rest - rowsOf(line, columns), rows),
    };
  }

  /** Draws `rows`, and leaves the cursor in `place`: an answer, or a column of the last row. */
  draw(rows: string[], place: Answer | number): void {
    const { output, prompt } = this.#context;
    const body = `${WRAP_OFF}${rows.map((row) => CLEAR_ROW + row).join("\r\n")}${CLEAR_BELOW}${WRAP_ON}`;
    if (typeof place === "number") {
      output.write(
        (this.isDrawn ? moveTo(this.#rows.length - 1) : "\r\n") + body + moveTo(0, place),
      );
    } else {
      const { text, cursor, paint = String } = place;
      const layout = new LineLayout(prompt, text, this.#size.columns);
      const { row, column } = layout.cursorAt(cursor);
      const below = layout.positionAfter(text.length).row - row + rows.length;
      output.write(`${paint(layout.render(0, text.length))}\r\n${body}${moveTo(below, column)}`);
    }
    this.#rows = rows;
    this.#answer = typeof place === "number" ? undefined : place;
  }

  /** Removes the prompt and all below it. Returns how many rows they took. */
  erase(): number {
    const { output } = this.#context;
    const above = this.#rowsAboveCursor();
    const height = above + 1 + (this.#answer ? this.#rows.length : 0);
    const all = above + this.#scrolledAway;
    output.write(clearFrom(all));
    this.#scrolledAway = Math.max(0, all + 1 - output.size().rows);
    this.#rows = [];
    this.#answer = undefined;
    return height;
  }

  /** Starts again with the prompt, at the beginning of the cursor's row. */
  redrawPrompt(): void {
    const { output, prompt } = this.#context;
    output.write(clearFrom(0) + prompt);
    this.#rows = [];
    this.#answer = undefined;
    this.#size = output.size();
  }

  /** Counts the rows from the question's first to the cursor's, as a resize may have left them. */
  #rowsAboveCursor(): number {
    const { output, prompt } = this.#context;
    const { columns } = this.#rewraps ? output.size() : this.#size;
    const rows = this.#rows;
    const answer = this.#answer;
    if (answer) return new LineLayout(prompt, answer.text, columns).cursorAt(answer.cursor).row;
    const isNarrower = columns < this.#size.columns;
    const heights = rows.map((row, index) =>
      isNarrower && index < rows.length - 1 ? rowsOf(row, columns) : 1,
    );
    return heights.reduce((sum, height) => sum + height, rowsOf(prompt, columns) - 1);
  }
}
