// A menu's state: the filter, the highlight and the ticks. menu-view.ts draws it.
import { graphemeStart } from "../format/graphemes.js";
import { commandFor, type KeyCommand } from "./bindings.js";
import { ESCAPE, type Key } from "./keys.js";
import type { KeyOutcome } from "./widget.js";
import { tokenBefore } from "./words.js";

/** The most items in view at once, and so the length of a page. */
export const MAX_ROWS = 10;

const CTRL_A = "\x01";

/** Returns `text` as the filter compares it: in lower case, and without accents. */
function folded(text: string): string {
  const lowerCase = text.toLowerCase();
  return /^[ -~]*$/.test(text)
    ? lowerCase
    : lowerCase.normalize("NFD").replace(/[\u0300-\u036f]/g, "");
}

export interface MenuItem {
  /** As it is shown. It may hold colour codes. */
  label: string;
  /** The label without escape sequences. */
  text: string;
  hint?: string | undefined;
  disabled?: boolean | undefined;
}

export interface MenuOptions {
  items: readonly MenuItem[];
  multiple: boolean;
  /** The indexes that start highlighted, or under `multiple` ticked. */
  defaults: readonly number[];
  /** Whether the items show their numbers. */
  isNumbered: boolean;
  /** The other texts that name an item, such as its value. */
  aliases: readonly string[];
  /** Returns the index that `text` names or numbers in full, or -1. */
  find(text: string): number;
  /** Returns the indexes that `text` lists between commas, unless a part names none. */
  findAll(text: string): number[] | undefined;
}

/**
 * Up and Down move the highlight among the matches, and text narrows those. A name or a number that
 * is typed in full comes first, so that it chooses what it would choose in a line of input.
 */
export class Menu {
  readonly options: MenuOptions;
  filter: string = "";
  readonly ticked: Set<number>;
  /** The indexes that Enter has accepted, in the menu's order. */
  chosen: number[] | undefined = undefined;
  /** The indexes of the items in view or scrolled out of it. */
  matches: number[] = [];
  /** The highlight's place in `matches`, or -1. */
  position: number = -1;
  /** Whether the last key was an Enter that chose nothing. */
  wasEnterIgnored: boolean = false;
  readonly #foldedLabels: string[];
  /** Whether the next text replaces the filter, as after a tick or an Enter that chose nothing. */
  #isFilterSpent: boolean = false;
  /** Whether the last key changed the filter's text, so that a space may be part of a label. */
  #isTyping: boolean = false;
  #hasTicked: boolean = false;

  constructor(options: MenuOptions) {
    this.options = options;
    this.#foldedLabels = options.items.map(({ text }) => folded(text));
    this.ticked = new Set(options.multiple ? options.defaults : []);
    this.#setFilter("");
  }

  /** The index of the highlighted item. */
  get highlighted(): number | undefined {
    return this.matches[this.position];
  }

  /** Under `multiple`, the items that the filter names in full. Enter returns them, not the ticks. */
  get typed(): number[] | undefined {
    return this.options.multiple && !this.#isFilterSpent ? this.#listedIn(this.filter) : undefined;
  }

  /** Makes the menu ready to be asked again. What was chosen stays, or else the defaults return. */
  reopen(keepsAnswer: boolean): void {
    const { chosen, options, ticked } = this;
    if (!chosen) return;
    this.chosen = undefined;
    this.#hasTicked = false;
    this.#setFilter("");
    const answer = keepsAnswer ? chosen : options.defaults;
    ticked.clear();
    if (options.multiple) for (const index of answer) ticked.add(index);
    else this.position = answer[0] ?? -1;
  }

  press(key: Key): KeyOutcome {
    this.wasEnterIgnored = false;
    if ("text" in key) {
      this.#type(key.text);
      return undefined;
    }
    const command = commandFor(key.control);
    if (command === "enter") return this.#accept();
    if (command === "suspend") return command;
    if (command === "eraseRightOrEnd" && this.filter === "") return "end of input";
    this.#isTyping = false;
    if (key.control === ESCAPE) this.#setFilter("");
    else if (key.control === CTRL_A && this.options.multiple) this.#tick(this.matches);
    else if (command) this.#apply(command);
    return undefined;
  }

