import type { Writer } from "../io/writer.js";
import type { SharedChannel } from "./shared.js";

/** Proof that a stream is locked. Its writes gather until the outermost guard is released. */
export interface Guard extends Writer {
  /** Also takes a safe integer, as `piece` gives, and writes its digits. */
  write(data: string | Uint8Array | number): void;
  /** As `write`, and faster for a string literal. */
  writeLiteral(text: string): void;
  /** Flushes as the buffering mode says, unless another guard is held around this one. */
  autoFlush(): void;
  /** Releases the lock. A second call does nothing. */
  unlock(): void;
  [Symbol.dispose](): void;
}

function usedAfterUnlock(): never {
  throw new Error("this guard was unlocked; call lock() again for a new one");
}

type Held = Pick<SharedChannel, "write" | "writeLiteral" | "flush" | "autoFlush" | "unlock">;

/** Stands in for the channel after `unlock`, which spares each write a test. */
const RELEASED: Held = {
  write: usedAfterUnlock,
  writeLiteral: usedAfterUnlock,
  flush: usedAfterUnlock,
  autoFlush: usedAfterUnlock,
  unlock() {},
};

export class ChannelGuard implements Guard {
  private channel: Held;

  constructor(channel: SharedChannel) {
    channel.lock();
    this.channel = channel;
  }

  write(data: string | Uint8Array | number): void {
    this.channel.write(data);
  }

  writeLiteral(text: string): void {
    this.channel.writeLiteral(text);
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
