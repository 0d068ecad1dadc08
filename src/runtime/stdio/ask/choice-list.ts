// The choices of one question, from its `choices` option or its type, and how a line names them.
import type { MenuItem } from "../../editor/menu.js";
import { display } from "../../format/display.js";
import { replaceEscapes } from "../../format/width.js";
import { describeLiterals, findLiteral } from "../../parse/choices.js";
import { excerpt } from "../../parse/excerpt.js";
import { Mismatch, type Parser } from "../../parse/parser.js";
import { INTEGER } from "../../parse/scalars.js";
import type { AnyChoice } from "./options.js";

/** An error lists the choices only up to this many, and otherwise the nearest few. */
const MAX_LISTED = 12;
const NEAREST = 3;
/** Only this much of a name is compared to find the nearest. */
const COMPARED_LENGTH = 40;

export interface ChoiceItem extends MenuItem {
  /** A string is text for the type or the schema to parse. An object holds the result itself. */
  choice: AnyChoice;
}

/** Returns what choosing `item` results in, without a schema. A string that `parser` refuses is a `Mismatch`. */
export function resultOf({ choice }: ChoiceItem, parser: Parser<unknown>): unknown {
  return typeof choice === "string" ? parser.parse(choice) : choice.value;
}

function toItem(choice: AnyChoice): ChoiceItem {
  const isText = typeof choice === "string";
  const label = isText ? choice : display(choice.label ?? choice.value);
  const text = label.includes("\x1b") ? replaceEscapes(label) : label;
  if (isText) return { choice, label, text };
  const hint = choice.hint === undefined ? undefined : display(choice.hint);
  return { choice, label, text, hint, disabled: choice.disabled };
}

/** Returns Levenshtein's distance: the fewest insertions, deletions and changes from `a` to `b`. */
function distance(a: string, b: string): number {
  const row = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 1; i <= a.length; i++) {
    let diagonal = row[0]!;
    row[0] = i;
    for (let j = 1; j <= b.length; j++) {
      const changed = diagonal + (a[i - 1] === b[j - 1] ? 0 : 1);
      diagonal = row[j]!;
      row[j] = Math.min(changed, diagonal + 1, row[j - 1]! + 1);
    }
  }
  return row[b.length]!;
}

export class ChoiceList {
  readonly items: readonly ChoiceItem[];
  /** The type whose values the items are, if they do not come from `choices`. It takes no numbers. */
  readonly #type: Parser<unknown> | undefined;
  readonly #texts: string[];
  /** The string that each choice is or holds, which names it too. */
  readonly values: string[];
  /** The most pieces that commas make of one name. */
  #mostPieces: number | undefined = undefined;

  constructor(choices: readonly AnyChoice[], type?: Parser<unknown>) {
    this.items = choices.map(toItem);
    this.#type = type;
    this.#texts = this.items.map(({ text }) => text);
    this.values = this.items.map(({ choice, text }) => {
      const value = typeof choice === "string" ? choice : choice.value;
      return typeof value === "string" ? value : text;
    });
  }

  /** The choices of a type that is only string literals or an enum. */
  static ofType(type: Parser<unknown>): ChoiceList | undefined {
    return type.menuLabels && new ChoiceList(type.menuLabels, type);
  }

  get isOfType(): boolean {
    return this.#type !== undefined;
  }

  get words(): readonly string[] {
    return this.items.filter(({ disabled }) => !disabled).map(({ text }) => text);
  }

  /** What a script should answer: a string value where there is one, since a label may change. */
  get #names(): string[] {
    const names = this.items.map(({ choice, text }, index) =>
      typeof choice === "string" ? text : this.values[index]!,
    );
    return names.filter((_, index) => !this.items[index]!.disabled);
  }

  /** Whether to show the numbers. A name wins over a number, so they must not look like names. */
  get isNumbered(): boolean {
    const isNumber = (name: string): boolean => INTEGER.test(name.trim());
    return !this.#type && !this.#texts.some(isNumber) && !this.values.some(isNumber);
  }

  /** What a line has to hold, in words. */
  get expected(): string {
    const { length } = this.items;
    const names = length > MAX_LISTED ? "one of the choices" : describeLiterals(this.#names);
    return this.#type ? names : `${names}, or a number from 1 to ${length}`;
  }

  /** Returns the index of the item that `text` names or numbers, or -1. */
  find(text: string): number {
    if (this.#type) {
      const value = this.#type.parse(text);
      return value instanceof Mismatch ? -1 : findLiteral(this.#texts, this.#type.show!(value)!);
    }
    const index = this.findName(text);
    if (index >= 0 || !INTEGER.test(text.trim())) return index;
    const number = Number(text);
    return number >= 1 && number <= this.items.length ? number - 1 : -1;
  }

  /** Returns the index of the item that has `text` as its label or its value, or -1. */
  findName(text: string): number {
    const label = findLiteral(this.#texts, text);
    const value = findLiteral(this.values, text);
    // An exact value comes before a label that differs in letter case.
    const isValueExact = this.#texts[label] !== text.trim() && this.values[value] === text;
    return isValueExact || label < 0 ? value : label;
  }

  /** Splits a line of several choices at its commas, except for those within a name. */
  partsOf(text: string): string[] {
    const pieces = text.split(",");
    this.#mostPieces ??= [...this.#texts, ...this.values].reduce(
      (most, name) => Math.max(most, name.split(",").length),
      1,
    );
    const parts: string[] = [];
    for (let at = 0; at < pieces.length;) {
      let count = Math.min(this.#mostPieces, pieces.length - at);
      while (count > 1 && this.findName(pieces.slice(at, at + count).join(",")) < 0) count--;
      parts.push(pieces.slice(at, (at += count)).join(","));
    }
    return parts.filter((part) => part.trim() !== "");
  }

  /** Returns the indexes that one such part stands for: those of all for `*`, unless that is a name. */
  indexesOf(part: string): number[] {
    const index = this.find(part);
    if (index >= 0 || part.trim() !== "*") return [index];
    return this.items.flatMap(({ disabled }, each) => (disabled ? [] : each));
  }

  /** Returns the indexes of those parts in the menu's order, unless one of them names no item. */
  findAll(text: string): number[] | undefined {
    const indexes = new Set(this.partsOf(text).flatMap((part) => this.indexesOf(part)));
    return indexes.has(-1) ? undefined : [...indexes].sort((a, b) => a - b);
  }

  /** Names the choices that are nearest to `text`, if there are too many to list them all. */
  hintFor(text: string): string | undefined {
    if (this.items.length <= MAX_LISTED) return undefined;
    const typed = text.trim().toLowerCase().slice(0, COMPARED_LENGTH);
    const scored = this.words.map((word) => {
      const name = word.toLowerCase().slice(0, COMPARED_LENGTH);
      return { word, score: name.includes(typed) ? 0 : distance(typed, name) };
    });
    const nearest = scored.sort((a, b) => a.score - b.score).slice(0, NEAREST);
    return `the nearest are ${nearest.map(({ word }) => excerpt(word)).join(", ")}`;
  }
}
