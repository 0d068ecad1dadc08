import "./common.js";

// The DOM, Bun and Deno declare these two as functions, and only overloads merge with a function.
declare global {
  /**
   * Writes formatted text to stdout. It appears at once, unless you chose another `Buffering` mode.
   *
   * @throws `IoError` if the write fails.
   *
   * @example
   * ```ts
   * print!("{} + {} = ", 1, 2); // 1 + 2 =
   * ```
   */
  function print(format: string | TemplateStringsArray, ...args: unknown[]): void;
  // First, so that a plain `prompt("…", "default")` keeps the host's result type.
  /**
   * Writes formatted text to stdout, and flushes in every buffering mode.
   *
   * @throws `IoError` if the write fails.
   *
   * @example
   * ```ts
   * prompt!("Loading {}... ", "data.csv");
   * ```
   */
  function prompt(message?: string, fallback?: string): string | null;
  /**
   * Writes formatted text to stdout, and flushes in every buffering mode.
   *
   * @throws `IoError` if the write fails.
   *
   * @example
   * ```ts
   * prompt!("Loading {}... ", "data.csv");
   * ```
   */
  function prompt(format: string | TemplateStringsArray, ...args: unknown[]): void;
}
