import type { IoError } from "./errors.js";

/**
 * Anything that `write!`, `writeln!` and `flush!` can use.
 *
 * @example
 * ```ts
 * import { writeln, type Writer } from "printbang";
 *
 * const chunks: (string | Uint8Array)[] = [];
 * const writer: Writer = { write: (data) => void chunks.push(data), flush() {} };
 * writeln!(writer, "{} items", 3);
 * ```
 */
export interface Writer {
  /**
   * Writes all of `data`, a string as UTF-8.
   *
   * @throws `IoError` if the write fails.
   *
   * @example
   * ```ts
   * import { stdout } from "printbang";
   *
   * stdout.write("hello\n");
   * ```
   */
  write(data: string | Uint8Array): void;
  /**
   * Sends buffered data all the way to its destination.
   *
   * @throws `IoError` if the write fails.
   *
   * @example
   * ```ts
   * import { stdout } from "printbang";
   *
   * stdout.write("Working...");
   * stdout.flush();
   * ```
   */
  flush(): void;
}

/**
 * What `write!` and `writeln!` return.
 *
 * @example
 * ```ts
 * import { eprintln, stdout, writeln, type WriteResult } from "printbang";
 *
 * const result: WriteResult = writeln!(stdout, "done");
 * if (!result.ok) eprintln!("{}", result.error.message);
 * ```
 */
export type WriteResult = { ok: true } | { ok: false; error: IoError };
