// A question that is answered with one of its choices, or with `multiple` any number of them.
//
// At a terminal that we draw on, it is a menu. Elsewhere a line names the choices, and a terminal
// lists them above the prompt.
import { MenuView } from "../../editor/menu-view.js";
import { Menu } from "../../editor/menu.js";
import { printable } from "../../editor/rows.js";
import { excerpt } from "../../parse/excerpt.js";
import { Mismatch, type Parser } from "../../parse/parser.js";
import type { Options } from "./check-options.js";
import { resultOf, type ChoiceList } from "./choice-list.js";
import { indexOfDefault } from "./default-value.js";
import { Question, type Attempt, type Presentation, type Setting } from "./question.js";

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
  #defaults: number[] = [];
  /** Those of the last answer. */
  #answered: number[] = [];
  #view: MenuView | undefined = undefined;

  constructor(parser: Parser<unknown>, options: Options, list: ChoiceList) {
    super(parser, options);
    this.#list = list;
    this.#isMultiple = Boolean(options.multiple);
    if (options.default !== undefined) this.fallback = this.#offer(options.default);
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

  present(text: string, setting: Setting): Presentation {
    const { fallback } = this;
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
    const hasLabels = isMultiple || typeof list.items[defaults[0]!]?.choice === "object";
    const shown = hasLabels
      ? this.#labelsOf(defaults)
      : fallback === undefined
        ? ""
        : super.show(fallback, "");
    const isListed = setting.isAtTerminal && (isMultiple || !list.isOfType);
    return {
      ...this.asLine(text, shown, setting),
      heading: isListed ? listOf(list, setting.hasColour) : "",
    };
  }

  override show(value: unknown, text: string): string {
    if (this.#answered.length > 0) return this.#labelsOf(this.#answered);
    return this.#isMultiple ? "(none)" : super.show(value, text);
  }

  protected async read(attempt: Attempt): Promise<unknown> {
    const { fallback } = this;
    const list = this.#list;
    const defaults = this.#defaults;
    const isMultiple = this.#isMultiple;
    // A line that was left over from an earlier read does not come through the menu.
    const chosen = this.#view?.leftRow === undefined ? undefined : this.#view.menu.chosen;
    // A default is a result, so it does not pass through the schema, also when it is chosen.
    const isDefault = chosen
      ? !isMultiple && chosen[0] === defaults[0]
      : attempt.text.trim() === "";
    this.#answered = isDefault ? defaults : [];
    if (isDefault && fallback !== undefined) return fallback;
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
    const isDefaultListed = this.fallback === undefined || this.#defaults.length > 0;
    return (
      this.#isMultiple || (isDefaultListed && this.#list.items.every(({ choice }) => choice !== ""))
    );
  }

  #labelsOf(indexes: number[]): string {
    return indexes.map((index) => this.#list.items[index]!.text).join(", ");
  }

  /** Returns the default as far as the choices allow it, and notes its choices. */
  #offer(value: unknown): unknown {
    const { parser } = this;
    const list = this.#list;
    const isMultiple = this.#isMultiple;
    const { schema } = this.options;
    if (schema && typeof value !== "string") return value;
    if (isMultiple && !Array.isArray(value)) return undefined;
    const indexes = (isMultiple ? (value as unknown[]) : [value]).map((each) =>
      schema ? list.findName(each as string) : indexOfDefault(each, list, parser),
    );
    this.#defaults = inOrder(indexes.filter((index) => index >= 0));
    const results = this.#defaults.map((index) => resultOf(list.items[index]!, parser));
    if (isMultiple) return results;
    return schema && results.length > 0 ? value : results[0];
  }

  /** Returns the choices that a line names, in the menu's order. */
  #indexesIn(attempt: Attempt): number[] {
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
