import { toBytes } from "./bytes.js";
import { bytesAccepted, withBytesAccepted } from "./errors.js";
import { MAX_BYTES_PER_UNIT, putText, type Bytes } from "./put.js";

/** Takes the first `count` bytes, or throws. It must not keep `bytes`. */
export type Sink = (bytes: Uint8Array, count: number, reason: FlushReason) => void;

/** Why buffered bytes are being sent. `printbang run --trace` shows it. */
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

/**
 * Block and line buffering, for the streams and for `BufWriter`. Bytes are removed only once the
 * sink has accepted them.
 */
export class OutputBuffer implements Bytes {
  length: number = 0;
  readonly bytes: Uint8Array;
  limit: number = 0;
  readonly view: DataView;
  private readonly sink: Sink;
  private readonly onOpen: (() => void) | undefined;
  private isOpen: boolean = false;
  /** No newline stands before this offset. */
  private searched: number = 0;

  /** `onOpen` is called before the first write, and before the first after each `close`. */
  constructor(sink: Sink, bytes: Uint8Array, onOpen?: () => void) {
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.sink = sink;
    this.onOpen = onOpen;
  }

  /** Takes a number as its digits. */
  write(data: string | Uint8Array | number): void {
    if (typeof data === "string" && this.length + MAX_BYTES_PER_UNIT * data.length < this.limit)
      this.length = putText(this, this.length, data);
    else this.writeAny(typeof data === "number" ? String(data) : data);
  }

  /** The guards of release c59e580 call this. */
  writeLiteral(text: string): void {
    this.write(text);
  }

  /** Makes the next write call `onOpen`. */
  close(): void {
    this.isOpen = false;
    // The fast paths now find no room, and fall through to `writeAny`.
    this.limit = 0;
  }

  /** Moves the buffered bytes to another buffer. */
  moveTo(other: OutputBuffer): void {
    other.write(this.bytes.subarray(0, this.length));
    this.length = 0;
  }

  /** Sends the first `count` buffered bytes. Those that the sink refuses stay buffered. */
  drain(reason: FlushReason, count: number = this.length): void {
    if (count === 0) return;
    try {
      this.sink(this.bytes, count, reason);
    } catch (error) {
      this.discard(bytesAccepted(error));
      throw withBytesAccepted(error, 0);
    }
    this.discard(count);
  }

  /** Sends everything through the last newline. */
  drainLines(): void {
    let end = this.length;
    while (end > this.searched && this.bytes[end - 1] !== NEWLINE) end--;
    if (end > this.searched) this.drain("newline", end);
    this.searched = this.length;
  }

  private writeAny(data: string | Uint8Array): void {
    const capacity = this.bytes.length;
    if (!this.isOpen) {
      this.onOpen?.();
      this.isOpen = true;
      this.limit = capacity;
    }
    if (typeof data === "string" && MAX_BYTES_PER_UNIT * data.length <= capacity - this.length) {
      this.length = putText(this, this.length, data);
      return;
    }
    const bytes = toBytes(data);
    if (this.length + bytes.length > capacity) this.drain("buffer full");
    if (bytes.length > capacity) return this.sink(bytes, bytes.length, "buffer full");
    this.bytes.set(bytes, this.length);
    this.length += bytes.length;
  }

  private discard(count: number): void {
    if (count < this.length) this.bytes.copyWithin(0, count, this.length);
    this.length -= count;
    this.searched = 0;
  }
}
