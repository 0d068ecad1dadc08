import { bytesAccepted, withBytesAccepted } from "./errors.js";
import { ByteBuffer } from "./byte-buffer.js";
import { encodeInto, toBytes } from "./bytes.js";

/** Takes the first `count` bytes, or throws. It must not keep `bytes`. */
export type Sink = (bytes: Uint8Array, count: number, reason: FlushReason) => void;

/** Why waiting bytes are being sent. `printbang run --trace` shows it. */
export type FlushReason =
  | "immediate mode"
  | "newline"
  | "buffer full"
  | "flush"
  | "mode change"
  | "before a read"
  | "before stdout"
  | "before stderr"
  | "before console"
  | "event loop turn"
  | "uncaught error"
  | "exit";

const NEWLINE = 10;

/** The one implementation of block and line buffering. Bytes leave only once they are sent. */
export class OutputBuffer extends ByteBuffer {
  private readonly sink: Sink;
  /** No newline stands before this offset. */
  private searched: number = 0;

  constructor(sink: Sink, capacity: number) {
    super(capacity);
    this.sink = sink;
  }

  /** Sends the first `count` waiting bytes. Those that the sink refuses keep waiting. */
  drain(reason: FlushReason, count: number = this.length): void {
    if (count === 0) return;
    try {
      this.sink(this.bytes, count, reason);
    } catch (error) {
      this.forget(bytesAccepted(error));
      throw withBytesAccepted(error, 0);
    }
    this.forget(count);
  }

  /** Sends everything through the last newline. */
  drainLines(): void {
    let end = this.length;
    while (end > this.searched && this.bytes[end - 1] !== NEWLINE) end--;
    if (end > this.searched) this.drain("newline", end);
    this.searched = this.length;
  }

  protected writeAny(data: string | Uint8Array): void {
    const capacity = this.bytes.length;
    // One UTF-16 unit takes at most three bytes.
    if (typeof data === "string" && this.length + data.length * 3 <= capacity) {
      this.length += encodeInto(data, this.bytes, this.length);
      return;
    }
    const bytes = toBytes(data);
    if (this.length + bytes.length > capacity) this.drain("buffer full");
    if (bytes.length > capacity) return this.sink(bytes, bytes.length, "buffer full");
    this.bytes.set(bytes, this.length);
    this.length += bytes.length;
  }

  private forget(count: number): void {
    if (count < this.length) this.bytes.copyWithin(0, count, this.length);
    this.length -= count;
    this.searched = 0;
  }
}
