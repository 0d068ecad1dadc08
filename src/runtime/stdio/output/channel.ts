import { allocate } from "../../io/bytes.js";
import { bytesAccepted, withBytesAccepted } from "../../io/errors.js";
import { OutputBuffer, type FlushReason, type Sink } from "../../io/output-buffer.js";
import type { Buffering } from "./buffering.js";
import type { LockTrace, Timer } from "../host.js";
import type { SharedChannel } from "../shared.js";

/** `block` mode flushes once this many bytes are buffered. */
const BLOCK_SIZE = 64 * 1024;
/** Twice a block, so that a block can end where a print ends, and not in the middle of a line. */
const CAPACITY = 2 * BLOCK_SIZE;

/**
 * The mode after `auto` and `timed` are resolved. It is `"unset"` until the first print, since a
 * module that is still loading may choose the mode.
 */
type EffectiveMode = "unset" | "immediate" | "line" | "block";

/** See `Channel`. */
type State = "idle" | "active" | "failed";

/** What the trace shows for a flush that the mode requires. */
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
  /**
   * Whether text may stay buffered. False while a later flush is not guaranteed, as in a worker.
   */
  canWait(): boolean;
  /** Called before an idle channel buffers text. The owner must later flush and call `markIdle`. */
  onActive(): void;
  createTimer?(capacity: number): Timer | undefined;
  /** Acquires the lock between threads. */
  lock(): void;
  unlock(): void;
}

/**
 * The state behind `stdout` or `stderr`: its buffer, its buffering mode and its re-entrant lock.
 *
 * A print calls `lock`, writes to `buffer`, then calls `autoFlush` and `unlock`. Those two flush if
 * the mode requires it. Every other flush is the owner's job: see `ProcessStdio`.
 *
 * The channel is in one of three states:
 * - `idle`: no flush is scheduled. The buffer is closed, so the next write calls the owner's
 *   `onActive`, and the state becomes `active`.
 * - `active`: text may be buffered. The owner will flush it and call `markIdle`.
 * - `failed`: a write threw, and the program saw the error. The bytes stay buffered, and automatic
 *   flushes skip the channel until the next write makes it `active`.
 */
export class Channel implements SharedChannel {
  buffer: OutputBuffer;
  private readonly owner: ChannelOwner;
  private mode: Buffering | undefined = undefined;
  private effectiveMode: EffectiveMode = "unset";
  /** Buffered byte count at which `autoFlush` flushes. */
  private flushThreshold: number = 1;
  /**
   * Buffered byte count at which the outermost `unlock` must do more than return. It is 1 in
   * `timed` mode, where any buffered text must be handed to the timer.
   */
  private unlockThreshold: number = 1;
  /** Made for the first use of `timed` mode, which is `block` with a timer. */
  private timer: Timer | undefined = undefined;
  private state: State = "idle";
  /** How many guards are held. */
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

  /** Recomputes the mode and its thresholds. Call it when the owner's `canWait` changes. */
  updateEffectiveMode(): void {
    const mode = this.owner.canWait() ? this.buffering : "immediate";
    if (mode === "auto") this.effectiveMode = this.owner.isTerminal() ? "immediate" : "block";
    else if (mode === "timed") this.effectiveMode = this.ensureTimer() ? "block" : "immediate";
    else this.effectiveMode = mode;
    this.flushThreshold = this.effectiveMode === "block" ? BLOCK_SIZE : 1;
    this.unlockThreshold = mode === "timed" ? 1 : this.flushThreshold;
  }

  lock(): void {
    // Block mode takes the lock between threads only when it really writes.
    if (this.effectiveMode !== "block") this.beforeLock();
    this.lockDepth++;
  }

  write(data: string | Uint8Array | number): void {
    this.buffer.write(data);
  }

  /** Only the guards of release 48524dc call this. Today's write to `buffer` directly. */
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

  /**
   * Flushes without throwing. Bytes that fail stay buffered, so the next `flush` reports the error.
   */
  flushQuietly(reason: FlushReason): void {
    const { state } = this;
    try {
      this.buffer.drain(reason);
    } catch {
      this.state = state;
    }
  }

  /** Closes the buffer, so that the next write calls the owner's `onActive`. */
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

  /**
   * Creates the timer, and moves the buffer into memory that it shares. Returns false if the host
   * has no timer.
   */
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

  /** Flushes, or hands the text to the timer, and then releases the lock between threads. */
  private afterLastUnlock(): void {
    const { length } = this.buffer;
    try {
      if (this.hasFailed) return;
      const mayStayBuffered =
        this.mode === "timed" && length < this.flushThreshold && !this.holdsThreadLock;
      // If the timer's write failed, this one fails too, and throws in the program.
      if (!mayStayBuffered) this.flush(FLUSH_REASONS[this.effectiveMode]);
      else if (length > 0 && !this.timer!.commit(length)) this.flush("immediate mode");
    } finally {
      this.releaseThreadLock();
    }
  }

  /** The buffer's sink. It skips the bytes that the timer has already written. */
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
      // Under a guard the lock is kept, so that no other thread writes into the middle of its text.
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

/**
 * Reports each lock and unlock to the tracer. It is a subclass so that an untraced print pays
 * nothing.
 */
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
