// What every kind of question has: its default, and the checks that turn an answer into a value.
// `TextQuestion`, below, and menu-question.ts add how each kind reads its answer and how it looks.
import type { QuestionView, ViewStyle } from "../../editor/question-view.js";
import { printable } from "../../editor/rows.js";
import { TextView } from "../../editor/text-view.js";
import { display } from "../../format/display.js";
import { escapeReason, excerpt } from "../../parse/excerpt.js";
import { ParseError } from "../../parse/parse-error.js";
import { errorAt, Mismatch, Refusal, toParseError, type Parser } from "../../parse/parser.js";
import { asBoolean } from "../../parse/scalars.js";
import { reasonOf } from "../input/read.js";
import type { QuestionOptions } from "./check-options.js";
import { hasType } from "./default-value.js";
import { redactError } from "./redact-error.js";
import { Secret, textsIn } from "./secret.js";

/** The reason where there is none, or where the real one would show a hidden answer. */
const NEUTRAL_REASON = "that answer is not accepted";
const NEUTRAL_EXPECTED = "a valid answer";
const NO_VERDICT = "the check returned nothing";
const VERDICT_HINT = "a check must return true to accept, or the reason to refuse";

/** Where a question is asked. */
export interface Setting extends ViewStyle {
  /** A person types the answer, at a terminal. */
  isAtTerminal: boolean;
  /** That person sees the prompt. */
  isOnScreen: boolean;
  /** And their keys come to us one by one. */
  canDraw: boolean;
}

/** How a question looks in one setting. */
export interface Appearance {
  /** The lines above the prompt. */
  heading?: string;
  /** What follows the macro's own prompt until the question is answered, such as `[80] `. */
  hint: string;
  /** Takes the keys, at a terminal that we draw on. */
  view?: QuestionView | undefined;
  /** The text that a blank line stands for: `initial`, where it cannot be edited. */
  blank?: string | undefined;
}

/** One answer on its way through the type, the schema and the check. */
export interface AnswerAttempt {
  readonly text: string;
  readonly line: number;
  /** What has been made of the text so far. A reason may repeat any of it. */
  readonly values: unknown[];
}

export abstract class Question {
  readonly options: QuestionOptions;
  /** Whether the answer is secret, by `hidden` or by `mask`. */
  readonly isHidden: boolean;
  protected readonly parser: Parser<unknown>;
  /** For the errors that repeat the answer, the reason alone. */
  readonly #reasons: WeakMap<ParseError, string> = new WeakMap();

  constructor(parser: Parser<unknown>, options: QuestionOptions) {
    this.options = options;
    this.parser = parser;
    this.isHidden = Boolean(options.hidden) || options.mask !== undefined;
  }

  /** What Tab completes. */
  abstract readonly words: readonly string[];
  /** What an answer has to hold, in words. */
  protected abstract readonly expected: string;
  /** `text` is the macro's own prompt. */
  abstract present(text: string, setting: Setting): Appearance;
  /** Returns the value of an answer, before the check. */
  protected abstract read(attempt: AnswerAttempt): Promise<unknown>;

  /** Returns a value as the finished question shows it. `text` is what was typed for it. */
  show(value: unknown, text: string): string {
    // A schema may make any object, which says less than its text.
    const isOpaque = this.options.schema && Object(value) === value && text.trim() !== "";
    return isOpaque ? text : (this.parser.show?.(value) ?? display(value));
  }

  /** Returns the value for a line. Throws a `ParseError` if the answer is refused. */
  async answer(text: string, line: number): Promise<unknown> {
    const { check } = this.options;
    const attempt: AnswerAttempt = { text, line, values: [] };
    const value = await this.read(attempt);
    attempt.values.push(value);
    const verdict = check ? await this.#callValidator(() => check(value), attempt) : true;
    if (verdict === true) return value;
    if (verdict === undefined) throw this.#invalidAnswer(NO_VERDICT, attempt, VERDICT_HINT);
    const reason = typeof verdict === "string" && verdict;
    throw this.#invalidAnswer(reason || NEUTRAL_REASON, attempt);
  }

  /** Why an answer was refused, without the answer, which a view still shows. */
  reasonFor(error: ParseError): string {
    return this.#reasons.get(error) ?? reasonOf(error);
  }

  /**
   * Takes a hidden answer out of an error of the reader's, as for invalid UTF-8.
   * The errors of `answer` never hold one, and are returned as they are.
   */
  withoutAnswer(error: ParseError): ParseError {
    if (!this.isHidden || error.text === "") return error;
    const { text, line, expected } = error;
    return this.#invalidHiddenAnswer(`expected ${expected}`, expected, { text, line, values: [] });
  }

  /** A line to type after `text`, with `shown` as the default in brackets. */
  protected asLine(text: string, shown: string | undefined, setting: Setting): Appearance {
    const { initial } = this.options;
    const view = setting.canDraw ? new TextView(setting, this.options) : undefined;
    const offered = this.isHidden || (view && initial !== undefined) ? undefined : initial || shown;
    return {
      hint: hintAfter(text, offered && `[${printable(offered)}]`),
      view,
      blank: view ? undefined : initial,
    };
  }

