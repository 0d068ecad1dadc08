import { allocate, byteLength, concat } from "../../io/bytes.js";
import { withBytesAccepted } from "../../io/errors.js";
import { OutputBuffer, type FlushReason } from "../../io/output-buffer.js";
import type { Writer } from "../../io/writer.js";
import { writeLastWords } from "../descriptor.js";
import { platform } from "../host.js";

/** The buffers that hold text. An empty one is not here, so it can be collected. */
const holding = new Set<WatchedBuffer>();
let isWatching = false;

/** Does not flush, since a writer's descriptor may be another file's by now. */
function warnOfHeldText(): void {
  let count = 0;
  for (const { length } of holding) count += length;
  if (count === 0) return;
  writeLastWords(
    `warning: a BufWriter or LineWriter still held ${count} byte${count === 1 ? "" : "s"} at exit; flush it, or declare it with \`using\`\n`,
  );
}

/**
 * The buffer of a `BufWriter`. If it holds text at exit, that is said on stderr, unless its last
 * write or flush failed, which the program has been told.
 */
class WatchedBuffer extends OutputBuffer {
  private isHolding: boolean = false;

  override write(data: string | Uint8Array | number): void {
    super.write(data);
    if (this.length > 0) this.watch();
  }

  override drain(reason: FlushReason, count?: number): void {
    this.isHolding = false;
    holding.delete(this);
    try {
      super.drain(reason, count);
    } finally {
      // A hot format fills an open buffer without calling `write`.
      this.close();
    }
    if (this.length > 0) this.watch();
  }

  private watch(): void {
    if (this.isHolding) return;
    if (!isWatching) platform.host.atExit(warnOfHeldText);
    isWatching = true;
    this.isHolding = true;
    holding.add(this);
  }
}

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
