import { boundaryFrom, graphemeEnd, graphemes, graphemeStart } from "../format/graphemes.js";
import { commandFor, type KeyCommand } from "./bindings.js";
import type { Display } from "./display.js";
import type { Key } from "./keys.js";
import { LineBuffer } from "./line-buffer.js";
import type { KeyOutcome, Widget, WidgetContext } from "./widget.js";
import { tokenBefore, wordAfter, wordBefore } from "./words.js";

interface Completion {
  /** Where the word that is being typed starts. */
  start: number;
  matches: string[];
  /** What all the matches start with. */
  common: string;
}

function startsWith(word: string, start: string): boolean {
  return word.toLowerCase().startsWith(start.toLowerCase());
}

/** Returns the whole graphemes that every word starts with, in the first word's case. */
function commonStart(words: readonly string[]): string {
  let common = "";
  for (const grapheme of graphemes(words[0]!)) {
    const longer = common + grapheme;
    const isShared = (word: string): boolean =>
      startsWith(word, longer) && boundaryFrom(word, longer.length) === longer.length;
    if (!words.every(isShared)) break;
    common = longer;
  }
  return common;
}

/** Completes all of `typed`, since a word may hold spaces, or else its last token. */
function complete(typed: string, words: readonly string[]): Completion | undefined {
  const lastToken = Math.max(typed.lastIndexOf(" "), typed.lastIndexOf("\t")) + 1;
  for (const start of [typed.length - typed.trimStart().length, lastToken]) {
    const part = typed.slice(start);
    const matches = words.filter((word) => word !== "" && startsWith(word, part));
    if (matches.length === 0 || (matches.length === 1 && matches[0] === part)) continue;
    return { start, matches, common: commonStart(matches) };
  }
  return undefined;
}

const CLEAR_SCREEN = "\x1b[H\x1b[2J";
const KILL_RING_SIZE = 32;
/** A longer line was pasted, and to try completion at each of its tabs would take quadratic time. */
const LONGEST_COMPLETED_LINE = 4096;

/**
 * The line editor. It holds one line, knows no platform, and takes each key through these steps:
 *
 * 1. `KeyDecoder` (keys.ts) has split the bytes into text and control keys.
 * 2. `press` inserts text, or looks up a control key's command in bindings.ts.
 * 3. The command changes the `LineBuffer`, by graphemes or words. Enter, Ctrl-Z, and Ctrl-D on an
 *    empty line are returned to the caller as an `KeyOutcome` instead.
 * 4. When the keys run out, the caller calls `draw`, and `Display` updates the screen.
 */
export class Editor implements Widget {
  readonly isRemembered: boolean;
  readonly #display: Display;
  readonly #history: readonly string[];
  readonly #words: readonly string[];
  readonly #buffer: LineBuffer = new LineBuffer();
  /** How many answers back in the history the line is. 0 is the new line. */
  #historyIndex: number = 0;
  /** The new line, saved while the history is browsed. */
  #draft: string = "";
  /** What Ctrl-U and Ctrl-K have cut. Ctrl-Y inserts the first. */
  readonly #killRing: string[] = [];
  /** Where the previous key inserted from the kill ring, if it did. */
  #yankedAt: number | undefined = undefined;

  constructor(display: Display, context: Pick<WidgetContext, "history" | "words" | "hidden">) {
    this.#display = display;
    this.#history = context.hidden ? [] : context.history;
    this.#words = context.words;
    this.isRemembered = !context.hidden;
  }

  get line(): string {
    return this.#buffer.text;
  }

  get cursor(): number {
    return this.#buffer.cursor;
  }

  /** Empties the line, as one step to undo. */
  clear(): void {
    this.#buffer.replace(0, this.line.length);
  }

  draw(): void {
    this.#display.show(this.line, this.#buffer.cursor);
  }

  redrawPrompt(): void {
    this.#display.redrawPrompt();
  }

  erase(): number {
    return this.#display.erase();
  }

  finish(ending?: string): void {
    this.#display.finish(this.line, ending);
  }

