// How a question looks. From a pipe it is a prompt. A terminal adds a list of the choices, and one
// that we can draw on has a menu, a mask or initial text instead.
import { Display } from "../../editor/display.js";
import { Editor } from "../../editor/editor.js";
import { MenuView, printable, type MenuStyle } from "../../editor/menu-view.js";
import { Menu } from "../../editor/menu.js";
import type { CreateWidget, WidgetContext } from "../../editor/widget.js";
import { graphemes } from "../../format/graphemes.js";
import type { ChoiceList } from "./choice-list.js";
import type { Question } from "./question.js";

/** Where a question is asked. */
export interface Setting extends MenuStyle {
  /** A person types the answer. */
  isTyped: boolean;
  /** That person sees the prompt. */
  isOnScreen: boolean;
  /** And their keys come to us one by one. */
  canDraw: boolean;
}

export interface Presentation {
  /** The lines above the prompt. */
  heading: string;
  prompt: string;
  createWidget?: CreateWidget;
  /** Holds what was chosen, if the answer came through it. */
  menu?: Menu;
  /** The text that a blank line stands for: `initial`, where it cannot be edited. */
  blank?: string | undefined;
}

const SAYS_YES_OR_NO = /\by(?:es)? ?\/ ?no?\b/i;

/** Shows a mask for each character of the answer. */
class MaskedDisplay extends Display {
  private readonly mask: string;

  constructor({ output, prompt }: WidgetContext, mask: string) {
    super(output, prompt, false);
    this.mask = printable(mask);
  }

  protected override visibleText(text: string): string {
    return this.mask.repeat([...graphemes(text)].length);
  }
}

function withSuffix(text: string, suffix: string): string {
  return `${text}${/\S$/.test(text) ? " " : ""}${suffix} `;
}

function withDefault(text: string, shown: string | undefined): string {
  return shown === undefined ? text : withSuffix(text, `[${printable(shown)}]`);
}

function listOf(list: ChoiceList, hasColour: boolean): string {
  const { items, isNumbered } = list;
  const width = `  ${items.length}`.length;
  const rows = items.map(({ label, hint, disabled }, index) => {
    const mark = isNumbered ? `${String(index + 1).padStart(width)})` : "  -";
    const notes = (disabled ? " (disabled)" : "") + (hint ? `  ${printable(hint)}` : "");
    return `${mark} ${printable(label, hasColour)}${notes}\n`;
  });
  return rows.join("");
}

function asMenu(
  question: Question,
  list: ChoiceList,
  text: string,
  setting: Setting,
): Presentation {
  const menu = new Menu({
    items: list.items,
    multiple: question.options.multiple ?? false,
    defaults: question.defaultIndexes,
    isNumbered: list.isNumbered,
    find: (name) => list.find(name),
    findAll: (names) => list.findAll(names),
  });
  return {
    heading: "",
    prompt: /\S$/.test(text) ? `${text} ` : text,
    menu,
    createWidget: (context) => new MenuView(menu, context, setting),
  };
}

/** `text` is the macro's own prompt. */
export function present(question: Question, text: string, setting: Setting): Presentation {
  const { list, shownDefault, fallback } = question;
  const { mask, initial, multiple } = question.options;
  if (list && setting.canDraw && question.fitsMenu) return asMenu(question, list, text, setting);
  if (mask !== undefined && setting.canDraw) {
    const createWidget: CreateWidget = (context) =>
      new Editor(new MaskedDisplay(context, mask), context);
    return { heading: "", prompt: text, createWidget };
  }
  if (initial !== undefined && setting.canDraw) {
    const createWidget: CreateWidget = (context) => {
      const editor = new Editor(new Display(context.output, context.prompt, false), context);
      // Whoever typed a whole line ahead has not seen the text, and does not mean to add to it.
      if (!context.hasLineAhead) editor.press({ text: printable(initial) });
      return editor;
    };
    return { heading: "", prompt: text, createWidget };
  }
  if (question.isYesOrNo && setting.isOnScreen && !SAYS_YES_OR_NO.test(text)) {
    const hint = fallback === undefined ? "(y/n)" : fallback ? "(Y/n)" : "(y/N)";
    return { heading: "", prompt: withSuffix(text, hint) };
  }
  const isListed = list && setting.isTyped && (multiple || !list.isOfType);
  return {
    heading: isListed ? listOf(list, setting.hasColour) : "",
    prompt: withDefault(text, initial || shownDefault),
    blank: initial,
  };
}