  #apply(command: KeyCommand): void {
    const { filter, position, matches } = this;
    const last = matches.length - 1;
    switch (command) {
      case "older":
        return this.#highlightFrom(position < 0 ? last : position - 1, -1);
      case "newer":
      case "complete":
        return this.#highlightFrom(position + 1, 1);
      case "home":
        return this.#highlightFrom(0, 1);
      case "end":
        return this.#highlightFrom(last, -1);
      case "pageUp":
        return this.#highlightFrom(Math.max(0, position - MAX_ROWS), 1);
      case "pageDown":
        return this.#highlightFrom(Math.min(last, position + MAX_ROWS), -1);
      case "eraseLeft":
        return this.#setFilter(filter.slice(0, graphemeStart(filter, filter.length - 1)));
      case "eraseToken":
      case "eraseWordLeft":
        return this.#setFilter(filter.slice(0, tokenBefore(filter, filter.length)));
      case "cutLeft":
        return this.#setFilter("");
    }
  }

  #type(text: string): void {
    const current = (): string => (this.#isFilterSpent ? "" : this.filter);
    // A paste or a script brings a whole line at once, with its spaces.
    const isLine = !text.endsWith(" ") && (text.includes(",") || this.#listedIn(current() + text));
    if (!this.options.multiple || isLine) return this.#setFilter(current() + text);
    for (const part of text.split(/( )/)) {
      if (part === " " && !this.#takesSpace())
        this.#tick(this.position < 0 ? [] : [this.highlighted!]);
      else if (part !== "") this.#setFilter(current() + part);
    }
  }

  /** Whether a space belongs to the text that is being typed: to a label, or to a list of them. */
  #takesSpace(): boolean {
    const { filter, options } = this;
    const foldedLabels = this.#foldedLabels;
    if (!this.#isTyping) return false;
    if (filter.includes(",") && this.highlighted === undefined) return true;
    const longer = `${folded(filter).trimStart()} `;
    return [...foldedLabels, ...options.aliases.map(folded)].some((label) =>
      label.includes(longer),
    );
  }

  /** Ticks the items that can be chosen, or unticks them if all are ticked. */
  #tick(indexes: number[]): void {
    const { ticked, options } = this;
    const enabled = indexes.filter((index) => !options.items[index]!.disabled);
    if (enabled.length === 0) return;
    const change = enabled.every((index) => ticked.has(index)) ? "delete" : "add";
    for (const index of enabled) ticked[change](index);
    this.#hasTicked = this.#isFilterSpent = true;
    this.#isTyping = false;
  }

  #setFilter(filter: string): void {
    const { options } = this;
    const foldedLabels = this.#foldedLabels;
    const wanted = folded(filter.trim());
    const exact = filter.trim() === "" ? -1 : options.find(filter);
    this.filter = filter;
    this.#isFilterSpent = false;
    this.#isTyping = filter !== "";
    this.matches = exact < 0 ? [] : [exact];
    for (let index = 0; index < foldedLabels.length; index++)
      if (index !== exact && foldedLabels[index]!.includes(wanted)) this.matches.push(index);
    const isBlank = filter.trim() === "";
    this.position = isBlank && !options.multiple ? (options.defaults[0] ?? -1) : -1;
    // A disabled item's full name must not choose its neighbour.
    if ((!isBlank || options.multiple) && !options.items[exact]?.disabled)
      this.#highlightFrom(0, 1);
  }

  /** Highlights the first match that can be chosen, from `start` on in a direction, and round. */
  #highlightFrom(start: number, step: 1 | -1): void {
    const { length } = this.matches;
    for (let tried = 0; tried < length; tried++) {
      const position = (start + step * tried + length) % length;
      if (this.options.items[this.matches[position]!]!.disabled) continue;
      this.position = position;
      return;
    }
  }

  /** Returns the items that `line` would choose as a line of input, if it would choose any. */
  #listedIn(line: string): number[] | undefined {
    const listed = line.trim() === "" ? undefined : this.options.findAll(line);
    return listed?.some((index) => this.options.items[index]!.disabled) ? undefined : listed;
  }

  #accept(): KeyOutcome {
    const { highlighted, filter, typed } = this;
    const acceptsTicks = (filter.trim() === "" || this.#hasTicked) && this.matches.length > 0;
    if (!this.options.multiple) this.chosen = highlighted === undefined ? undefined : [highlighted];
    else this.chosen = typed ?? (acceptsTicks ? [...this.ticked].sort((a, b) => a - b) : undefined);
    this.#isFilterSpent = true;
    this.#isTyping = false;
    this.wasEnterIgnored = !this.chosen;
    return this.chosen && "enter";
  }
}
