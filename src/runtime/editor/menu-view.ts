// Draws a menu below its question:
//
//   Database:
//   > 1) postgres
//     2) sqlite  no server
//   Filter: s   ↑↓ move · Enter choose
//
// Each row is cut to the window's width, so that none wraps, and a change draws the rows in view
// again. The cursor is never hidden, so no way out can leave it so. It stays on the last row, since
// xterm.js misplaces it if a narrower window wraps a row below it.
import { graphemes } from "../format/graphemes.js";
import { cutToColumns, splitAtEscapes, textWidth } from "../format/width.js";
import type { Size } from "./display.js";
import type { Key } from "./keys.js";
import { rowsOf } from "./layout.js";
import { MAX_ROWS, type Menu } from "./menu.js";
import type { Outcome, Widget, WidgetContext } from "./widget.js";

const [CLEAR_ROW, CLEAR_BELOW, RESET] = ["\x1b[K", "\x1b[J", "\x1b[0m"];
/** Clears from the start of a row down. tmux would copy a screen that is cleared from its corner. */
const CLEAR_ALL = `${CLEAR_ROW}\x1b[C${CLEAR_BELOW}\r`;
/** A terminal may find an emoji wider than we do. With wrapping off, the row is still one row. */
const [WRAP_OFF, WRAP_ON] = ["\x1b[?7l", "\x1b[?7h"];
const STYLES = { highlight: "\x1b[36m", faint: "\x1b[2m", warning: "\x1b[33m" };
// eslint-disable-next-line no-control-regex
const COLOUR = /^\x1b\[[\d;:]*m$/;
/** The filter shows at most this much of its end. */
const MAX_FILTER_LENGTH = 40;
const FILTER_LABEL = "Filter: ";
/** The fewest rows of a menu: one item, and the filter. */
const MIN_ROWS = 2;

/** What differs between terminals. */
export interface MenuStyle {
  hasColour: boolean;
  /** Whether the terminal wraps its rows anew when the window's width changes. */
  rewraps: boolean;
}

export interface Frame {
  rows: string[];
  /** The cursor's column in the last row. */
  cursor: number;
  /** The place in the matches of the first item in view. */
  top: number;
}

/** Returns `text` as it can be shown: its colour codes if `keepsColour`, and no other control. */
export function printable(text: string, keepsColour: boolean = false): string {
  const parts = splitAtEscapes(text).map((part) => {
    if (COLOUR.test(part)) return keepsColour ? part : "";
    return part.replace(/[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu, "\ufffd");
  });
  const shown = parts.join("");
  return shown.includes("\x1b") ? shown + RESET : shown;
}

function cut(row: string, columns: number): string {
  return textWidth(row) <= columns ? row : `${cutToColumns(row, columns - 1)}…`;
}

/** The longest description of the keys that fits, with `counts` if they fit too. */
function help(
  { options, wasEnterIgnored, matches }: Menu,
  counts: string,
  columns: number,
): string {
  const [long, short] = options.multiple
    ? ["↑↓ move · Space tick · Enter accept", "↑↓ Space ↵"]
    : ["↑↓ move · Enter choose", "↑↓ Enter"];
  const texts = [long + counts, short + counts, short];
  if (wasEnterIgnored && matches.length > 0)
    texts.unshift(options.multiple ? "tick with Space first" : "pick one with ↑↓ first");
  return texts.find((text) => text.length <= columns) ?? "";
}

/** Returns as much of the end of `text` as fits. */
function tail(text: string, columns: number): string {
  const kept = [...graphemes(text.slice(-MAX_FILTER_LENGTH))];
  while (kept.length > 0 && textWidth(kept.join("")) > columns) kept.shift();
  return kept.join("");
}

/**
 * Returns the rows below the question, which fit in `size`. `top` is that of the last frame. Colour
 * only repeats what the marks say.
 */
export function renderMenu(menu: Menu, top: number, size: Size, hasColour: boolean): Frame {
  const { matches, position, options } = menu;
  const paint = (style: keyof typeof STYLES, text: string): string =>
    hasColour ? STYLES[style] + text + RESET : text;
  const height = Math.min(MAX_ROWS, Math.max(MIN_ROWS, size.rows) - 1);
  top = Math.max(0, Math.min(top, Math.max(position, 0), matches.length - height));
  top = Math.max(top, position - height + 1);
  const rows = matches.slice(top, top + height).map((index) => {
    const { label, hint, disabled } = options.items[index]!;
    const isHighlighted = index === menu.highlighted;
    const box = options.multiple ? (menu.ticked.has(index) ? "[x] " : "[ ] ") : "";
    const number = `${index + 1}) `.padStart(`${options.items.length}) `.length);
    const item = box + (options.isNumbered ? number : "") + printable(label, hasColour);
    const note = hint ? `  ${paint("faint", printable(hint))}` : "";
    if (disabled) return paint("faint", `  ${item} (disabled)`) + note;
    return (isHighlighted ? paint("highlight", `> ${item}`) : `  ${item}`) + note;
  });
  if (rows.length === 0 && !menu.listsItems) rows.push(paint("warning", "  no match"));
  // One column stays free, since a terminal may wrap when its last one is written.
  const columns = size.columns - 1;
  const filter = FILTER_LABEL + tail(printable(menu.filter), columns - FILTER_LABEL.length);
  const cursor = textWidth(filter);
  const range = matches.length > height ? ` · ${top + 1}-${top + height}/${matches.length}` : "";
  const isTickUnseen = options.multiple && Math.min(height, matches.length) < options.items.length;
  const counts = (isTickUnseen ? ` · ${menu.ticked.size} ticked` : "") + range;
  const keys = help(menu, counts, columns - cursor - 1);
  rows.push(`${filter} ${paint(menu.wasEnterIgnored ? "warning" : "faint", keys)}`);
  return { rows: rows.map((row) => cut(row, columns)), cursor, top };
}

function up(rows: number): string {
  return `${rows > 0 ? `\x1b[${rows}A` : ""}\r`;
}

/** A menu at a terminal. */
export class MenuView implements Widget {
  readonly isRemembered: boolean = false;
  private readonly menu: Menu;
  private readonly context: WidgetContext;
  private readonly style: MenuStyle;
  /** What is on the screen below the question. */
  private frame: Frame = { rows: [], cursor: 0, top: 0 };
  /** The window's size when that was drawn. */
  private size: Size;
  private isStale: boolean = true;

  constructor(menu: Menu, context: WidgetContext, style: MenuStyle) {
    this.menu = menu;
    this.context = context;
    this.style = style;
    this.size = context.output.size();
  }

  /** The labels of what was chosen, or until then the filter. */
  get line(): string {
    const { chosen, options, filter } = this.menu;
    const labels = chosen?.map((index) => options.items[index]!.text);
    return printable(labels?.join(", ") ?? filter.slice(-MAX_FILTER_LENGTH));
  }

  press(key: Key): Outcome {
    this.isStale = true;
    return this.menu.press(key);
  }

  draw(): void {
    const { output, prompt, heading } = this.context;
    const { columns, rows: height } = output.size();
    if (columns !== this.size.columns || height !== this.size.rows) {
      this.erase();
      this.redrawPrompt();
    }
    if (!this.isStale) return;
    const above = (heading + prompt).split("\n").map((line) => rowsOf(line, columns));
    const free = { columns, rows: above.reduce((rest, rows) => rest - rows, height) };
    const { rows: drawn, top } = this.frame;
    const frame = renderMenu(this.menu, top, free, this.style.hasColour);
    const start = drawn.length === 0 ? "\r\n" : up(drawn.length - 1);
    const rows = frame.rows.map((row) => CLEAR_ROW + row).join("\r\n");
    output.write(`${start}${WRAP_OFF}${rows}${CLEAR_BELOW}${WRAP_ON}\r\x1b[${frame.cursor}C`);
    [this.frame, this.isStale] = [frame, false];
  }

  redrawPrompt(): void {
    const { output, prompt } = this.context;
    output.write(`\r${CLEAR_ALL}${prompt}`);
    [this.frame.rows, this.size, this.isStale] = [[], output.size(), true];
  }

  erase(): number {
    const rows = this.rowsOnScreen();
    this.context.output.write(up(rows - 1) + CLEAR_ALL);
    return rows;
  }

  finish(ending: string = "\r\n"): void {
    const { output, prompt } = this.context;
    const isPainted = this.style.hasColour && this.menu.chosen;
    const line = this.menu.chosen?.length === 0 ? "(none)" : this.line;
    const answer = isPainted ? STYLES.highlight + line + RESET : line;
    output.write(up(this.rowsOnScreen() - 1) + CLEAR_ALL + prompt + answer + ending);
  }

  /** Counts the rows from the question's first to the cursor's, as a resize may have left them. */
  private rowsOnScreen(): number {
    const { output, prompt } = this.context;
    const { columns } = this.style.rewraps ? output.size() : this.size;
    const { rows } = this.frame;
    const isNarrower = columns < this.size.columns;
    const heights = rows.map((row, index) =>
      isNarrower && index < rows.length - 1 ? rowsOf(row, columns) : 1,
    );
    return heights.reduce((sum, height) => sum + height, rowsOf(prompt, columns));
  }
}
