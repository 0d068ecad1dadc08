// A question that is answered with one of its choices, or with `multiple` any number of them.
//
// At a terminal that we draw on, it is a menu. Elsewhere a line names the choices, and a terminal
// lists them above the prompt.
import { MenuView } from "../../editor/menu-view.js";
import { Menu } from "../../editor/menu.js";
import { printable } from "../../editor/rows.js";
import { display } from "../../format/display.js";
import { excerpt } from "../../parse/excerpt.js";
import { Mismatch, type Parser } from "../../parse/parser.js";
import type { QuestionOptions } from "./check-options.js";
import type { ChoiceList } from "./choice-list.js";
import { indexesOfDefaults } from "./default-value.js";
import { Question, type AnswerAttempt, type Appearance, type Setting } from "./question.js";

function listOf({ items, isNumbered }: ChoiceList, hasColour: boolean): string {
  const width = `  ${items.length}`.length;
  const rows = items.map(({ label, hint, disabled }, index) => {
    const mark = isNumbered ? `${String(index + 1).padStart(width)})` : "  -";
    const notes = (disabled ? " (disabled)" : "") + (hint ? `  ${printable(hint)}` : "");
    return `${mark} ${printable(label, hasColour)}${notes}\n`;
  });
  return rows.join("");
}

function inOrder(indexes: number[]): number[] {
  return [...new Set(indexes)].sort((a, b) => a - b);
}

export class MenuQuestion extends Question {
  readonly #list: ChoiceList;
  readonly #isMultiple: boolean;
  /** The choices that the default stands for. */
  readonly #defaults: number[];
  /** Those of the last answer. */
  #answered: number[] = [];
  #view: MenuView | undefined = undefined;

  constructor(parser: Parser<unknown>, options: QuestionOptions, list: ChoiceList) {
    super(parser, options);
    this.#list = list;
    this.#isMultiple = Boolean(options.multiple);
    this.#defaults = options.default === undefined ? [] : this.#choicesOf(options.default);
  }

  get words(): readonly string[] {
    return this.isHidden ? [] : this.#list.words;
  }

  protected get expected(): string {
    const { parser } = this;
    const list = this.#list;
    if (this.#isMultiple) return `${list.expected}, or several between commas`;
    return (list.isOfType ? parser : list).expected;
  }

  present(text: string, setting: Setting): Appearance {
    const list = this.#list;
    const defaults = this.#defaults;
    const isMultiple = this.#isMultiple;
    if (setting.canDraw && this.#fitsMenu) {
      const menu = new Menu({
        items: list.items,
        aliases: list.values,
        multiple: isMultiple,
        defaults,
        isNumbered: list.isNumbered,
        find: (name) => list.find(name),
        findAll: (names) => list.findAll(names),
      });
      return {
        hint: /\S$/.test(text) ? " " : "",
        view: (this.#view = new MenuView(setting, menu)),
      };
    }
    const isListed = setting.isAtTerminal && (isMultiple || !list.isOfType);
    return {
      ...this.asLine(text, this.#labelsOf(defaults), setting),
      heading: isListed ? listOf(list, setting.hasColour) : "",
    };
  }

  override show(value: unknown, text: string): string {
    if (this.#answered.length > 0) return this.#labelsOf(this.#answered);
    return this.#isMultiple ? "(none)" : super.show(value, text);
  }

  protected async read(attempt: AnswerAttempt): Promise<unknown> {
    const list = this.#list;
    const isMultiple = this.#isMultiple;
    // A line that was left over from an earlier read does not come through the menu.
    const inMenu = this.#view?.leftRow === undefined ? undefined : this.#view.menu.chosen;
    // A blank line chooses the default's choices, and so gives what they give when they are named.
    const isDefault = attempt.text.trim() === "" && this.#defaults.length > 0;
    const chosen = inMenu ?? (isDefault ? this.#defaults : undefined);
    this.#answered = [];
    if (list.isOfType && !isMultiple && !chosen) return this.convert(attempt.text, attempt);
    const values: unknown[] = [];
    for (const index of (this.#answered = chosen ?? this.#indexesIn(attempt))) {
      const { choice } = list.items[index]!;
      values.push(typeof choice === "string" ? await this.convert(choice, attempt) : choice.value);
    }
    return isMultiple ? values : values[0];
  }

  /** Whether a menu can give every result that a line can, also that of a blank one. */
  get #fitsMenu(): boolean {
    if (this.isHidden || this.options.initial !== undefined) return false;
    return this.#isMultiple || this.#list.items.every(({ choice }) => choice !== "");
  }

  #labelsOf(indexes: number[]): string {
    return indexes.map((index) => this.#list.items[index]!.text).join(", ");
  }

  /** Returns the choices that a default stands for, in the menu's order. */
  #choicesOf(value: unknown): number[] {
    const list = this.#list;
    const values = this.#isMultiple ? value : [value];
    if (!Array.isArray(values)) return [];
    try {
      if (!this.options.schema) return inOrder(indexesOfDefaults(values, list, this.parser));
      // What a schema makes of each choice is not known yet, so the default has to name one.
      return [list.findName(display(value))].filter((index) => index >= 0);
    } catch {
      // A getter or a `toString` threw, perhaps with a hidden default in its message.
      return [];
    }
  }

  /** Returns the choices that a line names, in the menu's order. */
  #indexesIn(attempt: AnswerAttempt): number[] {
    const list = this.#list;
    const isMultiple = this.#isMultiple;
    const { text } = attempt;
    const indexes = (isMultiple ? list.partsOf(text) : [text]).flatMap((part) => {
      const found = isMultiple ? list.indexesOf(part) : [list.find(part)];
      const item = list.items[found[0]!];
      if (item && !item.disabled) return found;
      const which = part === text ? undefined : `${excerpt(part.trim())} is not a choice`;
      const details = item ? [`${excerpt(item.text)} is disabled`] : [which, list.hintFor(part)];
      throw this.mismatch(new Mismatch(details.filter(Boolean).join("; ") || undefined), attempt);
    });
    return inOrder(indexes);
  }
}
