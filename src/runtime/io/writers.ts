import { concat, decode, toBytes } from "./bytes.js";
import type { Writer } from "./writer.js";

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
