import type { Field } from "../../format/field.js";
import { writeField } from "../../format/put.js";
import type { Writer } from "../../io/writer.js";
import type { SharedBuffer, SharedChannel } from "../shared.js";

/** Proof that a stream is locked. Its writes gather until the outermost guard is released. */
export interface Guard extends Writer {
  /** Also takes a safe integer, as `piece` returns, and writes its digits. */
  write(data: string | Uint8Array | number): void;
  /** As `write`, and faster for a string literal. */
  writeLiteral(text: string): void;
  /** Writes a value that `padded`, `rounded` or `inRadix` has checked. */
  writeField(field: Field): void;
  /** Flushes as the buffering mode says, unless another guard is held around this one. */
  autoFlush(): void;
  /** Releases the lock. A second call does nothing. */
  unlock(): void;
  [Symbol.dispose](): void;
}

function usedAfterUnlock(): never {
  throw new Error("this guard was unlocked; call lock() again for a new one");
}

/** Returns a buffer with no capacity, which passes every write on to `write`. */
export function forwardingBuffer(write: SharedBuffer["write"]): SharedBuffer {
  const bytes = new Uint8Array();
  return {
    bytes,
    view: new DataView(bytes.buffer),
    length: 0,
    limit: 0,
    write,
    writeLiteral: write,
  };
}

type LockedChannel = Pick<SharedChannel, "flush" | "autoFlush" | "unlock">;

/**
 * Replaces the channel after `unlock`, so that a write need not check whether the guard is still
 * held.
 */
const RELEASED: LockedChannel & { buffer: SharedBuffer } = {
  buffer: forwardingBuffer(usedAfterUnlock),
  flush: usedAfterUnlock,
  autoFlush: usedAfterUnlock,
  unlock() {},
};

/**
 * The `Guard` of `stdout` and `stderr`. Keep each method short enough for V8 to inline it always.
 */
export class ChannelGuard implements Guard {
  private channel: LockedChannel & { buffer?: SharedBuffer };

  constructor(channel: SharedChannel) {
    channel.lock();
    this.channel = channel;
  }

  write(data: string | Uint8Array | number): void {
    this.channel.buffer!.write(data);
  }

  writeLiteral(text: string): void {
    this.channel.buffer!.writeLiteral(text);
  }

  writeField(field: Field): void {
    writeField(this.channel.buffer!, field);
  }

  flush(): void {
    this.channel.flush("flush");
  }

  autoFlush(): void {
    this.channel.autoFlush();
  }

  unlock(): void {
    const channel = this.channel;
    this.channel = RELEASED;
    channel.unlock();
  }

  [Symbol.dispose](): void {
    this.unlock();
  }
}
