import { cellAfter, cellBefore, splitsCell } from "./cells.js";
import { complete } from "./completion.js";
import type { Display } from "./display.js";
import type { Key } from "./keys.js";
import { createModel, describeKey, type Model } from "./readline.js";

/** What a key asks for, beyond a change to the line. */
export type Outcome = "enter" | "end of input" | "suspend" | undefined;

/** Keys that readline applies to one code point, where a person means one cell. */
const BACK = ["left", "backspace", "ctrl b", "ctrl h"];
const FORWARD = ["right", "delete", "ctrl f", "ctrl d"];

/** One line, as it is being edited. Node's readline does the editing, and `Display` the drawing. */
export class Editor {
  private readonly display: Display;
  private readonly history: readonly string[];
  private readonly words: readonly string[];
  /** How many answers back the line is from, and the line that was left to go there. */
  private age: number = 0;
  private draft: string = "";
  /** Made at the first key that is not text. */
  private model: Model | undefined = undefined;
  /** Text to go in at the cursor. readline would take quadratic time over a paste. */
  private typed: string = "";

  constructor(display: Display, history: readonly string[], words: readonly string[]) {
    this.display = display;
    this.history = history;
    this.words = words;
  }

  get line(): string {
    const { line = "", cursor = 0 } = this.model ?? {};
    return line.slice(0, cursor) + this.typed + line.slice(cursor);
  }

  draw(): void {
    this.display.show(this.line, (this.model?.cursor ?? 0) + this.typed.length);
  }

  press(key: Key): Outcome {
    if ("text" in key) return void (this.typed += key.text);
    const { control } = key;
    if (control === "\r" || control === "\n") return "enter";
    if (control === "\x04" && this.line === "") return "end of input";
    if (control === "\x1a") return "suspend";
    if (control === "\t") this.tab();
    else if (control === "\x17") this.eraseWord();
    else if (control === "\f") this.leave("\x1b[H\x1b[2J");
    else this.edit(control);
    return undefined;
  }

  private settle(): Model {
    const model = (this.model ??= createModel());
    const { typed } = this;
    this.typed = "";
    if (typed) this.replace(model.cursor, typed);
    return model;
  }

  /** Puts `text` in the place of what stands between `start` and the cursor. */
  private replace(start: number, text: string): void {
    const model = this.settle();
    // A stand-in goes in first, so that readline can undo this.
    model.write("x");
    const { line, cursor } = model;
    model.line = line.slice(0, start) + text + line.slice(cursor);
    model.cursor = start + text.length;
  }

  private edit(control: string): void {
    const model = this.settle();
    const key = describeKey(control);
    if (["return", "enter", "tab"].includes(key.name ?? "")) return;
    const name = key.meta ? "" : `${key.ctrl ? "ctrl " : ""}${key.name}`;
    if (name === "up" || name === "ctrl p") return this.recall(this.age + 1);
    if (name === "down" || name === "ctrl n") return this.recall(this.age - 1);
    const { line, cursor } = model;
    let cell = " ";
    if (BACK.includes(name)) cell = line.slice(cellBefore(line, cursor), cursor);
    if (FORWARD.includes(name)) cell = line.slice(cursor, cellAfter(line, cursor));
    for (let count = [...cell].length; count > 0; count--) model.write("", key);
    if (splitsCell(model.line, model.cursor)) model.cursor = cellAfter(model.line, model.cursor);
  }

  /** readline's own history would drop the unfinished line. */
  private recall(age: number): void {
    if (age < 0 || age > this.history.length) return;
    const model = this.settle();
    if (this.age === 0) this.draft = model.line;
    this.age = age;
    model.cursor = model.line.length;
    this.replace(0, this.history[age - 1] ?? this.draft);
  }

  /** Back to a space, as a terminal does. readline would stop at any letter outside ASCII. */
  private eraseWord(): void {
    const { line, cursor } = this.settle();
    const before = line.slice(0, cursor).trimEnd();
    this.replace(Math.max(before.lastIndexOf(" "), before.lastIndexOf("\t")) + 1, "");
  }

  private tab(): void {
    const typed = this.words.length > 0 && this.line.slice(0, this.settle().cursor);
    const found = typed !== false && complete(typed, this.words);
    if (!found) return void (this.typed += "\t");
    const { start, matches, common } = found;
    if (matches.length === 1 || start + common.length > typed.length) this.replace(start, common);
    else this.leave(`\r\n${matches.join("  ").replace(/\p{Cc}/gu, "\ufffd")}\r\n`);
  }

  /** Writes `text` after the line, which then starts again with its prompt. */
  private leave(text: string): void {
    this.display.finish(this.line, text);
    this.display.redrawPrompt();
  }
}
