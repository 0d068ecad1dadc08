// A menu's state: the filter, the highlight and the ticks. menu-view.ts draws it.
import { graphemeStart } from "../format/graphemes.js";
import { commandFor, type Command } from "./bindings.js";
import type { Key } from "./keys.js";
import type { Outcome } from "./widget.js";
import { tokenBefore } from "./words.js";

/** The most items in view at once, and so the length of a page. */
export const MAX_ROWS = 10;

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
  private readonly lowerCase: string[];
  /** Whether the next text replaces the filter, as after a tick or an Enter that chose nothing. */
  private isFilterSpent: boolean = false;
  private hasTicked: boolean = false;

  constructor(options: MenuOptions) {
    this.options = options;
    this.lowerCase = options.items.map(({ text }) => text.toLowerCase());
    this.ticked = new Set(options.multiple ? options.defaults : []);
    this.setFilter("");
  }

  /** The index of the highlighted item. */
  get highlighted(): number | undefined {
    return this.matches[this.position];
  }

  /** Whether the filter is a list of names or numbers, as in a line of input. */
  get listsItems(): boolean {
    return this.options.multiple && this.filter.includes(",") && this.listed() !== undefined;
  }

  /** Makes the menu ready to be asked again. The ticks stay. */
  reopen(): void {
    this.chosen = undefined;
    this.hasTicked = false;
    this.setFilter("");
  }

  press(key: Key): Outcome {
    this.wasEnterIgnored = false;
    if ("text" in key) return void this.type(key.text);
    const command = commandFor(key.control);
    if (command === "enter") return this.accept();
    if (command === "suspend") return command;
    if (command === "eraseRightOrEnd" && this.filter === "") return "end of input";
    if (command) this.apply(command);
    return undefined;
  }

  private apply(command: Command): void {
    const { filter, position, matches } = this;
    const last = matches.length - 1;
    switch (command) {
      case "older":
        return this.highlightFrom(position < 0 ? last : position - 1, -1);
      case "newer":
      case "complete":
        return this.highlightFrom(position + 1, 1);
      case "home":
        return this.highlightFrom(0, 1);
      case "end":
        return this.highlightFrom(last, -1);
      case "pageUp":
        return this.highlightFrom(Math.max(0, position - MAX_ROWS), 1);
      case "pageDown":
        return this.highlightFrom(Math.min(last, position + MAX_ROWS), -1);
      case "eraseLeft":
        return this.setFilter(filter.slice(0, graphemeStart(filter, filter.length - 1)));
      case "eraseToken":
      case "eraseWordLeft":
        return this.setFilter(filter.slice(0, tokenBefore(filter, filter.length)));
      case "cutLeft":
        return this.setFilter("");
    }
  }

  private type(text: string): void {
    const isLine = (filter: string): boolean => filter.includes(",");
    const before = this.isFilterSpent ? "" : this.filter;
    if (!this.options.multiple || isLine(before + text)) return this.setFilter(before + text);
    for (const part of text.split(/( )/)) {
      if (part === " ") this.tick();
      else if (part !== "") this.setFilter((this.isFilterSpent ? "" : this.filter) + part);
    }
  }

  private tick(): void {
    const index = this.highlighted;
    if (index === undefined) return;
    if (!this.ticked.delete(index)) this.ticked.add(index);
    this.hasTicked = this.isFilterSpent = true;
  }

  private setFilter(filter: string): void {
    const { options, lowerCase } = this;
    const wanted = filter.trim().toLowerCase();
    const exact = wanted === "" ? -1 : options.find(filter);
    this.filter = filter;
    this.isFilterSpent = false;
    this.matches = exact < 0 ? [] : [exact];
    for (let index = 0; index < lowerCase.length; index++)
      if (index !== exact && lowerCase[index]!.includes(wanted)) this.matches.push(index);
    this.position = wanted === "" && !options.multiple ? (options.defaults[0] ?? -1) : -1;
    // A disabled item's full name must not choose its neighbour.
    if ((wanted !== "" || options.multiple) && !options.items[exact]?.disabled)
      this.highlightFrom(0, 1);
  }

  /** Highlights the first match that can be chosen, from `start` on in a direction, and round. */
  private highlightFrom(start: number, step: 1 | -1): void {
    const { length } = this.matches;
    for (let tried = 0; tried < length; tried++) {
      const position = (start + step * tried + length) % length;
      if (this.options.items[this.matches[position]!]!.disabled) continue;
      this.position = position;
      return;
    }
  }

  private listed(): number[] | undefined {
    const listed = this.options.findAll(this.filter);
    return listed?.some((index) => this.options.items[index]!.disabled) ? undefined : listed;
  }

  private accept(): Outcome {
    const { highlighted, filter } = this;
    if (!this.options.multiple) this.chosen = highlighted === undefined ? undefined : [highlighted];
    else if (filter.trim() === "" || (this.hasTicked && !this.listsItems)) {
      if (this.matches.length > 0) this.chosen = [...this.ticked].sort((a, b) => a - b);
    } else this.chosen = this.listed();
    this.isFilterSpent = true;
    this.wasEnterIgnored = !this.chosen;
    return this.chosen && "enter";
  }
}
