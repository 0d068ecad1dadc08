import { concat, decode, toBytes } from "./bytes.js";
import type { IoError } from "./errors.js";

/**
 * Anything that `write!`, `writeln!` and `flush!` can use.
 *
 * @example
 * ```ts
 * import { writeln, type Writer } from "printbang";
 *
 * const chunks: (string | Uint8Array)[] = [];
 * const writer: Writer = { write: (data) => chunks.push(data), flush() {} };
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

/**
 * Collects what is written into a string.
 *
 * @example
 * ```ts
 * import { StringWriter, write } from "printbang";
 *
 * const out = new StringWriter();
 * write!(out, "{:03}", 7);
 * out.toString(); // "007"
 * ```
 */
export class StringWriter implements Writer {
  private text: string = "";
  /** Bytes not yet decoded: a character may be split between writes. */
  private chunks: Uint8Array[] = [];

  write(data: string | Uint8Array): void {
    if (typeof data !== "string") {
      this.chunks.push(concat([toBytes(data)]));
    } else if (data !== "") {
      this.text = this.toString() + data;
      this.chunks = [];
    }
  }

  flush(): void {
    // There is no destination to flush to.
  }

  /**
   * Returns all that has been written.
   *
   * @example
   * ```ts
   * import { StringWriter } from "printbang";
   *
   * const out = new StringWriter();
   * out.write("hi");
   * out.toString(); // "hi"
   * ```
   */
  toString(): string {
    return this.chunks.length === 0 ? this.text : this.text + decode(concat(this.chunks));
  }
}