  press(key: Key): KeyOutcome {
    const command = "text" in key ? undefined : commandFor(key.control);
    if (command !== "yankOlder") this.#yankedAt = undefined;
    if (command === "enter" || command === "suspend") return command;
    if (command === "eraseRightOrEnd" && this.line === "") return "end of input";
    if ("text" in key) this.#buffer.insert(key.text);
    else if (command === "complete") this.#tab();
    else if (command) this.#edit(command);
    return undefined;
  }

  #edit(command: Exclude<KeyCommand, "enter" | "suspend" | "complete">): void {
    const buffer = this.#buffer;
    const { text, cursor } = buffer;
    switch (command) {
      case "left":
        return buffer.moveTo(graphemeStart(text, cursor - 1));
      case "right":
        return buffer.moveTo(graphemeEnd(text, cursor));
      case "wordLeft":
        return buffer.moveTo(wordBefore(text, cursor));
      case "wordRight":
        return buffer.moveTo(wordAfter(text, cursor));
      case "home":
        return buffer.moveTo(0);
      case "end":
        return buffer.moveTo(text.length);
      case "eraseLeft":
        buffer.replace(graphemeStart(text, cursor - 1), cursor);
        return;
      case "eraseRight":
      case "eraseRightOrEnd":
        buffer.replace(cursor, graphemeEnd(text, cursor));
        return;
      case "eraseToken":
        buffer.replace(tokenBefore(text, cursor), cursor);
        return;
      case "eraseWordLeft":
        buffer.replace(wordBefore(text, cursor), cursor);
        return;
      case "eraseWordRight":
        buffer.replace(cursor, wordAfter(text, cursor));
        return;
      case "cutLeft":
        return this.#cut(0, cursor);
      case "cutRight":
        return this.#cut(cursor, text.length);
      case "yank":
        return this.#yank(cursor, cursor);
      case "yankOlder":
        return this.#yankOlder();
      case "undo":
        return buffer.undo();
      case "redo":
        return buffer.redo();
      case "older":
        return this.#recall(this.#historyIndex + 1);
      case "newer":
        return this.#recall(this.#historyIndex - 1);
      case "clearScreen":
        return this.#printAndRedraw(CLEAR_SCREEN);
    }
  }

  #cut(start: number, end: number): void {
    const text = this.#buffer.replace(start, end);
    if (text !== "" && text !== this.#killRing[0]) this.#killRing.unshift(text);
    this.#killRing.splice(KILL_RING_SIZE);
  }

  #yank(start: number, end: number): void {
    if (this.#killRing.length === 0) return;
    this.#buffer.replace(start, end, this.#killRing[0]);
    this.#yankedAt = start;
  }

  /** Swaps what was just yanked for the cut before it. */
  #yankOlder(): void {
    if (this.#yankedAt === undefined) return;
    const yanked = this.#killRing.shift()!;
    this.#killRing.push(yanked);
    this.#yank(this.#yankedAt, this.#yankedAt + yanked.length);
  }

  /** Replaces the line with an earlier answer, or with the draft for 0. */
  #recall(historyIndex: number): void {
    if (historyIndex < 0 || historyIndex > this.#history.length) return;
    if (this.#historyIndex === 0) this.#draft = this.line;
    this.#historyIndex = historyIndex;
    this.#buffer.replace(0, this.line.length, this.#history[historyIndex - 1] ?? this.#draft);
  }

  /** Completes a word, lists those that fit, or else inserts a tab. */
  #tab(): void {
    const buffer = this.#buffer;
    const words = this.#words;
    const mayComplete = words.length > 0 && this.line.length <= LONGEST_COMPLETED_LINE;
    const found = mayComplete && complete(this.line.slice(0, buffer.cursor), words);
    if (!found) return buffer.insert("\t");
    const { start, matches, common } = found;
    if (matches.length === 1 || start + common.length > buffer.cursor) {
      buffer.replace(start, buffer.cursor, common);
    } else this.#printAndRedraw(`\r\n${matches.join("  ").replace(/\p{Cc}/gu, "\ufffd")}\r\n`);
  }

  /** Writes `text` after the line, which then starts again with its prompt. */
  #printAndRedraw(text: string): void {
    this.#display.finish(this.line, text);
    this.#display.redrawPrompt();
  }
}
