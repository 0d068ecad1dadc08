// What the widgets of `ask!` have in common. One lives through all the attempts at a question:
//
// 1. `open` starts an attempt, and the widget takes keys.
// 2. Enter leaves `leftRow` on the screen, while the answer is checked.
// 3. After `refuse`, that row is erased, and the next attempt shows the reason. Otherwise
//    `finishedRow` takes its place.
import type { Size } from "./display.js";
import type { Key } from "./keys.js";
import { Panel } from "./panel.js";
import { painter, printable, wrap, type Paint } from "./rows.js";
import type { KeyOutcome, Widget, WidgetContext } from "./widget.js";

/** What differs between terminals, and between `ask!` and `tryAsk!`. */
export interface ViewStyle {
  hasColour: boolean;
  /** Whether the terminal wraps its rows anew when the window's width changes. */
  rewraps: boolean;
  /** Whether its cursor keeps its place when a row below it is wrapped anew. That of xterm.js does not. */
  keepsCursor?: boolean | undefined;
  /** Whether Esc gives up the question. */
  mayCancel?: boolean | undefined;
}

export abstract class QuestionView implements Widget {
  abstract readonly line: string;
  abstract readonly isRemembered: boolean;
  /** Whether Esc ended the last attempt. */
  isCancelled: boolean = false;
  /** The prompt and the answer as the last attempt left them. Undefined if it did not come through here. */
  leftRow: string | undefined = undefined;
  protected readonly style: ViewStyle;
  protected readonly paint: Paint;
  protected context!: WidgetContext;
  protected panel!: Panel;
  /** Why the last answer was refused. */
  protected reason: string | undefined = undefined;

  constructor(style: ViewStyle) {
    this.style = style;
    this.paint = painter(style.hasColour);
  }

  get hasRowsBelow(): boolean {
    return this.panel.isDrawn;
  }

  open(context: WidgetContext): this {
    this.context = context;
    this.panel = new Panel(context, this.style.rewraps);
    return this;
  }

  refuse(reason: string | undefined): void {
    this.reason = reason;
    this.leftRow = undefined;
  }

  /** The question's row for good: its prompt, without `hint` at its end, and the value. */
  finishedRow(value: string, hint: string = ""): string {
    const { prompt } = this.context;
    const words = prompt.endsWith(hint) ? prompt.slice(0, prompt.length - hint.length) : prompt;
    return words + (/\S$/.test(words) ? " " : "") + this.paint("highlight", printable(value));
  }

  abstract press(key: Key): KeyOutcome;
  abstract draw(): void;
  abstract redrawPrompt(): void;
  abstract erase(): number;
  abstract finish(ending?: string): void;

  /** Handles Esc, where it has nothing to clear. */
  protected cancel(): KeyOutcome {
    this.isCancelled = this.style.mayCancel ?? false;
    return this.isCancelled ? "enter" : undefined;
  }

  protected reasonRows({ columns, rows }: Size): string[] {
    const lines = this.reason?.split(/\r?\n/) ?? [];
    const shown = lines.map(
      (line, index) =>
        (index ? "  " : "✗ ") + printable(line.replaceAll("\t", " "), this.style.hasColour),
    );
    return shown.flatMap((line) => wrap(this.paint("error", line), columns, rows)).slice(0, rows);
  }
}
