// The types of the options of `ask!`.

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
 * The options of `ask!`, which come last in the call.
 *
 * @example
 * ```ts
 * import { ask } from "printbang";
 *
 * const name = await ask!("Name: ", { default: "guest", check: (text) => text.length < 20 });
 * ```
 */
export interface AskOptions<T> {
  /**
   * Is shown with the prompt, and returned for a blank line, unless the type or `choices` refuses
   * it.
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
   * The allowed answers. A terminal shows them numbered, and a name or a number answers.
   *
   * @example
   * ```ts
   * import { ask } from "printbang";
   *
   * const color = await ask!("Color: ", { choices: ["red", "green"] });
   * ```
   */
  choices?: readonly string[] | undefined;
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

/** With a schema, which is given the line and decides the type. */
export interface SchemaOptions<T> extends AskOptions<NoInfer<T>> {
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
