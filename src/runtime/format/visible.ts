// `visible`: text whose width and precision count terminal columns.
import { customDebug } from "./debug.js";
import { customDisplay, display } from "./display.js";
import { fillAfterText } from "./layout.js";
import { quote } from "./quote.js";
import type { Spec } from "./spec.js";
import { cutToColumns, textWidth } from "./width.js";

/** What `visible` returns. Pass it to a macro, or get the text back with `String`. */
export interface Visible {
  /**
   * How many columns the text takes.
   *
   * @example
   * ```ts
   * import { visible } from "printbang";
   *
   * visible("東京").width; // 4
   * ```
   */
  readonly width: number;
  /** Returns the text. */
  toString(): string;
}

/** A wide fill can leave one column over, which takes a space. */
function filling(fill: string, columns: number): string {
  const each = textWidth(fill);
  return each === 0
    ? " ".repeat(columns)
    : fill.repeat(Math.floor(columns / each)) + " ".repeat(columns % each);
}

function layOut(whole: string, { width = 0, precision, align = "", fill = " " }: Spec): string {
  const text = precision === undefined ? whole : cutToColumns(whole, precision);
  const missing = width > 0 ? width - textWidth(text) : 0;
  if (missing <= 0) return text;
  const after = fillAfterText(missing, align);
  return filling(fill, missing - after) + text + filling(fill, after);
}

/**
 * Makes a placeholder's width and precision count terminal columns, not code points. A wide
 * character or an emoji takes two, and a combining mark or a colour code none.
 *
 * @example
 * ```ts
 * import { println, visible } from "printbang";
 *
 * println!("{:<6}|", visible("東京")); // 東京  |
 * println!("{:.3}|", visible("東京")); // 東|
 * ```
 */
export function visible(text: string): Visible {
  const whole = display(text);
  const value = {
    get width() {
      return textWidth(whole);
    },
    toString: () => whole,
    [customDebug]: () => quote(whole),
    [customDisplay]: (spec: Spec) => (spec.group ? display(whole, spec) : layOut(whole, spec)),
  };
  return value;
}
