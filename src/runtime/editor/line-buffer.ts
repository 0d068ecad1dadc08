import { boundaryFrom } from "../format/graphemes.js";

/** The text on each side of the cursor. Kept apart, so that an insertion copies neither. */
interface State {
  readonly before: string;
  readonly after: string;
}

const UNDO_STEPS = 2048;

/** The text of a line and its cursor, with undo and redo. */
export class LineBuffer {
  #state: State = { before: "", after: "" };
  readonly #undoStack: State[] = [];
  #redoStack: State[] = [];
  /** Text that is typed with no other edit or move between is one step to undo. */
  #isTyping: boolean = false;

  get text(): string {
    return this.#state.before + this.#state.after;
  }

  /** Never inside a grapheme, although an edit can join the text on its two sides into one. */
  get cursor(): number {
    return boundaryFrom(this.text, this.#state.before.length);
  }

  insert(text: string): void {
    if (!this.#isTyping) this.#remember();
    this.#state = { before: this.#state.before + text, after: this.#state.after };
    this.#isTyping = true;
  }

  moveTo(index: number): void {
    const { text } = this;
    this.#state = { before: text.slice(0, index), after: text.slice(index) };
    this.#isTyping = false;
  }

  /** Puts `replacement` between two indexes, with the cursor after it. Returns what was there. */
  replace(start: number, end: number, replacement: string = ""): string {
    if (start === end && replacement === "") return "";
    const { text } = this;
    this.#remember();
    this.#state = { before: text.slice(0, start) + replacement, after: text.slice(end) };
    this.#isTyping = false;
    return text.slice(start, end);
  }

  undo(): void {
    this.#restore(this.#undoStack, this.#redoStack);
  }

  redo(): void {
    this.#restore(this.#redoStack, this.#undoStack);
  }

  /** Saves the current state as one step to undo. */
  #remember(): void {
    if (this.#undoStack.push(this.#state) > UNDO_STEPS) this.#undoStack.shift();
    this.#redoStack = [];
  }

  #restore(from: State[], to: State[]): void {
    const state = from.pop();
    if (!state) return;
    to.push(this.#state);
    this.#state = state;
    this.#isTyping = false;
  }
}
