// The types of the options of `ask!`.
import type { Written } from "../older-typescript.js";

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

/**
 * One of the `choices` of `ask!`, with a value of any type.
 *
 * @example
 * ```ts
 * import { ask, type Choice } from "printbang";
 *
 * const choices: Choice<number>[] = [
 *   { value: 443, label: "HTTPS", hint: "recommended" },
 *   { value: 21, label: "FTP", disabled: true },
 * ];
 * const port = await ask!("Protocol: ", { choices }); // number
 * ```
 */
export interface Choice<T> {
  /** The result, if this is chosen. It is not parsed. */
  value: T;
  /** The name that is shown and typed. Without one, the value is shown. */
  label?: string | undefined;
  /** A remark that is shown beside the label. */
  hint?: string | undefined;
  /** Shows the choice, but does not let it be chosen. */
  disabled?: boolean | undefined;
}

/** What `choices` may hold. */
export type AnyChoice = string | Choice<unknown>;

/** The result of choosing an `Item`. A string is parsed as a `T`, so as a `string` it is itself. */
export type Chosen<T, Item> =
  Item extends Choice<infer Value> ? Value : [T, string] extends [string, T] ? Item : T;

/**
 * The options of `ask!`, which come last in the call. `T` is the result, and `Item` is what
 * `choices` holds.
 *
 * @example
 * ```ts
 * import { ask } from "printbang";
 *
 * const name = await ask!("Name: ", { default: "guest", check: (text) => text.length < 20 });
 * ```
 */
export interface AskOptions<T, Item = string> {
  /**
   * The answer for a blank line. It is shown with the prompt. One that the type or `choices` does
   * not allow is not offered.
   *
   * @example
   * ```ts
   * import { ask } from "printbang";
   *
   * const port = await ask!<number>("Port: ", { default: 8080 }); // Port: [8080]
   * ```
   */
  default?: T | undefined;
  /**
   * Returns `true` to accept the value, or the reason to refuse it. It may be async.
   *
   * @example
   * ```ts
   * import { ask } from "printbang";
   *
   * const age = await ask!<number>("Age: ", { check: (n) => n >= 18 || "adults only" });
   * ```
   */
  check?: ((value: T) => boolean | string | PromiseLike<boolean | string>) | undefined;
  /**
   * The allowed answers, which a terminal shows as a menu. A string is parsed as the type, and a
   * `Choice` holds its result.
   *
   * @example
   * ```ts
   * import { ask } from "printbang";
   *
   * const color = await ask!("Color: ", { choices: ["red", "green"] });
   * const port = await ask!("Protocol: ", { choices: [{ value: 443, label: "HTTPS" }] });
   * ```
   */
  choices?: readonly Item[] | undefined;
  /**
   * With `true`, any number of choices can be ticked. The result is an array, and so is `default`.
   *
   * @example
   * ```ts
   * import { ask } from "printbang";
   *
   * const tools = await ask!<"eslint" | "vitest">("Tools: ", { multiple: true });
   * ```
   */
  multiple?: false | undefined;
  /**
   * Turns the echo off. The answer stays out of the history, error messages and the trace.
   *
   * @example
   * ```ts
   * import { ask } from "printbang";
   *
   * const password = await ask!("Password: ", { hidden: true });
   * ```
   */
  hidden?: boolean | undefined;
  /**
   * As `hidden`, but shows this character for each one that is typed.
   *
   * @example
   * ```ts
   * import { ask } from "printbang";
   *
   * const password = await ask!("Password: ", { mask: "*" });
   * ```
   */
  mask?: string | undefined;
  /**
   * Text that already stands in the line, to edit or to clear. Where nothing can be edited, a blank
   * line stands for it.
   *
   * @example
   * ```ts
   * import { ask } from "printbang";
   *
   * const folder = await ask!("Folder: ", { initial: "./my-app" });
   * ```
   */
  initial?: string | undefined;
  /**
   * Asks at the terminal even if stdin is piped.
   *
   * @throws `IoError` with the code `ENXIO` if the process has no terminal.
   *
   * @example
   * ```ts
   * import { ask } from "printbang";
   *
   * const isSure = await ask!<boolean>("Delete them? ", { from: "terminal" });
   * ```
   */
  from?: "terminal" | undefined;
  /**
   * Cancels the question, which then rejects with the signal's reason.
   *
   * @example
   * ```ts
   * import { ask } from "printbang";
   *
   * const name = await ask!("Name: ", { signal: AbortSignal.timeout(30_000) });
   * ```
   */
  signal?: Abortable | undefined;
}

/** A `T`, or with `multiple` an array of them. */
export type OneOrMany<T, Multiple> = Multiple extends true ? T[] : T;

/** The same for a `default`, which is only read. */
type Preset<T, Multiple> = Multiple extends true ? readonly T[] : T;

/** With `multiple`, where each choice gives a `T`. */
export interface MultipleOptions<T, Item, Multiple> extends Omit<
  AskOptions<OneOrMany<T, Written<Multiple>>, Item>,
  "default" | "multiple"
> {
  /**
   * The choices that start ticked, and that a blank line gives.
   *
   * @example
   * ```ts
   * import { ask } from "printbang";
   *
   * const days = await ask!<"sat" | "sun">("Days: ", { multiple: true, default: ["sun"] });
   * ```
   */
  default?: Preset<T, Written<Multiple>> | undefined;
  /**
   * Lets any number of choices be ticked. The result is an array in the menu's order, which `check`
   * is given whole.
   *
   * @example
   * ```ts
   * import { ask } from "printbang";
   *
   * const tools = await ask!("Tools: ", { choices: ["eslint", "vitest"], multiple: true });
   * ```
   */
  multiple: Multiple;
}

/** With a schema, which is given the line and decides the type. */
export interface SchemaOptions<T> extends AskOptions<Written<T>> {
  /**
   * A Standard Schema, as from Zod, Valibot or ArkType. It validates the line, and its output is
   * the result.
   *
   * @example
   * ```ts
   * import { ask } from "printbang";
   *
   * const validate = (line: unknown) => ({ value: String(line).split(",") });
   * const tags = await ask!("Tags: ", { schema: { "~standard": { validate } } });
   * ```
   */
  schema: Schema<T>;
}
