import { ByteBuffer } from "./byte-buffer.js";
import { encodeInto, toBytes } from "./bytes.js";
import { bytesAccepted, withBytesAccepted } from "./errors.js";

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
/** The most UTF-8 bytes that one UTF-16 code unit takes. */
export const MAX_BYTES_PER_UNIT = 3;

/**
 * Block and line buffering, for the streams and for `BufWriter`. Bytes are removed only once the
 * sink has accepted them.
 */
export class OutputBuffer extends ByteBuffer {
  private readonly sink: Sink;
  private readonly onOpen: (() => void) | undefined;
  private isOpen: boolean = false;
  /** No newline stands before this offset. */
  private searched: number = 0;

  /** `onOpen` is called before the first write, and before the first after each `close`. */
  constructor(sink: Sink, bytes: Uint8Array, onOpen?: () => void) {
    super(bytes);
    this.sink = sink;
    this.onOpen = onOpen;
  }

  get room(): number {
    return this.bytes.length - this.length;
  }

  /** Makes the next write call `onOpen`. The buffered bytes stay. */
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

  protected writeAny(data: string | Uint8Array): void {
    const capacity = this.bytes.length;
    if (!this.isOpen) {
      this.onOpen?.();
      this.isOpen = true;
      this.limit = capacity;
    }
    if (typeof data === "string" && MAX_BYTES_PER_UNIT * data.length <= this.room) {
      this.length += encodeInto(data, this.bytes, this.length);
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
