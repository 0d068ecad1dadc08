import { bytesAccepted, withBytesAccepted } from "../errors.js";
import { toBytes } from "./writer.js";

/** Takes all of `bytes[start..end]`, or throws. It must not keep `bytes`. */
export type Sink = (bytes: Uint8Array, start: number, end: number) => void;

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
/** Up to here a loop copies text faster than a call into the native encoder. */
const SHORT_TEXT = 40;

/** The one implementation of block and line buffering. Bytes leave only once they are sent. */
export class OutputBuffer {
  length: number = 0;
  protected readonly bytes: Buffer;
  /** How far the fast paths may fill. At 0, every write goes through `writeAny`. */
  protected limit: number;
  private readonly sink: Sink;
  /** No newline stands before this offset. */
  private searched: number = 0;

  constructor(sink: Sink, capacity: number) {
    this.sink = sink;
    this.bytes = Buffer.allocUnsafeSlow(capacity);
    this.limit = capacity;
  }

  write(data: string | Uint8Array): void {
    if (typeof data !== "string" || !this.copyAscii(data)) this.writeAny(data);
  }

  /** Writes the digits of a safe integer without making a string. */
  writeInteger(value: number): void {
    if (value >>> 0 !== value || this.length + 10 > this.limit) return this.write(String(value));
    let end = this.length + 1;
    for (let power = 10; power <= value; power *= 10) end++;
    this.length = end;
    const bytes = this.bytes;
    do {
      const rest = (value / 10) >>> 0;
      bytes[--end] = 48 + value - rest * 10;
      value = rest;
    } while (value > 0);
  }

  /** Sends the first `count` waiting bytes. Those that the sink refuses keep waiting. */
  drain(reason: FlushReason, count: number = this.length): void {
    if (count === 0) return;
    try {
      this.send(reason, this.bytes, count);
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

  protected send(_reason: FlushReason, bytes: Uint8Array, count: number): void {
    this.sink(bytes, 0, count);
  }

  protected writeAny(data: string | Uint8Array): void {
    const capacity = this.bytes.length;
    // One UTF-16 unit takes at most three bytes.
    if (typeof data === "string" && this.length + data.length * 3 <= capacity) {
      this.length += this.bytes.write(data, this.length);
      return;
    }
    const bytes = toBytes(data);
    if (this.length + bytes.length > capacity) this.drain("buffer full");
    if (bytes.length > capacity) return this.send("buffer full", bytes, bytes.length);
    this.bytes.set(bytes, this.length);
    this.length += bytes.length;
  }

  private copyAscii(text: string): boolean {
    const count = text.length;
    const start = this.length;
    if (count > SHORT_TEXT || start + count > this.limit) return false;
    const bytes = this.bytes;
    for (let index = 0; index < count; index++) {
      const unit = text.charCodeAt(index);
      if (unit > 127) return false;
      bytes[start + index] = unit;
    }
    this.length = start + count;
    return true;
  }

  private forget(count: number): void {
    if (count < this.length) this.bytes.copyWithin(0, count, this.length);
    this.length -= count;
    this.searched = 0;
  }
}
