import { bytesAccepted, withBytesAccepted } from "../../io/errors.js";
import type { FlushReason, Sink } from "../../io/output-buffer.js";
import type { Timer } from "../host.js";

/** Where a channel's bytes go, and the lock that keeps other threads from writing there meanwhile. */
export interface Destination {
  send: Sink;
  lock(): void;
  unlock(): void;
}

/** The part of a `Channel` below its buffer. It writes under the lock between threads. */
export class ChannelSink {
  /** Whether the last write threw. Its bytes stay buffered, and automatic flushes leave them alone. */
  hasFailed: boolean = false;
  holdsLock: boolean = false;
  /** Made for the first use of `timed` mode. It writes from the same bytes, on another thread. */
  timer: Timer | undefined = undefined;
  readonly #destination: Destination;

  constructor(destination: Destination) {
    this.#destination = destination;
  }

  /** Writes the bytes that the timer has not. It takes the lock, and leaves it held. */
  send(bytes: Uint8Array, count: number, reason: FlushReason): void {
    this.lock();
    const sent = this.timer?.reclaim() ?? 0;
    try {
      if (sent < count)
        this.#destination.send(sent > 0 ? bytes.subarray(sent) : bytes, count - sent, reason);
    } catch (error) {
      this.hasFailed = true;
      throw withBytesAccepted(error, sent + bytesAccepted(error));
    }
  }

  lock(): void {
    if (this.holdsLock) return;
    this.#destination.lock();
    this.holdsLock = true;
  }

  unlock(): void {
    if (!this.holdsLock) return;
    this.holdsLock = false;
    this.#destination.unlock();
  }
}
