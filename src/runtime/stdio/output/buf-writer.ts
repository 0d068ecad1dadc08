import { allocate, byteLength, concat } from "../../io/bytes.js";
import { withBytesAccepted } from "../../io/errors.js";
import type { OutputBuffer } from "../../io/output-buffer.js";
import type { Writer } from "../../io/writer.js";
import { WatchedBuffer } from "./watched-buffer.js";

const DEFAULT_CAPACITY = 65_536;

/**
 * Buffers small writes into blocks of `capacity` bytes, by default 64 KiB. Flush it when done, or
 * declare it with `using`. Text that it still holds at exit is lost, with a warning on stderr.
 *
 * @throws `RangeError` if `capacity` is not a whole number from 0 up.
 *
 * @example
 * ```ts
 * import { BufWriter, FdWriter, writeln } from "printbang";
 *
 * const out = new BufWriter(new FdWriter(1));
 * for (let n = 1; n <= 3; n++) writeln!(out, "row {n}");
 * out.flush();
 * ```
 */
export class BufWriter implements Writer {
  /** @internal */
  readonly buffer: OutputBuffer;
  private readonly inner: Writer;

  constructor(inner: Writer, capacity: number = DEFAULT_CAPACITY) {
    if (!Number.isInteger(capacity) || capacity < 0) {
      throw new RangeError(`a capacity is a number of bytes from 0 up, not ${String(capacity)}`);
    }
    this.inner = inner;
    // The inner writer gets a copy, since it may keep what it is given.
    this.buffer = new WatchedBuffer(
      (bytes, count) => inner.write(concat([bytes.subarray(0, count)])),
      allocate(capacity),
    );
  }

  write(data: string | Uint8Array): void {
    this.buffer.write(data);
  }

  flush(): void {
    this.buffer.drain("flush");
    this.inner.flush();
  }

  /**
   * Flushes at the end of a `using` block.
   *
   * @throws `IoError` if the write fails.
   *
   * @example
   * ```ts
   * import { BufWriter, stdout } from "printbang";
   *
   * using out = new BufWriter(stdout);
   * out.write("hello\n");
   * ```
   */
  [Symbol.dispose](): void {
    this.flush();
  }
}

/**
 * Passes each finished line to the inner writer, and buffers the rest. It does not flush the inner
 * writer at a newline.
 *
 * @example
 * ```ts
 * import { LineWriter, StringWriter } from "printbang";
 *
 * const text = new StringWriter();
 * new LineWriter(text).write("one\ntw");
 * text.toString(); // "one\n"
 * ```
 */
export class LineWriter extends BufWriter {
  override write(data: string | Uint8Array): void {
    this.buffer.write(data);
    try {
      this.buffer.drainLines();
    } catch (error) {
      throw withBytesAccepted(error, byteLength(data));
    }
  }
}
