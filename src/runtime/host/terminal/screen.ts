/* eslint-disable no-control-regex */
import { CLEAR_BELOW, type TerminalOutput } from "../../editor/display.js";
import { textWidth } from "../../format/width.js";
import { concat, toBytes } from "../../io/bytes.js";
import { writeAll } from "../../stdio/descriptor.js";
import type { Host } from "../../stdio/host.js";
import { fstatSync } from "../platform/builtins.js";
import { rowsOf } from "../../editor/layout.js";
import { clearFrom } from "../../editor/panel.js";
import type { Widget } from "../../editor/widget.js";
import type { UnfinishedLine, UnfinishedLines } from "../output/unfinished-lines.js";

const LF = 10;
const HIDE_CURSOR = "\x1b[?25l";
const SHOW_CURSOR = "\x1b[?25h";
/** A move to the first column, which is how a spinner starts its line again. */
const TO_FIRST_COLUMN = /\r|\x1b\[(?:[01]?G|\d*(?:;1)?H|\d{3,}D|\d*[EF])/;
/** An unfinished line that is held back is shortened, or ended, at this many bytes. */
const MAX_HELD_BYTES = 16_384;
/** How long `tee` is given to pass piped output on to the screen. */
const PIPE_DELAY_MS = 20;

/** What a line shows: the text after its last return to the first column. */
export function lastFrameOf(line: UnfinishedLine | string): string {
  return String(line).split(TO_FIRST_COLUMN).at(-1)!;
}

/** Whether a line redraws itself, as a spinner or a progress bar does. */
function isAnimated(line: string): boolean {
  if (line.includes(HIDE_CURSOR) || line.endsWith("\r")) return true;
  // It has returned to the first column at least twice.
  return line.split(TO_FIRST_COLUMN, 3).length > 2;
}

/** A question that waits for its answer while the event loop runs. */
export interface WaitingQuestion {
  /** The finished lines that belong to it and stand above its prompt's row. */
  heading: string;
  /** The prompt's own row. */
  row: string;
  /** Draws and erases that row with the answer so far. Absent where the terminal edits the line. */
  widget: Pick<Widget, "redrawPrompt" | "draw" | "erase"> | undefined;
}

/** A host whose `write` offers all output to its `screen` first. */
export interface HostWithScreen extends Host {
  /** Set while output has to go above a question, also what does not pass through `write`. */
  screen?: TerminalScreen | undefined;
}

/**
 * Tracks the bottom row of the terminal, and keeps other output off a prompt's row.
 *
 * Before a prompt shows, `hideAnimation`, `startRow` and `splitRow` clear its row of other text.
 * From `showQuestion` to `releaseOutput` it is the host's `screen`, a layer that the program's output
 * passes through: a finished line is written above the question, and an unfinished one is held back.
 */
export class TerminalScreen {
  readonly #host: HostWithScreen;
  readonly #output: TerminalOutput;
  readonly #lines: UnfinishedLines;
  readonly #line: UnfinishedLine;
  /** False for a terminal that may not know escape sequences. */
  readonly #canErase: boolean;
  /** The unfinished lines that are held back, by descriptor. */
  readonly #held: Map<number, Uint8Array> = new Map();
  #question: WaitingQuestion | undefined = undefined;
  /** When the question was erased, if it has not been drawn again. */
  #erasedAt: number | undefined = undefined;
  #isPrintingAbove: boolean = false;

  constructor(
    host: HostWithScreen,
    output: TerminalOutput,
    lines: UnfinishedLines,
    canErase: boolean,
  ) {
    this.#host = host;
    this.#output = output;
    this.#lines = lines;
    this.#line = lines.onScreen;
    this.#canErase = canErase;
  }

  /** The text that the program has written on the cursor's row. */
  get row(): string {
    return lastFrameOf(this.#line);
  }

  get hasQuestion(): boolean {
    return this.#question !== undefined;
  }

  /** Whether an unfinished line of the program's waits for the question to end. */
  get holdsOutput(): boolean {
    return this.#held.size > 0;
  }

  /** Writes to the terminal itself, wherever the streams lead. */
  write(text: string): void {
    this.#output.write(text);
    this.#line.add(toBytes(text));
  }

  /** Takes a spinner off the screen, until `releaseOutput`. */
  hideAnimation(): void {
    const text = String(this.#line);
    if (!this.#canErase || !isAnimated(text)) return;
    this.#eraseRows(rowsOf(this.row, this.#output.size().columns) - 1);
    this.#output.write(SHOW_CURSOR);
    this.#held.set(this.#line.fd, toBytes(text));
    this.#line.clear();
  }

  /** Moves to an empty row. */
  startRow(): void {
    this.hideAnimation();
    if (textWidth(this.row) > 0) this.write("\n");
    else this.splitRow();
  }

  /** Moves the program's unfinished line to a row of its own, if it follows an earlier prompt. */
  splitRow(): void {
    const { row } = this;
    const { followsText } = this.#line;
    const wasOverwritten = row !== String(this.#line);
    this.#line.followsText = "no";
    if (followsText === "no" || wasOverwritten) return;
    const width = this.#canErase ? textWidth(row) : 0;
    const erase = width > 0 ? `\x1b[${width}D\x1b[K` : "";
    if (followsText === "yes") this.#output.write(`${erase}\n${row}`);
    // A row of spaces wraps unless the cursor is in the first column, as zsh's PROMPT_SP has it.
    else if (this.#canErase)
      this.#output.write(`${erase}${" ".repeat(this.#output.size().columns)}\r\x1b[K${row}`);
  }

  /** Removes the terminal's own echo of an unfinished line that was typed ahead. */
  eraseEcho(): void {
    if (this.#canErase && this.#line.followsText === "no")
      this.#output.write(`\r${CLEAR_BELOW}${this.row}`);
  }

  /** From now on, output goes above `question`, which is on the screen. */
  showQuestion(question: WaitingQuestion): void {
    this.#question = question;
    this.#host.screen = this;
  }

  /** Draws the question from the cursor's row on, and erases nothing above: that may be a shell's. */
  redrawQuestion(): void {
    if (!this.#question) return;
    this.#line.clear();
    this.#output.write("\r");
    this.#erasedAt = 0;
    this.#drawQuestion();
  }

  /** From now on, output goes above the answered `row`, which ends just above the cursor. */
  holdAnswer(heading: string, row: string): void {
    const output = this.#output;
    const erase = (): number => {
      const rows = rowsOf(row, output.size().columns);
      output.write(clearFrom(rows));
      return rows + 1;
    };
    const redrawPrompt = (): void => output.write(`${row}\r\n`);
    this.showQuestion({ heading, row: "", widget: { redrawPrompt, draw: () => {}, erase } });
  }

  /** Erases the row of `holdAnswer`, and leaves its heading. */
  eraseAnswer(): void {
    this.leaveQuestion()?.widget?.erase();
  }

  /** Draws the question again if it is erased. Returns false if that has to wait for a pipe. */
  refreshQuestion(): boolean {
    if (this.#erasedAt !== undefined && Math.abs(Date.now() - this.#erasedAt) < PIPE_DELAY_MS)
      return false;
    this.#drawQuestion();
    return true;
  }

  /** Leaves the question on the screen, as finished text, or else erases it. Returns it. */
  leaveQuestion(erase: boolean = false): WaitingQuestion | undefined {
    const question = this.#question;
    if (erase) this.#eraseQuestion();
    else this.#drawQuestion();
    this.#question = this.#erasedAt = undefined;
    return question;
  }

  /** Runs `print`, which writes whole lines to the terminal, with the question out of its way. */
  printAbove(print: () => void): void {
    if (this.#isPrintingAbove) return print();
    this.#eraseQuestion();
    this.#isPrintingAbove = true;
    try {
      print();
    } finally {
      this.#isPrintingAbove = false;
      this.#drawQuestion();
    }
  }

  /** Lets output pass by, and writes what was held back. */
  releaseOutput(): void {
    this.#host.screen = undefined;
    const held = [...this.#held];
    this.#held.clear();
    // After Ctrl-D or Ctrl-C the cursor is still on the prompt's row, which a spinner would erase.
    if (held.length > 0) this.splitRow();
    try {
      for (const [fd, bytes] of held) writeAll(fd, bytes, bytes.length, "flush");
    } catch {
      // The terminal has hung up, and the program's next write says so.
    }
    // A spinner will draw its next frame by itself, and till then the row is free for other text.
    if (held.length > 0 && this.#canErase && String(this.#line).includes(HIDE_CURSOR))
      this.write(`\r${CLEAR_BELOW}`);
  }

  /** Is offered each write of the program. Returns false if the host is to make it as usual. */
  takeOutput(fd: number, bytes: Uint8Array): boolean {
    if ((fd !== 1 && fd !== 2) || this.#isPrintingAbove) return false;
    if (!this.#lines.isOnScreen(fd)) {
      // Output to a pipe may reach the screen through `tee` at any moment, so make room for it.
      if (bytes.at(-1) === LF && this.#question?.widget && fstatSync(fd).isFIFO())
        this.#eraseQuestion();
      return false;
    }
    if (!this.#question && !this.#held.has(fd)) return false;
    let text = concat([this.#held.get(fd) ?? new Uint8Array(), bytes]);
    if (text.length - text.lastIndexOf(LF) > MAX_HELD_BYTES) text = shortened(text);
    const end = text.lastIndexOf(LF) + 1;
    if (end < text.length) this.#held.set(fd, text.subarray(end));
    else this.#held.delete(fd);
    if (end > 0) this.printAbove(() => writeAll(fd, text, end, "newline"));
    return true;
  }

  #eraseQuestion(): void {
    const question = this.#question;
    if (!question || this.#erasedAt !== undefined) return;
    this.#erasedAt = Date.now();
    this.#line.clear();
    const editedRows = question.widget?.erase();
    const { columns, rows } = this.#output.size();
    const headings = question.heading.split("\n", rows + 1).slice(0, -1);
    const headingRows = headings.reduce((sum, line) => sum + rowsOf(line, columns), 0);
    if (editedRows === undefined) this.#output.write("\n");
    // What cannot be erased, or has scrolled out of reach, stays where it is.
    if (editedRows === undefined || editedRows + headingRows > rows) question.heading = "";
    else if (headingRows > 0) this.#eraseRows(headingRows);
  }

  #drawQuestion(): void {
    const question = this.#question;
    if (!question || this.#erasedAt === undefined) return;
    this.#erasedAt = undefined;
    this.#output.write(question.widget ? question.heading : question.row);
    question.widget?.redrawPrompt();
    question.widget?.draw();
    this.#line.add(toBytes(question.row));
  }

  /** Erases the cursor's row and `above` more. */
  #eraseRows(above: number): void {
    this.#output.write(`${above > 0 ? `\x1b[${above}A` : ""}\r${CLEAR_BELOW}`);
  }
}

/** Drops the overwritten frames of the unfinished line, or ends it if it is no animation. */
function shortened(bytes: Uint8Array): Uint8Array {
  const start = bytes.lastIndexOf(LF) + 1;
  const line = Buffer.from(bytes.subarray(start)).toString("latin1");
  const frame = lastFrameOf(line);
  if (2 * frame.length > MAX_HELD_BYTES) return concat([bytes, Uint8Array.of(LF)]);
  const cursor = line.includes(SHOW_CURSOR) ? SHOW_CURSOR : "";
  return concat([bytes.subarray(0, start), Buffer.from(`${cursor}\r\r${frame}`, "latin1")]);
}
