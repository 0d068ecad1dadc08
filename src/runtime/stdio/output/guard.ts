import type { Format } from "../../io/format.js";
import type { Writer } from "../../io/writer.js";
import type { SharedBuffer, SharedChannel } from "../shared.js";

/**
 * A held lock on a stream. Its writes are buffered at least until the outermost guard is released,
 * unless it is flushed or the buffer fills.
 *
 * @example
 * ```ts
 * import { stdout, writeln } from "printbang";
 *
 * using out = stdout.lock();
 * writeln!(out, "total: {}", 3);
 * ```
 */
export interface Guard extends Writer {
  /**
   * Writes text, bytes, or the digits of a safe integer.
   *
   * @throws `IoError` if a write fails, or `Error` after `unlock`.
   *
   * @example
   * ```ts
   * import { stdout } from "printbang";
   *
   * using out = stdout.lock();
   * out.write("total: ");
   * out.write(3);
   * ```
   */
  write(data: string | Uint8Array | number): void;
  /** @deprecated The same as `write`. Code that earlier releases expanded calls it. */
  writeLiteral(text: string): void;
  /** @deprecated The same as `write`. Code that release c59e580 expanded calls it. */
  writeField(text: string): void;
  /**
   * Writes `values` by a format. If a value does not suit its placeholder,
   * nothing is written. The guard is released while an object's own `toString` runs.
   *
   * @throws `TypeError` for such a value, `IoError` if a write fails, or `Error` after `unlock`.
   */
  writeFormat(format: Format, ...values: unknown[]): void;
  /**
   * Flushes as the buffering mode says, unless another guard is held around this one.
   *
   * @throws `IoError` if a write fails, or `Error` after `unlock`.
   */
  autoFlush(): void;
  /**
   * Releases the lock. The outermost guard also flushes as the buffering mode says. A second call
   * does nothing.
   *
   * @throws `IoError` if the write fails.
   *
   * @example
   * ```ts
   * import { stdout } from "printbang";
   *
   * const out = stdout.lock();
   * try {
   *   out.write("hello\n");
   * } finally {
   *   out.unlock();
   * }
   * ```
   */
  unlock(): void;
  /**
   * Calls `unlock` at the end of a `using` block.
   *
   * @example
   * ```ts
   * import { stdout } from "printbang";
   *
   * using out = stdout.lock();
   * out.write("hello\n");
   * ```
   */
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

/** Writes under the lock, and flushes in every buffering mode. */
export function writeNow(channel: SharedChannel, data: string | Uint8Array): void {
  channel.lock();
  try {
    channel.write(data);
    channel.flush("flush");
  } finally {
    channel.unlock();
  }
}

type LockedChannel = Pick<SharedChannel, "lock" | "flush" | "autoFlush" | "unlock">;

/**
 * Replaces the channel after `unlock`, so that a write need not check whether the guard is still
 * held.
 */
const RELEASED: LockedChannel & { buffer: SharedBuffer } = {
  buffer: /* @__PURE__ */ forwardingBuffer(usedAfterUnlock),
  lock: usedAfterUnlock,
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
    this.channel.buffer!.write(text);
  }

  writeField(text: string): void {
    this.channel.buffer!.write(text);
  }

  writeFormat(format: Format, ...values: unknown[]): void {
    format.write(this.channel, ...values);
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
