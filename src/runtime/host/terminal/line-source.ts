import type { TerminalOutput } from "../../editor/display.js";
import type { CreateWidget, Widget, WidgetContext } from "../../editor/widget.js";

/** What a `LineSource` needs to know to read one line. */
export interface LineRequest extends Omit<WidgetContext, "output" | "history" | "hasLineAhead"> {
  /** Makes what takes the line editor's place. Only a source that `drawsWidgets` uses it. */
  createWidget?: CreateWidget | undefined;
}

/** Where a person's lines come from: our editor, the terminal's own, or a Windows console. */
export interface LineSource {
  /** Whether a poll has left a line unfinished, which `release` will end with a newline. */
  readonly isEditing?: boolean;
  /** Whether the terminal has echoed the start of the next line, before its prompt. */
  readonly hasEchoedPart?: boolean;
  /** Whether the last line was typed ahead, and was not shown again after its prompt. */
  readonly wasEchoedEarly?: boolean;
  /** What draws the unfinished line. Absent where the terminal edits it. */
  readonly widget?: Widget | undefined;
  /** Whether the end of the input came as a line of its own, which has ended the row. */
  readonly echoesEnd?: boolean;
  /** Whether it takes the widget of a request. */
  readonly drawsWidgets?: boolean;
  /** Starts to take keys, before a prompt shows. With `hidden`, the echo is off until `release`. */
  listen?(hidden: boolean): void;
  /** Drops the blank lines at the start of what has been typed ahead. */
  dropBlankLines?(): void;
  /** Returns a line with its newline, or no bytes at the end of the input, or `undefined` if a poll finds none. */
  readLine(request: LineRequest, isPoll: boolean): Uint8Array | undefined;
  /** Takes in the keys that are typed while an answer is checked. Returns the signal that one asks for. */
  watchKeys?(): "SIGTSTP" | "SIGQUIT" | undefined;
  listener?:
    | {
        /** Is called before Ctrl-C, which this source saw as a key, becomes a signal. */
        beforeInterrupt(): void;
        /** Is called once a process that was stopped from outside has the terminal again. */
        afterResume(): void;
      }
    | undefined;
  /** Sets the unfinished line aside for another read. Returns a function that brings it back. */
  suspend?(): () => void;
  /** Restores the terminal's settings, and drops an unfinished line. */
  release?(): void;
}

/** A terminal that has been opened. ../select/terminal.ts picks how. */
export interface OpenTerminal {
  output: TerminalOutput;
  /** False for a terminal that may not understand escape sequences. */
  canErase: boolean;
  lines: LineSource;
  /** The source of hidden answers. Undefined where the echo cannot be turned off. */
  hiddenLines: LineSource | undefined;
}

export function isBlankLine(line: Uint8Array): boolean {
  return line.length > 0 && Buffer.from(line).toString().trim() === "";
}
