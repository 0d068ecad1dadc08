// What one call of `ask!` makes of an answer. presentation.ts decides how it looks.
import { display } from "../../format/display.js";
import { escapeReason, excerpt } from "../../parse/excerpt.js";
import { ParseError } from "../../parse/parse-error.js";
import { Mismatch, Refusal, toParseError, type Parser } from "../../parse/parser.js";
import { asBoolean } from "../../parse/scalars.js";
import { checkOptions, type Options } from "./check-options.js";
import { ChoiceList, resultOf } from "./choice-list.js";
import { hasType, indexOfDefault } from "./default-value.js";
import { redactError } from "./redact-error.js";
import { Secret, textsIn } from "./secret.js";

/** The reason where there is none, or where the real one would show a hidden answer. */
const NEUTRAL_REASON = "that answer is not accepted";
const NEUTRAL_EXPECTED = "a valid answer";

/** One answer on its way through the type, the schema and the check. */
interface Attempt {
  readonly text: string;
  readonly line: number;
  /** What has been made of the text so far. A reason may repeat any of it. */
  readonly values: unknown[];
}

/**
 * The default and the validation of one `ask!`. An answer passes the choices, then the schema or the
 * type, then `check`.
 */
export class Question {
  readonly options: Options;
  /** Whether the answer is secret, by `hidden` or by `mask`. */
  readonly isHidden: boolean;
  readonly list: ChoiceList | undefined;
  /** The default, if it is offered. */
  readonly fallback: unknown;
  /** The choices that the default stands for. */
  readonly defaultIndexes: number[] = [];
  private readonly parser: Parser<unknown>;

  constructor(parser: Parser<unknown>, given: unknown) {
    const options = (this.options = checkOptions(given, parser));
    this.parser = parser;
    this.isHidden = Boolean(options.hidden) || options.mask !== undefined;
    this.list = options.choices ? new ChoiceList(options.choices) : ChoiceList.ofType(parser);
    this.fallback = options.default === undefined ? undefined : this.offer(options.default);
  }

  /** What Tab completes. */
  get words(): readonly string[] {
    return this.isHidden ? [] : (this.list?.words ?? this.parser.words ?? []);
  }

  get isYesOrNo(): boolean {
    return this.parser === asBoolean && !this.list && !this.isHidden;
  }

  /** Whether a menu can give every result that a line can, also that of a blank one. */
  get fitsMenu(): boolean {
    const { list, fallback, options } = this;
    if (!list || this.isHidden || options.initial !== undefined) return false;
    if (options.multiple) return true;
    const isDefaultListed = fallback === undefined || this.defaultIndexes.length > 0;
    return isDefaultListed && list.items.every(({ choice }) => choice !== "");
  }

  /** The default as a person would type it, unless there is none to show. */
  get shownDefault(): string | undefined {
    const { fallback, list, defaultIndexes } = this;
    if (fallback === undefined || fallback === "" || this.isHidden) return undefined;
    const items = defaultIndexes.map((index) => list!.items[index]!);
    if (this.options.multiple || typeof items[0]?.choice === "object")
      return items.map(({ text }) => text).join(", ") || undefined;
    return this.parser.show?.(fallback) ?? display(fallback);
  }

  /**
   * Returns the value for a line, or for the indexes that a menu has `chosen`. Throws a `ParseError`
   * if the answer is refused.
   */
  async answer(text: string, line: number, chosen?: readonly number[]): Promise<unknown> {
    const { fallback, defaultIndexes } = this;
    const { check, multiple } = this.options;
    const attempt: Attempt = { text, line, values: [] };
    // A default is a result, so it does not pass through the schema, also when it is chosen.
    const isDefault = chosen ? !multiple && chosen[0] === defaultIndexes[0] : text.trim() === "";
    const value =
      isDefault && fallback !== undefined ? fallback : await this.parse(attempt, chosen);
    attempt.values.push(value);
    const verdict = check ? await this.callValidator(() => check(value), attempt) : true;
    if (verdict === true) return value;
    throw this.invalidAnswer(
      typeof verdict === "string" && verdict ? verdict : NEUTRAL_REASON,
      attempt,
    );
  }

  /**
   * Takes a hidden answer out of an error of the reader's, as for invalid UTF-8.
   * The errors of `answer` never hold one, and are returned as they are.
   */
  withoutAnswer(error: ParseError): ParseError {
    if (!this.isHidden || error.text === "") return error;
    const { text, line, expected } = error;
    return this.invalidHiddenAnswer(`expected ${expected}`, expected, { text, line, values: [] });
  }

  private get expected(): string {
    const { list, parser } = this;
    const one = !list || (list.isOfType && !this.options.multiple) ? parser : list;
    return this.options.multiple ? `${one.expected}, or several between commas` : one.expected;
  }

