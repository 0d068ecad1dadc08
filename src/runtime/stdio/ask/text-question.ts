// A question that is answered with a value of its type. By its setting, it looks like this:
//
//   From a pipe     Port: [80]       Save? [yes]      Name: [my-app]
//   At a terminal   Port: [80]       Save? (Y/n)      Name: my-app█       Token: ***█
import type { Parser } from "../../parse/parser.js";
import { asBoolean } from "../../parse/scalars.js";
import type { Options } from "./check-options.js";
import { hasType } from "./default-value.js";
import { hintAfter, Question, type Attempt, type Presentation, type Setting } from "./question.js";

const SAYS_YES_OR_NO = /\by(?:es)? ?\/ ?no?\b/i;

export class TextQuestion extends Question {
  /** The default, if it is offered. */
  readonly #fallback: unknown;

  constructor(parser: Parser<unknown>, options: Options) {
    super(parser, options);
    const { schema, default: value } = options;
    if (value !== undefined && (schema || hasType(parser, value))) this.#fallback = value;
  }

  get words(): readonly string[] {
    return this.isHidden ? [] : (this.parser.words ?? []);
  }

  protected get expected(): string {
    return this.parser.expected;
  }

  present(text: string, setting: Setting): Presentation {
    const { parser, options } = this;
    const fallback = this.isHidden ? undefined : this.#fallback;
    const shown = fallback === undefined ? undefined : this.show(fallback, "");
    const line = this.asLine(text, shown, setting);
    // An empty list is offered as `[]`, and an empty string is not shown.
    if (shown === "" && fallback !== "") line.hint = hintAfter(text, "[]");
    const isYesOrNo = parser === asBoolean && !this.isHidden && options.initial === undefined;
    if (!isYesOrNo || !setting.isOnScreen || SAYS_YES_OR_NO.test(text)) return line;
    const keys = fallback === undefined ? "(y/n)" : fallback ? "(Y/n)" : "(y/N)";
    return { view: line.view, hint: hintAfter(text, keys) };
  }

  /** A default is a result, so it does not pass through the schema. */
  protected read(attempt: Attempt): Promise<unknown> {
    const isDefault = this.#fallback !== undefined && attempt.text.trim() === "";
    return isDefault ? Promise.resolve(this.#fallback) : this.convert(attempt.text, attempt);
  }
}
