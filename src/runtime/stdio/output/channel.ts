import { allocate } from "../../io/bytes.js";
import { bytesAccepted, withBytesAccepted } from "../../io/errors.js";
import { OutputBuffer, type FlushReason, type Sink } from "../../io/output-buffer.js";
import type { Buffering } from "./buffering.js";
import type { LockTrace, Timer } from "../host.js";
import type { SharedChannel } from "../shared.js";

const BLOCK_SIZE = 64 * 1024;
/** The slack lets a block end where a guard ends, rather than in the middle of a line. */
const CAPACITY = 2 * BLOCK_SIZE;

/** The mode in force. It is `"unset"` until the first use, since an import may still choose it. */
type EffectiveMode = "unset" | "immediate" | "line" | "block";

/**
 * - `idle`: the owner expects no text, and must be told of the next.
 * - `active`: text may wait, and the owner will see that it goes out.
 * - `failed`: what waits could not be written, and the program has been told.
 */
type State = "idle" | "active" | "failed";

const FLUSH_REASONS = {
  unset: "flush",
  immediate: "immediate mode",
  line: "newline",
  block: "buffer full",
} as const;

/** What a channel needs from the process, or from a capture. */
export interface ChannelOwner {
  send: Sink;
  initialBuffering(): Buffering;
  isTerminal(): boolean;
  /** False while waiting text might never get the chance to be written. */
  canWait(): boolean;
  /** Text is about to wait. The owner must see to it that `markIdle` is called. */
  onActive(): void;
  createTimer?(capacity: number): Timer | undefined;
  /** The lock between threads. */
  lock(): void;
  unlock(): void;
}

/** The state behind `stdout` or `stderr`: its buffer, its mode and its re-entrant lock. */
export class Channel implements SharedChannel {
  buffer: OutputBuffer;
  private readonly owner: ChannelOwner;
  private mode: Buffering | undefined = undefined;
  private effectiveMode: EffectiveMode = "unset";
  /** With fewer bytes waiting, the rule has nothing to do. */
  private flushThreshold: number = 1;
  /** The same for the last guard's release, at which `timed` mode always has something to do. */
  private unlockThreshold: number = 1;
  /** Made for the first use of `timed` mode, which is `block` with a timer. */
  private timer: Timer | undefined = undefined;
  private state: State = "idle";
  private lockDepth: number = 0;
  private holdsThreadLock: boolean = false;

  constructor(owner: ChannelOwner) {
    this.owner = owner;
    this.buffer = this.bufferOver(allocate(CAPACITY));
  }

  get buffering(): Buffering {
    return (this.mode ??= this.owner.initialBuffering());
  }

  get bytesWaiting(): number {
    return this.buffer.length;
  }

  get hasFailed(): boolean {
    return this.state === "failed";
  }

  setBuffering(mode: Buffering): void {
    this.mode = mode;
    this.updateEffectiveMode();
    this.flush("mode change");
  }

  /** Call when the owner's answer to `canWait` changes. */
  updateEffectiveMode(): void {
    const mode = this.owner.canWait() ? this.buffering : "immediate";
    if (mode === "auto") this.effectiveMode = this.owner.isTerminal() ? "immediate" : "block";
    else if (mode === "timed") this.effectiveMode = this.ensureTimer() ? "block" : "immediate";
    else this.effectiveMode = mode;
    this.flushThreshold = this.effectiveMode === "block" ? BLOCK_SIZE : 1;
    this.unlockThreshold = mode === "timed" ? 1 : this.flushThreshold;
  }

  lock(): void {
    // Block mode leaves other threads alone until bytes really go out.
    if (this.effectiveMode !== "block") this.beforeLock();
    this.lockDepth++;
  }

  write(data: string | Uint8Array | number): void {
    this.buffer.write(data);
  }

  writeLiteral(text: string): void {
    this.buffer.writeLiteral(text);
  }

  autoFlush(): void {
    if (this.buffer.length >= this.flushThreshold && this.lockDepth === 1)
      this.flush(FLUSH_REASONS[this.effectiveMode]);
  }

  unlock(): void {
    if (
      --this.lockDepth === 0 &&
      (this.holdsThreadLock || this.buffer.length >= this.unlockThreshold)
    )
      this.afterLastUnlock();
  }

  flush(reason: FlushReason): void {
    if (reason === "newline") this.buffer.drainLines();
    else this.buffer.drain(reason);
  }

  /** Flushes on another stream's behalf. A failure stays for this stream's next flush to report. */
  flushQuietly(reason: FlushReason): void {
    const { state } = this;
    try {
      this.buffer.drain(reason);
    } catch {
      this.state = state;
    }
  }

  /** Makes the next write call the owner's `onActive`. */
  markIdle(): void {
    if (this.state === "active") this.state = "idle";
    this.buffer.close();
  }

  private bufferOver(bytes: Uint8Array): OutputBuffer {
    return new OutputBuffer(
      (data, count, reason) => this.send(data, count, reason),
      bytes,
      () => this.activate(),
    );
  }

  private ensureTimer(): boolean {
    if (this.timer) return true;
    this.timer = this.owner.createTimer?.(CAPACITY);
    if (!this.timer) return false;
    const { buffer } = this;
    buffer.moveTo((this.buffer = this.bufferOver(this.timer.bytes)));
    return true;
  }

  private activate(): void {
    this.owner.onActive();
    this.state = "active";
  }

  private beforeLock(): void {
    if (this.effectiveMode === "unset") this.updateEffectiveMode();
    if (this.effectiveMode !== "block") this.acquireThreadLock();
  }

  private afterLastUnlock(): void {
    const { length } = this.buffer;
    try {
      if (this.hasFailed) return;
      const mayStayBuffered =
        this.mode === "timed" && length < this.flushThreshold && !this.holdsThreadLock;
      // If the timer's write failed, this one fails too, where the program can hear of it.
      if (!mayStayBuffered) this.flush(FLUSH_REASONS[this.effectiveMode]);
      else if (length > 0 && !this.timer!.commit(length)) this.flush("immediate mode");
    } finally {
      this.releaseThreadLock();
    }
  }

  private send(bytes: Uint8Array, count: number, reason: FlushReason): void {
    this.acquireThreadLock();
    const sent = this.timer?.reclaim() ?? 0;
    try {
      if (sent < count)
        this.owner.send(sent > 0 ? bytes.subarray(sent) : bytes, count - sent, reason);
    } catch (error) {
      this.state = "failed";
      this.buffer.close();
      throw withBytesAccepted(error, sent + bytesAccepted(error));
    } finally {
      // Part of a guard's text is out now, so other threads wait for the rest of it.
      if (this.lockDepth === 0) this.releaseThreadLock();
    }
  }

  private acquireThreadLock(): void {
    if (this.holdsThreadLock) return;
    this.owner.lock();
    this.holdsThreadLock = true;
  }

  private releaseThreadLock(): void {
    if (!this.holdsThreadLock) return;
    this.holdsThreadLock = false;
    this.owner.unlock();
  }
}

/** A class of its own, so that a print with no trace pays nothing for one. */
export class TracedChannel extends Channel {
  private readonly fd: number;
  private readonly trace: LockTrace;

  constructor(owner: ChannelOwner, fd: number, trace: LockTrace) {
    super(owner);
    this.fd = fd;
    this.trace = trace;
  }

  override lock(): void {
    super.lock();
    this.trace.locked(this.fd);
  }

  override unlock(): void {
    try {
      super.unlock();
    } finally {
      this.trace.unlocked(this.fd, this.bytesWaiting);
    }
  }
}
