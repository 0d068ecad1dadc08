// What one call of `ask!` shows, and what it makes of a line.
import { debug } from "../format/debug.js";
import { display } from "../format/display.js";
import { describeLiterals, findLiteral } from "../parse/choices.js";
import { excerpt } from "../parse/excerpt.js";
import { ParseError } from "../parse/parse-error.js";
import { Mismatch, toParseError, type Parser } from "../parse/parser.js";
import { intIn } from "../parse/scalars.js";

/** The part of the Standard Schema interface that `ask!` uses. Zod, Valibot and ArkType have it. */
export interface Schema<Output = unknown> {
  readonly "~standard": {
    readonly validate: (value: unknown) => Validated<Output> | Promise<Validated<Output>>;
    readonly types?: { readonly output: Output } | undefined;
  };
}

type Validated<Output> =
  | { readonly value: Output; readonly issues?: undefined }
  | { readonly issues: readonly { readonly message: string }[] };

/** An `AbortSignal`, by shape, so that these types need neither Node's nor the DOM's. */
export interface Abortable {
  readonly aborted: boolean;
  readonly reason: unknown;
  addEventListener(type: "abort", listener: () => void): void;
  removeEventListener(type: "abort", listener: () => void): void;
}

export interface AskOptions<T> {
  /** Is shown with the prompt, and given for a blank line. */
  default?: T | undefined;
  /** Gives `true`, or the reason to refuse the value. */
  check?: ((value: T) => boolean | string | PromiseLike<boolean | string>) | undefined;
  /** A terminal shows them numbered. A name or a number answers. */
  choices?: readonly string[] | undefined;
  /** No echo. The answer stays out of the history, error messages and the trace. */
  hidden?: boolean | undefined;
  /** Asks the terminal although stdin is piped. */
  from?: "terminal" | undefined;
  signal?: Abortable | undefined;
}

/** With a schema, which is given the line and decides the type. */
export interface SchemaOptions<T> extends AskOptions<NoInfer<T>> {
  schema: Schema<T>;
}

type Options<T> = AskOptions<T> & { schema?: Schema<T> | undefined };

function refuse(option: string, wanted: string, value: unknown): never {
  throw new TypeError(`the ${option} of ask! must be ${wanted}, not ${debug(value)}`);
}

/** Text from elsewhere must not steer the terminal. */
function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, "\ufffd");
}

export class Question<T> {
  readonly options: Options<T>;
  private readonly parser: Parser<T>;

  constructor(parser: Parser<T>, options: Options<T>) {
    if (typeof options !== "object" || options === null) refuse("options", "an object", options);
    const { choices, schema, from, default: fallback } = options;
    if (
      choices &&
      !(
        Array.isArray(choices) &&
        choices.length > 0 &&
        choices.every((each) => typeof each === "string")
      )
    ) {
      refuse("choices", "one or more strings", choices);
    }
    if (schema && !schema["~standard"]) refuse("schema", "a Standard Schema", schema);
    if (from !== undefined && from !== "terminal") refuse('"from"', '"terminal"', from);
    this.parser = parser;
    this.options = options;
    if (fallback === undefined || schema || typeof fallback === "object") return;
    const text = parser.show?.(fallback) ?? display(fallback);
    const fits = !(parser.parse(text) instanceof Mismatch) && (choices?.includes(text) ?? true);
    if (!fits) refuse("default", this.expected, options.hidden ? typeof fallback : fallback);
  }

  get words(): readonly string[] {
    return this.options.hidden ? [] : (this.options.choices ?? this.parser.words ?? []);
  }

  /** The numbered choices. */
  menu(): string {
    const { choices = [] } = this.options;
    const width = String(choices.length).length + 2;
    return choices
      .map((choice, index) => `${String(index + 1).padStart(width)}) ${printable(choice)}\n`)
      .join("");
  }

  promptFrom(text: string): string {
    const { default: fallback, hidden } = this.options;
    if (fallback === undefined || fallback === "" || hidden) return text;
    const shown = printable(this.parser.show?.(fallback) ?? display(fallback));
    return `${text}${/\S$/.test(text) ? " " : ""}[${shown}] `;
  }

  /** The value for a line. Throws a `ParseError` if it has none. */
  async answer(text: string, line: number): Promise<T> {
    const { default: fallback, check } = this.options;
    const value =
      fallback !== undefined && text.trim() === "" ? fallback : await this.parse(text, line);
    const verdict = check ? await check(value) : true;
    if (verdict === true) return value;
    throw this.refusal(
      typeof verdict === "string" && verdict ? verdict : "that answer is not accepted",
      text,
      line,
    );
  }

  /** The same error, with no trace of a hidden answer. */
  withoutAnswer(error: ParseError): ParseError {
    if (!this.options.hidden || error.text === "") return error;
    const { line, expected } = error;
    return new ParseError(`input line ${line}: expected ${expected}`, { line, expected, text: "" });
  }

  private get expected(): string {
    const { choices } = this.options;
    if (!choices) return this.parser.expected;
    const numbers = `a number from 1 to ${choices.length}`;
    return choices.length > 12
      ? `one of the choices, or ${numbers}`
      : `${describeLiterals(choices)}, or ${numbers}`;
  }

  private async parse(text: string, line: number): Promise<T> {
    const { choices, schema } = this.options;
    let value: T | Mismatch = new Mismatch();
    const chosen = choices ? choose(choices, text) : text;
    if (chosen !== undefined && schema) {
      const result = await schema["~standard"].validate(chosen);
      if (!result.issues) return result.value;
      throw this.refusal(result.issues.map(({ message }) => message).join("; "), text, line);
    }
    if (chosen !== undefined) value = this.parser.parse(chosen);
    if (value instanceof Mismatch) throw toParseError(value, this.expected, text, line);
    return value;
  }

  /** For a reason in the program's own words, or a schema's, which may quote the answer. */
  private refusal(reason: string, text: string, line: number): ParseError {
    const expected = this.options.schema ? "a valid answer" : this.expected;
    if (!this.options.hidden) {
      const message = `input line ${line}: ${excerpt(text)} is refused: ${reason}`;
      return new ParseError(message, { line, text, expected });
    }
    const secret = text.trim();
    const censored = secret ? reason.replace(quoting(secret), "…") : reason;
    return new ParseError(`input line ${line}: ${censored}`, { line, text: "", expected });
  }
}

/** Finds `secret` unless it is a mere part of a word, where a gap would give a short one away. */
function quoting(secret: string): RegExp {
  const escaped = secret.slice(0, 1000).replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
  return new RegExp(secret.length < 4 ? `(?<!\\w)${escaped}(?!\\w)` : escaped, "gi");
}

/** A name wins over a number, since names may be numbers. */
function choose(choices: readonly string[], text: string): string | undefined {
  const number = intIn(1, choices.length).parse(text);
  return (
    choices[findLiteral(choices, text)] ??
    (number instanceof Mismatch ? undefined : choices[number - 1])
  );
}