  /** Returns the default as far as the type and the choices allow it, and notes its choices. */
  private offer(value: unknown): unknown {
    const { list, parser, defaultIndexes } = this;
    const { schema, multiple } = this.options;
    if (!list) return schema || hasType(parser, value) ? value : undefined;
    if (schema && typeof value !== "string") return value;
    if (multiple && !Array.isArray(value)) return undefined;
    const indexes = (multiple ? (value as unknown[]) : [value]).map((each) =>
      schema ? list.findName(each as string) : indexOfDefault(each, list, parser),
    );
    for (const index of new Set(indexes.sort((a, b) => a - b)))
      if (index >= 0) defaultIndexes.push(index);
    const results = defaultIndexes.map((index) => resultOf(list.items[index]!, parser));
    if (multiple) return results;
    return schema && results.length > 0 ? value : results[0];
  }

  private async parse(attempt: Attempt, chosen: readonly number[] | undefined): Promise<unknown> {
    const { list } = this;
    const { multiple } = this.options;
    if (!list || (list.isOfType && !multiple && !chosen))
      return this.convert(attempt.text, attempt);
    const values: unknown[] = [];
    for (const index of chosen ?? this.indexesIn(list, attempt)) {
      const { choice } = list.items[index]!;
      values.push(typeof choice === "string" ? await this.convert(choice, attempt) : choice.value);
    }
    return multiple ? values : values[0];
  }

  /** Returns the choices that a line names, in the menu's order. */
  private indexesIn(list: ChoiceList, attempt: Attempt): number[] {
    const { text } = attempt;
    const indexes = (this.options.multiple ? list.partsOf(text) : [text]).map((part) => {
      const index = list.find(part);
      const item = list.items[index];
      if (item && !item.disabled) return index;
      const which = part === text ? undefined : `${excerpt(part.trim())} is not a choice`;
      const details = item ? [`${excerpt(item.text)} is disabled`] : [which, list.hintFor(part)];
      throw this.mismatch(new Mismatch(details.filter(Boolean).join("; ") || undefined), attempt);
    });
    return [...new Set(indexes)].sort((a, b) => a - b);
  }

  /** Passes `text` through the schema, or else the type. */
  private async convert(text: string, attempt: Attempt): Promise<unknown> {
    const { schema } = this.options;
    attempt.values.push(text);
    if (schema) {
      const result = await this.callValidator(() => schema["~standard"].validate(text), attempt);
      if (!result.issues) return result.value;
      const issues = [...result.issues];
      for (const issue of issues) attempt.values.push(refusedValueOf(issue));
      throw this.invalidAnswer(issues.map(({ message }) => message).join("; "), attempt);
    }
    const value = this.parser.parse(text);
    if (value instanceof Mismatch) throw this.mismatch(value, attempt);
    return value;
  }

  private mismatch(mismatch: Mismatch, attempt: Attempt): ParseError {
    const { expected } = this;
    if (!this.isHidden) return toParseError(mismatch, expected, attempt.text, attempt.line);
    // Our own details quote the answer. The program's are searched for it.
    const reason = mismatch instanceof Refusal ? mismatch.detail : undefined;
    return this.invalidHiddenAnswer(reason ?? `expected ${expected}`, expected, attempt);
  }

  /** Runs a check or a schema. What it throws passes on, without a hidden answer. */
  private async callValidator<Result>(
    call: () => Result | PromiseLike<Result>,
    attempt: Attempt,
  ): Promise<Result> {
    try {
      return await call();
    } catch (error) {
      if (!this.isHidden) throw error;
      // A `ParseError`, as from `scan!`, refuses the answer. Its message always quotes the text.
      throw error instanceof ParseError
        ? this.invalidHiddenAnswer(`expected ${error.expected}`, error.expected, attempt)
        : redactError(error, this.secretOf(attempt));
    }
  }

  /** The error for a reason in the program's own words or a schema's, which may repeat the answer. */
  private invalidAnswer(reason: string, attempt: Attempt): ParseError {
    const expected = this.options.schema ? NEUTRAL_EXPECTED : this.expected;
    if (this.isHidden) return this.invalidHiddenAnswer(reason, expected, attempt);
    const { text, line } = attempt;
    const message = `input line ${line}: ${excerpt(text)} is refused: ${escaped(reason, attempt)}`;
    return new ParseError(message, { line, text, expected });
  }

  /**
   * Makes every error that refuses a hidden answer. The reason is kept whole or replaced whole,
   * since the words around a gap would tell what stood in it.
   */
  private invalidHiddenAnswer(reason: string, expected: string, attempt: Attempt): ParseError {
    const { line } = attempt;
    const secret = this.secretOf(attempt);
    const shown = secret.showsIn(reason) ? NEUTRAL_REASON : escaped(reason, attempt);
    return new ParseError(`input line ${line}: ${shown}`, {
      line,
      text: "",
      expected: secret.showsIn(expected) ? NEUTRAL_EXPECTED : expected,
    });
  }

  /** The default of a hidden question is secret too, whatever was typed. */
  private secretOf({ text, values }: Attempt): Secret {
    return new Secret(text, [...values, this.options.default]);
  }
}

function escaped(reason: string, { text, values }: Attempt): string {
  return escapeReason(reason, text + textsIn(values).join(""));
}

/** The value that an issue is about, after any transforms: `input` in Valibot and Zod, `data` in ArkType. */
function refusedValueOf(issue: object): unknown {
  const { input, data } = issue as { input?: unknown; data?: unknown };
  return data ?? input;
}
