import { allocate } from "../../io/bytes.js";
import { bytesAccepted, withBytesAccepted } from "../../io/errors.js";
import { OutputBuffer, type FlushReason, type Sink } from "../../io/output-buffer.js";
import type { LockTrace, Timer } from "../host.js";
import type { SharedChannel } from "../shared.js";
import { BLOCK_SIZE, FLUSH_RULES, type Buffering, type FlushRule } from "./buffering.js";

/** Where a channel's bytes go, and the lock that keeps other threads from writing there meanwhile. */
interface Destination {
  send: Sink;
  lock(): void;
  unlock(): void;
}

/** The part of a `Channel` below its buffer. It writes under the lock between threads. */
class ChannelSink {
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

/** Twice a block, so that a block can end where a print ends, and not in the middle of a line. */
const CAPACITY = 2 * BLOCK_SIZE;

/** What a channel needs from the process, or from a capture. */
export interface ChannelOwner extends Destination {
  initialBuffering(): Buffering;
  isTerminal(): boolean;
  /**
   * Whether text may stay buffered. False while a later flush is not guaranteed, as in a worker.
   */
  canWait(): boolean;
  /** Called before an idle channel buffers text. The owner must later flush and call `markIdle`. */
  onActive(): void;
  createTimer?(capacity: number): Timer | undefined;
}

/**
 * What stands behind `stdout` or `stderr`: a re-entrant lock around a buffer.
 *
 * A print calls `lock`, writes to `buffer`, then calls `autoFlush` and `unlock`. Those two flush if
 * the mode's `FlushRule` says so, into a `ChannelSink`. Every other flush is the owner's job: see
 * `ProcessStdio`. While no such flush is scheduled, or after one has failed, the buffer is closed,
 * so that the next write calls the owner's `onActive`.
 */
export class Channel implements SharedChannel {
  buffer: OutputBuffer;
  readonly #owner: ChannelOwner;
  readonly #sink: ChannelSink;
  #mode: Buffering | undefined = undefined;
  #rule: FlushRule = FLUSH_RULES.unset;
  /** How many locks are held. */
  #depth: number = 0;

  constructor(owner: ChannelOwner) {
    this.#owner = owner;
    this.#sink = new ChannelSink(owner);
    this.buffer = this.#bufferOver(allocate(CAPACITY));
  }

  get buffering(): Buffering {
    return (this.#mode ??= this.#owner.initialBuffering());
  }

  get bytesWaiting(): number {
    return this.buffer.length;
  }

  get hasFailed(): boolean {
    return this.#sink.hasFailed;
  }

  setBuffering(mode: Buffering): void {
    this.#mode = mode;
    this.updateRule();
    this.flush("mode change");
  }

  /** Chooses the rule for the mode. Call it when the owner's `canWait` changes. */
  updateRule(): void {
    let mode = this.#owner.canWait() ? this.buffering : "immediate";
    if (mode === "auto") mode = this.#owner.isTerminal() ? "immediate" : "block";
    if (mode === "timed" && !this.#ensureTimer()) mode = "immediate";
    this.#rule = FLUSH_RULES[mode];
  }

  lock(): void {
    if (this.#rule.locksEachPrint) this.#lockThreads();
    this.#depth++;
  }

  write(data: string | Uint8Array | number): void {
    this.buffer.write(data);
  }

  /** Only the guards of release 48524dc call this. */
  writeLiteral(text: string): void {
    this.buffer.write(text);
  }

  autoFlush(): void {
    if (this.buffer.length >= this.#rule.threshold && this.#depth === 1)
      this.flush(this.#rule.reason);
  }

  unlock(): void {
    if (
      --this.#depth === 0 &&
      (this.#sink.holdsLock || this.buffer.length >= this.#rule.unlockThreshold)
    )
      this.#afterLastUnlock();
  }

  flush(reason: FlushReason): void {
    if (reason === "newline") this.buffer.drainLines();
    else this.buffer.drain(reason);
  }

  /**
   * Flushes without throwing. Bytes that fail stay buffered, so the next `flush` reports the error.
   */
  flushQuietly(reason: FlushReason): void {
    const { hasFailed } = this;
    try {
      this.buffer.drain(reason);
    } catch {
      this.#sink.hasFailed = hasFailed;
    }
  }

  /** Closes the buffer, so that the next write calls the owner's `onActive`. */
  markIdle(): void {
    this.buffer.close();
  }

  #bufferOver(bytes: Uint8Array): OutputBuffer {
    const onOpen = (): void => {
      this.#owner.onActive();
      this.#sink.hasFailed = false;
    };
    return new OutputBuffer((...args) => this.#send(...args), bytes, onOpen);
  }

  /** Creates the timer, and moves the buffer into memory that it shares. Returns false if the host has none. */
  #ensureTimer(): boolean {
    if (this.#sink.timer) return true;
    const timer = (this.#sink.timer = this.#owner.createTimer?.(CAPACITY));
    const { buffer } = this;
    if (timer) buffer.moveTo((this.buffer = this.#bufferOver(timer.bytes)));
    return timer !== undefined;
  }

  #lockThreads(): void {
    if (this.#rule === FLUSH_RULES.unset) this.updateRule();
    if (this.#rule.locksEachPrint) this.#sink.lock();
  }

  /** Flushes, or hands the text to the timer, and then releases the lock between threads. */
  #afterLastUnlock(): void {
    const { length } = this.buffer;
    const sink = this.#sink;
    try {
      if (sink.hasFailed) return;
      if (this.#rule !== FLUSH_RULES.timed || length >= BLOCK_SIZE || sink.holdsLock)
        this.flush(this.#rule.reason);
      // If the timer's write failed, this one fails too, and throws in the program.
      else if (length > 0 && !sink.timer!.commit(length)) this.flush("immediate mode");
    } finally {
      sink.unlock();
    }
  }

  #send(bytes: Uint8Array, count: number, reason: FlushReason): void {
    try {
      this.#sink.send(bytes, count, reason);
    } catch (error) {
      this.buffer.close();
      throw error;
    } finally {
      // Within a print the lock is kept, so that no other thread writes into the middle of its text.
      if (this.#depth === 0) this.#sink.unlock();
    }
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