  /** Passes `text` through the schema, or else the type. */
  protected async convert(text: string, attempt: AnswerAttempt): Promise<unknown> {
    const { schema } = this.options;
    attempt.values.push(text);
    if (schema) {
      const result = await this.#callValidator(() => schema["~standard"].validate(text), attempt);
      if (!result.issues) return result.value;
      const issues = [...result.issues];
      for (const issue of issues) attempt.values.push(refusedValueOf(issue));
      throw this.#invalidAnswer(issues.map(({ message }) => message).join("; "), attempt);
    }
    const value = this.parser.parse(text);
    if (value instanceof Mismatch) throw this.mismatch(value, attempt);
    return value;
  }

  protected mismatch(mismatch: Mismatch, attempt: AnswerAttempt): ParseError {
    const { expected } = this;
    const { detail } = mismatch;
    const own = mismatch instanceof Refusal ? detail : undefined;
    // Our own details quote the answer. The program's are searched for it.
    if (this.isHidden)
      return this.#invalidHiddenAnswer(own ?? `expected ${expected}`, expected, attempt);
    const error = toParseError(mismatch, expected, attempt.text, attempt.line);
    this.#reasons.set(error, own ?? `expected ${expected}${detail ? `: ${detail}` : ""}`);
    return error;
  }

  /** Runs a check or a schema. What it throws passes on, without a hidden answer. */
  async #callValidator<Result>(
    call: () => Result | PromiseLike<Result>,
    attempt: AnswerAttempt,
  ): Promise<Result> {
    try {
      return await call();
    } catch (error) {
      if (!this.isHidden) throw error;
      // A `ParseError`, as from `scan!`, refuses the answer. Its message always quotes the text.
      throw error instanceof ParseError
        ? this.#invalidHiddenAnswer(`expected ${error.expected}`, error.expected, attempt)
        : redactError(error, this.#secretOf(attempt));
    }
  }

  /** The error for a reason in the program's own words or a schema's, which may repeat the answer. */
  #invalidAnswer(reason: string, attempt: AnswerAttempt, hint?: string): ParseError {
    const expected = this.options.schema ? NEUTRAL_EXPECTED : this.expected;
    if (this.isHidden) return this.#invalidHiddenAnswer(reason, expected, attempt);
    const { text, line } = attempt;
    const shown = escaped(reason, attempt);
    const error = errorAt(`input line ${line}`, `${excerpt(text)} is refused: ${shown}`, {
      line,
      text,
      expected,
      hint,
    });
    this.#reasons.set(error, shown);
    return error;
  }

  /**
   * Makes every error that refuses a hidden answer. The reason is kept whole or replaced whole,
   * since the words around a gap would tell what stood in it. It has no hint, which could name a
   * character of the answer.
   */
  #invalidHiddenAnswer(reason: string, expected: string, attempt: AnswerAttempt): ParseError {
    const { line } = attempt;
    const secret = this.#secretOf(attempt);
    const shown = secret.showsIn(reason) ? NEUTRAL_REASON : escaped(reason, attempt);
    return errorAt(`input line ${line}`, shown, {
      line,
      text: "",
      expected: secret.showsIn(expected) ? NEUTRAL_EXPECTED : expected,
    });
  }

  /** The default of a hidden question is secret too, whatever was typed. */
  #secretOf({ text, values }: AnswerAttempt): Secret {
    // If nothing was typed, an object is the default, and any of its methods may give its text.
    const isUnknown = text.trim() === "" && values.some((value) => Object(value) === value);
    return new Secret(text, [...values, this.options.default], isUnknown);
  }
}

function escaped(reason: string, { text, values }: AnswerAttempt): string {
  return escapeReason(reason, text + textsIn(values).join(""));
}

/** The value that an issue is about, after any transforms: `input` in Valibot and Zod, `data` in ArkType. */
function refusedValueOf(issue: object): unknown {
  const { input, data } = issue as { input?: unknown; data?: unknown };
  return data ?? input;
}

/** Returns `words` as they follow the prompt `text`, with a space on each side. */
function hintAfter(text: string, words: string | undefined): string {
  return words ? `${/\S$/.test(text) ? " " : ""}${words} ` : "";
}

const SAYS_YES_OR_NO = /\by(?:es)? ?\/ ?no?\b/i;

/**
 * A question that is answered with a value of its type. By its setting, it looks like this:
 *
 *     From a pipe     Port: [80]       Save? [yes]      Name: [my-app]
 *     At a terminal   Port: [80]       Save? (Y/n)      Name: my-app█       Token: ***█
 */
export class TextQuestion extends Question {
  /** The default, if it is offered. */
  readonly #fallback: unknown;

  constructor(parser: Parser<unknown>, options: QuestionOptions) {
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

  present(text: string, setting: Setting): Appearance {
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
  protected read(attempt: AnswerAttempt): Promise<unknown> {
    const isDefault = this.#fallback !== undefined && attempt.text.trim() === "";
    return isDefault ? Promise.resolve(this.#fallback) : this.convert(attempt.text, attempt);
  }
}
