// What one call of `ask!` shows, and what it makes of a line.
import { debug } from "../../format/debug.js";
import { display } from "../../format/display.js";
import { describeLiterals, findLiteral } from "../../parse/choices.js";
import { escapeReason, excerpt } from "../../parse/excerpt.js";
import { ParseError } from "../../parse/parse-error.js";
import { Mismatch, toParseError, type Parser } from "../../parse/parser.js";
import { intIn } from "../../parse/scalars.js";
import { isValidDefault } from "./default-value.js";
import type { AskOptions, Schema } from "./options.js";
import { redactError } from "./redact-error.js";
import { Secret, textsIn } from "./secret.js";

/** The reason where there is none, or where the real one would show a hidden answer. */
const NEUTRAL_REASON = "that answer is not accepted";
const NEUTRAL_EXPECTED = "a valid answer";
/** An error lists the choices only up to this many. */
const MAX_LISTED_CHOICES = 12;
const MENU_INDENT = 2;

type Options<T> = AskOptions<T> & { schema?: Schema<T> | undefined };

/** One answer on its way through the type, the schema and the check. */
interface Attempt {
  readonly text: string;
  readonly line: number;
  /** What has been made of the text so far. A reason may repeat any of it. */
  readonly values: unknown[];
}

function throwBadOption(option: string, wanted: string, value: unknown): never {
  throw new TypeError(`the ${option} of ask! must be ${wanted}, not ${debug(value)}`);
}

/**
 * Replaces control characters, so that a choice or a default cannot send commands to the terminal.
 */
function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Bidi_Control}]/gu, "\ufffd");
}

/**
 * The prompt and the validation of one `ask!`. An answer passes the choices, then the schema or the
 * type, then `check`.
 */
export class Question<T> {
  readonly options: Options<T>;
  private readonly parser: Parser<T>;
  /** The default, if it is offered. */
  private readonly fallback: T | undefined;

  constructor(parser: Parser<T>, options: Options<T>) {
    if (typeof options !== "object" || options === null)
      throwBadOption("options", "an object", options);
    const { choices, schema, from, default: fallback } = options;
    if (
      choices &&
      !(
        Array.isArray(choices) &&
        choices.length > 0 &&
        choices.every((each) => typeof each === "string")
      )
    ) {
      throwBadOption("choices", "one or more strings", choices);
    }
    if (schema && !schema["~standard"]) throwBadOption("schema", "a Standard Schema", schema);
    if (from !== undefined && from !== "terminal") throwBadOption('"from"', '"terminal"', from);
    this.parser = parser;
    this.options = options;
    const isOffered = fallback !== undefined && isValidDefault(fallback, parser, options);
    this.fallback = isOffered ? fallback : undefined;
  }

  get words(): readonly string[] {
    return this.options.hidden ? [] : (this.options.choices ?? this.parser.words ?? []);
  }

  /** The numbered choices. */
  menu(): string {
    const { choices = [] } = this.options;
    const width = String(choices.length).length + MENU_INDENT;
    return choices
      .map((choice, index) => `${String(index + 1).padStart(width)}) ${printable(choice)}\n`)
      .join("");
  }

  promptFrom(text: string): string {
    const { fallback } = this;
    if (fallback === undefined || fallback === "" || this.options.hidden) return text;
    const shown = printable(this.parser.show?.(fallback) ?? display(fallback));
    return `${text}${/\S$/.test(text) ? " " : ""}[${shown}] `;
  }

  /** Returns the value for a line. Throws a `ParseError` if the line is refused. */
  async answer(text: string, line: number): Promise<T> {
    const { fallback } = this;
    const { check } = this.options;
    const attempt: Attempt = { text, line, values: [] };
    const value =
      fallback !== undefined && text.trim() === "" ? fallback : await this.parse(attempt);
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
    if (!this.options.hidden || error.text === "") return error;
    const { text, line, expected } = error;
    return this.invalidHiddenAnswer(`expected ${expected}`, expected, { text, line, values: [] });
  }

  private get expected(): string {
    const { choices } = this.options;
    if (!choices) return this.parser.expected;
    const numbers = `a number from 1 to ${choices.length}`;
    return choices.length > MAX_LISTED_CHOICES
      ? `one of the choices, or ${numbers}`
      : `${describeLiterals(choices)}, or ${numbers}`;
  }

  private async parse(attempt: Attempt): Promise<T> {
    const { text, line, values } = attempt;
    const { choices, schema, hidden } = this.options;
    const chosen = choices ? choose(choices, text) : text;
    values.push(chosen);
    if (chosen !== undefined && schema) {
      const result = await this.callValidator(() => schema["~standard"].validate(chosen), attempt);
      if (!result.issues) return result.value;
      const issues = [...result.issues];
      for (const issue of issues) values.push(refusedValueOf(issue));
      throw this.invalidAnswer(issues.map(({ message }) => message).join("; "), attempt);
    }
    const value = chosen === undefined ? new Mismatch() : this.parser.parse(chosen);
    if (!(value instanceof Mismatch)) return value;
    const { expected } = this;
    throw hidden
      ? this.invalidHiddenAnswer(`expected ${expected}`, expected, attempt)
      : toParseError(value, expected, text, line);
  }

  /** Runs a check or a schema. What it throws passes on, without a hidden answer. */
  private async callValidator<Result>(
    call: () => Result | PromiseLike<Result>,
    attempt: Attempt,
  ): Promise<Result> {
    try {
      return await call();
    } catch (error) {
      if (!this.options.hidden) throw error;
      // A `ParseError`, as from `scan!`, refuses the answer. Its message always quotes the text.
      throw error instanceof ParseError
        ? this.invalidHiddenAnswer(`expected ${error.expected}`, error.expected, attempt)
        : redactError(error, this.secretOf(attempt));
    }
  }

  /** The error for a reason in the program's own words or a schema's, which may repeat the answer. */
  private invalidAnswer(reason: string, attempt: Attempt): ParseError {
    const expected = this.options.schema ? NEUTRAL_EXPECTED : this.expected;
    if (this.options.hidden) return this.invalidHiddenAnswer(reason, expected, attempt);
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

/** Returns the choice that `text` names or numbers. A name wins, since names may be numbers. */
function choose(choices: readonly string[], text: string): string | undefined {
  const number = intIn(1, choices.length).parse(text);
  return (
    choices[findLiteral(choices, text)] ??
    (number instanceof Mismatch ? undefined : choices[number - 1])
  );
}
