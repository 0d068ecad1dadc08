// A question that is answered with a line of text. It is in one of three states:
//
//   Editing    Port: 80█            The line editor draws it.
//   Selected   Port: [80x]          After a refusal. Typing replaces the answer.
//              ✗ expected a whole number
//   Correcting Port: 80█            After any other key. The reason stays until Enter.
//              ✗ expected a whole number
import { graphemes } from "../format/graphemes.js";
import { commandFor } from "./bindings.js";
import { Display } from "./display.js";
import { Editor } from "./editor.js";
import { ESCAPE, type Key } from "./keys.js";
import { QuestionView, type ViewStyle } from "./question-view.js";
import { printable } from "./rows.js";
import type { KeyOutcome, WidgetContext } from "./widget.js";

/** How many masks a finished answer shows, whatever its length. */
const FINISHED_MASK_LENGTH = 8;

function masked(text: string, mask: string | undefined): string {
  return mask === undefined ? text : mask.repeat([...graphemes(text)].length);
}

/** Shows a mask for each character of the answer. */
class MaskedDisplay extends Display {
  mask: string | undefined = undefined;

  protected override visibleText(text: string): string {
    return masked(text, this.mask);
  }
}

export class TextView extends QuestionView {
  readonly #mask: string | undefined;
  /** The text that the next attempt starts with. */
  #start: string;
  #editor!: Editor;
  #isSelected: boolean = false;

  constructor(
    style: ViewStyle,
    { initial = "", mask }: { initial?: string | undefined; mask?: string | undefined },
  ) {
    super(style);
    this.#start = printable(initial);
    this.#mask = mask && printable(mask);
  }

  get line(): string {
    return this.#editor.line;
  }

  get isRemembered(): boolean {
    return this.#editor.isRemembered && !this.isCancelled;
  }

  override open(context: WidgetContext): this {
    super.open(context);
    const { output, prompt, hidden, hasLineAhead } = context;
    const display = new MaskedDisplay(output, prompt, hidden && this.#mask === undefined);
    display.mask = this.#mask;
    this.#editor = new Editor(display, context);
    const isRefused = this.reason !== undefined;
    // Whoever typed a whole line ahead has not seen the text, and does not mean to add to it.
    const keepsText =
      !hasLineAhead && !(isRefused && (hidden || this.panel.room(this.#start).rows < 1));
    if (keepsText && this.#start !== "") this.#editor.press({ text: this.#start });
    this.#isSelected = isRefused && this.line !== "";
    return this;
  }

  override finishedRow(value: string, hint?: string): string {
    const masks = this.line === "" ? "" : (this.#mask ?? "").repeat(FINISHED_MASK_LENGTH);
    const shown = this.context.hidden ? masks : value;
    return super.finishedRow(this.isCancelled ? "" : shown, hint);
  }

  press(key: Key): KeyOutcome {
    // The editor may draw for a key, and knows nothing of the rows below.
    this.#eraseReason();
    const isSelected = this.#isSelected;
    this.#isSelected = false;
    if ("control" in key && key.control === ESCAPE) return this.cancel();
    const replaces = "text" in key || commandFor(key.control) === "eraseRightOrEnd";
    if (isSelected && replaces) this.#editor.clear();
    return this.#editor.press(key);
  }

  draw(): void {
    const { panel } = this;
    const editor = this.#editor;
    if (panel.isDrawn && !panel.wasResized) return;
    this.#eraseReason();
    if (this.reason === undefined) return editor.draw();
    const text = this.#shown(this.line);
    const room = panel.room(text);
    if (room.rows < 1 && text !== "") this.reason = undefined;
    if (this.reason === undefined) return editor.draw();
    panel.draw(this.reasonRows({ ...room, rows: Math.max(1, room.rows) }), {
      text,
      cursor: this.#shown(this.line.slice(0, editor.cursor)).length,
      paint: this.#isSelected ? (answer) => this.paint("selected", answer) : undefined,
    });
  }

  redrawPrompt(): void {
    if (this.reason === undefined) this.#editor.redrawPrompt();
    else this.panel.redrawPrompt();
  }

  erase(): number {
    return this.panel.isDrawn ? this.panel.erase() : this.#editor.erase();
  }

  finish(ending?: string): void {
    this.#eraseReason();
    this.#editor.finish(ending);
    this.#start = this.line;
    this.leftRow = this.context.prompt + this.#shown(this.line);
  }

  #shown(text: string): string {
    return this.context.hidden && this.#mask === undefined ? "" : masked(text, this.#mask);
  }

  /** Leaves only the prompt, which is all that the editor knows of while a reason shows. */
  #eraseReason(): void {
    if (!this.panel.isDrawn) return;
    this.panel.erase();
    this.panel.redrawPrompt();
  }
}
