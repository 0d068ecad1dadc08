import type { TerminalOutput } from "./display.js";
import type { Key } from "./keys.js";

/** What a key asks for, beyond a change to the widget. */
export type KeyOutcome = "enter" | "end of input" | "suspend" | undefined;

/** What takes the keys of one line and draws them: the line editor, or a menu. */
export interface Widget {
  /** The answer as text. */
  readonly line: string;
  /** Whether that text belongs in the history. */
  readonly isRemembered: boolean;
  /** Whether it has drawn below its prompt's line, which a signal must not leave on the screen. */
  readonly hasRowsBelow?: boolean;
  press(key: Key): KeyOutcome;
  /** Brings the screen up to date. It is called whenever the keys run out. */
  draw(): void;
  /** Starts again with the prompt, at the beginning of the cursor's row. */
  redrawPrompt(): void;
  /** Removes the prompt and all that follows it. Returns how many rows they took. */
  erase(): number;
  /** Leaves only the prompt and the answer on the screen, and writes `ending` after them. */
  finish(ending?: string): void;
}

/** What a widget is made from. Its prompt is on the screen already. */
export interface WidgetContext {
  output: TerminalOutput;
  /** The text that stands before the answer, on its row. */
  prompt: string;
  /** The finished lines above that row that belong to the question. */
  heading: string;
  /** The prompt went into a pipe, which may or may not lead to the screen. */
  isPromptUncertain: boolean;
  /** Whether the answer must not be echoed. */
  hidden: boolean;
  /** What Tab completes. */
  words: readonly string[];
  history: readonly string[];
  /** Whether a whole line was typed before the prompt showed. */
  hasLineAhead: boolean;
}

export type CreateWidget = (context: WidgetContext) => Widget;
