// Draws a menu below its question:
//
//   Database:
//   > 1) postgres
//     2) sqlite  no server
//   ✗ the reason, after a refusal
//   Filter: s  ↑↓ move · Enter choose
//
// The highlighted label is wrapped, and the others are cut. The filter shows only while it holds
// text or the list scrolls.
import { graphemes } from "../format/graphemes.js";
import { textWidth } from "../format/width.js";
import type { Size } from "./display.js";
import { ESCAPE, type Key } from "./keys.js";
import { MAX_ROWS, type Menu } from "./menu.js";
import { QuestionView, type ViewStyle } from "./question-view.js";
import { cut, printable, wrap } from "./rows.js";
import type { KeyOutcome, WidgetContext } from "./widget.js";

/** The filter shows at most this much of its end. */
const MAX_FILTER_LENGTH = 40;
const FILTER_LABEL = "Filter: ";

/** Returns as much of the end of `text` as fits. */
function tail(text: string, columns: number): string {
  const kept = [...graphemes(text.slice(-MAX_FILTER_LENGTH))];
  while (kept.length > 0 && textWidth(kept.join("")) > columns) kept.shift();
  return kept.join("");
}

export class MenuView extends QuestionView {
  readonly isRemembered: boolean = false;
  readonly menu: Menu;
  /** The place in the matches of the first item in view. */
  #top: number = 0;
  #isStale: boolean = true;

  constructor(style: ViewStyle, menu: Menu) {
    super(style);
    this.menu = menu;
  }

  /** The labels of what was chosen, or until then the filter. */
  get line(): string {
    const { chosen, filter } = this.menu;
    return chosen ? this.#labelsOf(chosen) : printable(filter.slice(-MAX_FILTER_LENGTH));
  }

  override open(context: WidgetContext): this {
    // Whoever typed a whole line ahead has not seen the refused answer, and a blank one is the default.
    this.menu.reopen(!context.hasLineAhead);
    this.#isStale = true;
    return super.open(context);
  }

  press(key: Key): KeyOutcome {
    this.#isStale = true;
    const cancels = "control" in key && key.control === ESCAPE && this.menu.filter === "";
    return cancels ? this.cancel() : this.menu.press(key);
  }

  draw(): void {
    const { panel, style } = this;
    if (!this.#isStale && !panel.wasResized) return;
    // With the cursor in the question's row, a lower window drops the menu and not the question.
    if (panel.wasResized || (style.keepsCursor && panel.isDrawn)) {
      panel.erase();
      panel.redrawPrompt();
    }
    const { rows, cursor } = this.#render(panel.room());
    panel.draw(rows, style.keepsCursor ? { text: "", cursor: 0 } : cursor);
    this.#isStale = false;
  }

  redrawPrompt(): void {
    this.panel.redrawPrompt();
    this.#isStale = true;
  }

  erase(): number {
    return this.panel.erase();
  }

  finish(ending: string = "\r\n"): void {
    const { chosen } = this.menu;
    this.panel.erase();
    this.leftRow = chosen
      ? this.finishedRow(this.line || "(none)")
      : this.context.prompt + this.line;
    this.context.output.write(this.leftRow + ending);
  }

  #labelsOf(indexes: number[]): string {
    return printable(indexes.map((index) => this.menu.options.items[index]!.text).join(", "));
  }

  /** Returns the rows that fit in `room`, and the cursor's column in the last. */
  #render({ columns, rows: free }: Size): { rows: string[]; cursor: number } {
    const { menu, paint } = this;
    const { matches, position, highlighted, typed } = menu;
    // One item and the last row always show. What Enter does comes next, then the reason.
    let spare = Math.max(0, free - 2);
    const take = (rows: string[]): string[] => {
      spare -= rows.length;
      return rows;
    };
    const notice = typed && `Enter gives only: ${this.#labelsOf(typed) || "(none)"}`;
    const notices = take(notice && spare > 0 ? [paint("warning", cut(notice, columns))] : []);
    const reasons = take(this.reasonRows({ columns, rows: spare }));
    const whole =
      highlighted === undefined ? [""] : wrap(this.#itemRow(highlighted), columns, spare + 1);
    const height = Math.min(MAX_ROWS, spare + 2 - whole.length);
    const top = Math.max(
      0,
      Math.min(this.#top, Math.max(position, 0), matches.length - height),
      position - height + 1,
    );
    this.#top = top;
    const items = matches
      .slice(top, top + height)
      .flatMap((index) => (index === highlighted ? whole : cut(this.#itemRow(index), columns)));
    if (items.length === 0 && !typed) items.push(paint("warning", "  no match"));

    const scrolls = matches.length > height;
    const filter =
      scrolls || menu.filter !== ""
        ? FILTER_LABEL + tail(printable(menu.filter), columns - FILTER_LABEL.length)
        : "";
    const cursor = textWidth(filter);
    const isTickUnseen =
      menu.options.multiple && Math.min(height, matches.length) < menu.options.items.length;
    const counts =
      (isTickUnseen && !typed ? ` · ${menu.ticked.size} ticked` : "") +
      (scrolls ? ` · ${top + 1}-${top + height}/${matches.length}` : "");
    const help = this.#help(counts, columns - cursor - 2);
    const last = notice && notices.length === 0 ? paint("warning", notice) : `${filter}  ${help}`;
    return { rows: [...items, ...reasons, ...notices, cut(last, columns)], cursor };
  }

  #itemRow(index: number): string {
    const { menu, paint } = this;
    const { items, multiple, isNumbered } = menu.options;
    const { label, hint, disabled } = items[index]!;
    const box = multiple ? (menu.ticked.has(index) ? "[x] " : "[ ] ") : "";
    const number = isNumbered ? `${index + 1}) `.padStart(`${items.length}) `.length) : "";
    const item = box + number + printable(label, this.style.hasColour);
    const note = hint ? `  ${paint("faint", printable(hint))}` : "";
    if (disabled) return paint("faint", `  ${item} (disabled)`) + note;
    return (index === menu.highlighted ? paint("highlight", `> ${item}`) : `  ${item}`) + note;
  }

  /** The longest description of the keys that fits, with `counts` if they fit too. */
  #help(counts: string, columns: number): string {
    const { options, wasEnterIgnored, matches, typed } = this.menu;
    let texts = ["↑↓ move · Enter choose", "↑↓ Enter"];
    if (options.multiple) {
      const keys = ["↑↓ move · Space tick · Ctrl-A all", "↑↓ move · Space tick"];
      texts = typed ? keys : [...keys.map((each) => `${each} · Enter accept`), "↑↓ Space ↵"];
    }
    texts = [...texts.map((text) => text + counts), texts.at(-1)!];
    if (wasEnterIgnored && matches.length > 0)
      texts.unshift(options.multiple ? "tick with Space first" : "pick one with ↑↓ first");
    return this.paint(
      wasEnterIgnored ? "warning" : "faint",
      texts.find((text) => text.length <= columns) ?? "",
    );
  }
}
