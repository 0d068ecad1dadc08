// Settles a cell that has two readings, such as `1,234` or `03/01/2024`, by the rest of its column.
import { excerpt } from "../parse/excerpt.js";
import { Mismatch } from "../parse/parser.js";

/** One of the two ways to write a kind of value, as an index into `Readings`. */
export type NotationStyle = 0 | 1;

/** A cell in its plain spelling under each style, or `undefined` where the style cannot write it. */
export type Readings = readonly [string | undefined, string | undefined];

/** A kind of value that can be written in two styles. */
export interface Notation {
  /** Each style in words, to follow "has". */
  readonly styles: readonly [string, string];
  /** Returns `undefined` for text that is no value of this kind. */
  readingsOf(text: string): Readings | undefined;
}

/**
 * The mismatch of a cell that has the form of its type, but no sure value. A union stops at it,
 * where it would otherwise go on to read an amount as a string.
 */
export class Doubt extends Mismatch {}

export const LOCALE_HINT = 'say where the file comes from, as in { locale: "en-US" }';

/** Returns the style of a cell that only one style can write. */
export function styleShownBy(readings: Readings | undefined): NotationStyle | undefined {
  const [first, second] = readings ?? [];
  if ((first === undefined) === (second === undefined)) return undefined;
  return first === undefined ? 1 : 0;
}

/** The style that one column keeps to. Once it is known, it never changes. */
export class Convention {
  style: NotationStyle | undefined = undefined;
  readonly #notation: Notation;
  /** Yields the column's later cells. Undefined once they have been searched. */
  #cellsAhead: (() => Iterable<string>) | undefined;
  /** How the style came to be known, to go before the style's name. */
  #source: string = "";

  constructor(notation: Notation, cellsAhead: () => Iterable<string>) {
    this.#notation = notation;
    this.#cellsAhead = cellsAhead;
  }

  /** Returns the reading of `text`. `defaultStyle` is asked only if the column shows no style. */
  choose(
    text: string,
    readings: Readings,
    defaultStyle: () => NotationStyle | undefined,
  ): string | Doubt {
    if (readings[0] === readings[1]) return readings[0]!;
    if (this.style === undefined) this.#settle(text, readings, defaultStyle);
    const { style } = this;
    const { styles } = this.#notation;
    if (style === undefined) {
      const detail = `it could be ${readings[0]} or ${readings[1]}, and no other cell of the column shows which`;
      return new Doubt(detail, undefined, LOCALE_HINT);
    }
    return (
      readings[style] ??
      new Doubt(`it has ${styles[1 - style]}, but ${this.#source} ${styles[style]}`)
    );
  }

  #settle(text: string, readings: Readings, defaultStyle: () => NotationStyle | undefined): void {
    if (this.#learnFrom(text, readings)) return;
    const cellsAhead = this.#cellsAhead?.() ?? [];
    this.#cellsAhead = undefined;
    for (const cell of cellsAhead)
      if (this.#learnFrom(cell, this.#notation.readingsOf(cell.trim()))) return;
    this.style = defaultStyle();
    this.#source = `the same column's ${excerpt(text)} was read with`;
  }

  #learnFrom(text: string, readings: Readings | undefined): boolean {
    this.style = styleShownBy(readings);
    if (this.style === undefined) return false;
    this.#source = `the same column's ${excerpt(text)} has`;
    return true;
  }
}
