import { allocate } from "../io/bytes.js";
import { OutputBuffer, type FlushReason, type Sink } from "../io/output-buffer.js";
import type { Buffering } from "./buffering.js";
import type { SharedChannel } from "./shared.js";

const BLOCK_SIZE = 64 * 1024;

/** The mode in force. It is `"unset"` until the first use, since an import may still choose it. */
type Rule = "unset" | "immediate" | "line" | "block";

/**
 * - `idle`: the owner expects no text, and must be told of the next.
 * - `active`: text may wait, and the owner will see that it goes out.
 * - `failed`: what waits could not be written, and the program has been told.
 */
type State = "idle" | "active" | "failed";

const REASONS = {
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
  /** Text is about to wait. The owner must see to it that `rest` is called. */
  onActive(): void;
  /** The lock between threads. */
  lock(): void;
  unlock(): void;
}

/** The state behind `stdout` or `stderr`: its buffer, its mode and its re-entrant lock. */
export class Channel implements SharedChannel {
  buffer: OutputBuffer;
  private readonly owner: ChannelOwner;
  private mode: Buffering | undefined = undefined;
  private rule: Rule = "unset";
  /** With fewer bytes waiting, the rule has nothing to do. */
  private dueAt: number = 1;
  private state: State = "idle";
  private guards: number = 0;
  private excludesThreads: boolean = false;

  constructor(owner: ChannelOwner) {
    this.owner = owner;
    // The slack lets a block end where a guard ends, rather than in the middle of a line.
    this.buffer = new OutputBuffer(
      (...args) => this.send(...args),
      allocate(2 * BLOCK_SIZE),
      () => this.activate(),
    );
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
    this.updateRule();
    this.flush("mode change");
  }

  /** Call when the owner's answer to `canWait` changes. */
  updateRule(): void {
    const mode = this.owner.canWait() ? this.buffering : "immediate";
    if (mode !== "auto") this.rule = mode;
    else this.rule = this.owner.isTerminal() ? "immediate" : "block";
    this.dueAt = this.rule === "block" ? BLOCK_SIZE : 1;
  }

  lock(): void {
    // Block mode leaves other threads alone until bytes really go out.
    if (this.rule !== "block") this.enter();
    this.guards++;
  }

  write(data: string | Uint8Array | number): void {
    this.buffer.write(data);
  }

  writeLiteral(text: string): void {
    this.buffer.writeLiteral(text);
  }

  autoFlush(): void {
    if (this.isDue() && this.guards === 1) this.flush(REASONS[this.rule]);
  }

  unlock(): void {
    if (--this.guards === 0 && (this.excludesThreads || this.isDue())) this.leave();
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
  rest(): void {
    if (this.state === "active") this.state = "idle";
    this.buffer.close();
  }

  private isDue(): boolean {
    return this.buffer.length >= this.dueAt;
  }

  private activate(): void {
    this.owner.onActive();
    this.state = "active";
  }

  private enter(): void {
    if (this.rule === "unset") this.updateRule();
    if (this.rule !== "block") this.excludeThreads();
  }

  private leave(): void {
    try {
      if (!this.hasFailed) this.flush(REASONS[this.rule]);
    } finally {
      this.admitThreads();
    }
  }

  private send(bytes: Uint8Array, count: number, reason: FlushReason): void {
    this.excludeThreads();
    try {
      this.owner.send(bytes, count, reason);
    } catch (error) {
      this.state = "failed";
      this.buffer.close();
      throw error;
    } finally {
      // Part of a guard's text is out now, so other threads wait for the rest of it.
      if (this.guards === 0) this.admitThreads();
    }
  }

  private excludeThreads(): void {
    if (this.excludesThreads) return;
    this.owner.lock();
    this.excludesThreads = true;
  }

  private admitThreads(): void {
    if (!this.excludesThreads) return;
    this.excludesThreads = false;
    this.owner.unlock();
  }
}
