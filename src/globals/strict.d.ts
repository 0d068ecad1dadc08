import type * as macros from "../index.js";
import "./common.js";

// For projects in which nothing else declares these two.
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
  const print: typeof macros.print;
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
  const prompt: typeof macros.prompt;
}
