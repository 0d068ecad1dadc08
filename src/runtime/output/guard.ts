import type { Channel } from "./channel.js";
import type { Writer } from "./writer.js";

/** Proof that a stream is locked. Its writes gather until the outermost guard is released. */
export interface Guard extends Writer {
  /** Also takes a safe integer, as `piece` gives, and writes its digits. */
  write(data: string | Uint8Array | number): void;
  /** Flushes as the buffering mode says, unless another guard is held around this one. */
  autoFlush(): void;
  /** Releases the lock. A second call does nothing. */
  unlock(): void;
  [Symbol.dispose](): void;
}

function usedAfterUnlock(): never {
  throw new Error("this guard was unlocked; call lock() again for a new one");
}

export class ChannelGuard implements Guard {
  private channel: Channel | undefined;

  constructor(channel: Channel) {
    channel.lock();
    this.channel = channel;
  }

  write(data: string | Uint8Array | number): void {
    const channel = this.channel ?? usedAfterUnlock();
    if (typeof data === "number") channel.writeInteger(data);
    else channel.write(data);
  }

  flush(): void {
    (this.channel ?? usedAfterUnlock()).flush("flush");
  }

  autoFlush(): void {
    (this.channel ?? usedAfterUnlock()).autoFlush();
  }

  unlock(): void {
    const channel = this.channel;
    this.channel = undefined;
    channel?.unlock();
  }

  [Symbol.dispose](): void {
    this.unlock();
  }
}
