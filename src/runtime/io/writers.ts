import { putField } from "../format/put.js";
import { allocate, byteLength, concat, decode, toBytes } from "./bytes.js";
import { withBytesAccepted } from "./errors.js";
import { MAX_BYTES_PER_UNIT, OutputBuffer } from "./output-buffer.js";
import type { Piece, Writer } from "./writer.js";

const DEFAULT_CAPACITY = 64 * 1024;
/** The room that a number needs: up to 24 characters, counted as any other text is. */
const MAX_NUMBER_BYTES = 72;

/** Gathers small writes into blocks. Flush it when done, or declare it with `using`. */
export class BufWriter implements Writer {
  protected readonly buffer: OutputBuffer;
  private readonly inner: Writer;

  constructor(inner: Writer, capacity: number = DEFAULT_CAPACITY) {
    if (!Number.isInteger(capacity) || capacity < 0) {
      throw new RangeError(`a capacity is a number of bytes from 0 up, not ${String(capacity)}`);
    }
    this.inner = inner;
    // The inner writer gets a copy, since it may keep what it is given.
    this.buffer = new OutputBuffer(
      (bytes, count) => inner.write(concat([bytes.subarray(0, count)])),
      allocate(capacity),
    );
  }

  write(data: string | Uint8Array): void {
    this.buffer.write(data);
  }

  /**
   * @internal Buffers the pieces of a `write!` without joining them. Returns false, with nothing
   * written, if they may not fit or a subclass overrides `write`.
   */
  static tryAppend(writer: BufWriter, pieces: Piece[]): boolean {
    const { buffer } = writer;
    const start = buffer.length;
    if (writer.write !== BufWriter.prototype.write) return false;
    for (const each of pieces) {
      const maxBytes =
        typeof each === "string" ? MAX_BYTES_PER_UNIT * each.length : MAX_NUMBER_BYTES;
      if (typeof each === "object" ? !putField(buffer, each) : maxBytes > buffer.room) {
        buffer.length = start;
        return false;
      }
      if (typeof each !== "object") buffer.write(each);
    }
    return true;
  }

  flush(): void {
    this.buffer.drain("flush");
    this.inner.flush();
  }

  [Symbol.dispose](): void {
    this.flush();
  }
}

/** Hands finished lines to the inner writer, and leaves it to that writer when to send them on. */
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

/** Collects what is written, for `toString` to give. */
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

  toString(): string {
    return this.chunks.length === 0 ? this.text : this.text + decode(concat(this.chunks));
  }
}
