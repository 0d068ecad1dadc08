import type { Buffering } from "./buffering.js";
import { OutputBuffer, type FlushReason, type Sink } from "../io/output-buffer.js";

const BLOCK_SIZE = 64 * 1024;
const RULE_REASONS = {
  immediate: "immediate mode",
  line: "newline",
  block: "buffer full",
} as const;

/** What a channel needs from the process, or from a capture. */
export interface ChannelHost {
  sink: Sink;
  isTerminal(): boolean;
  /** False while waiting text might never get the chance to be written. */
  canWait(): boolean;
  /** Text is about to wait. The host must see to it that `rest` is called. */
  onActive(): void;
  acquire(): void;
  release(): void;
}

/** The state behind `stdout` or `stderr`: its buffer, its mode and its re-entrant lock. */
export class Channel extends OutputBuffer {
  buffering: Buffering = "immediate";
  private readonly host: ChannelHost;
  private rule: Exclude<Buffering, "auto"> = "immediate";
  /** With less than this waiting, the rule has nothing to do. */
  private threshold: number = 1;
  private depth: number = 0;
  private excludesThreads: boolean = false;
  /** The waiting length at the last failure that the program was told of, or -1. */
  private reportedLength: number = -1;

  constructor(host: ChannelHost) {
    // The slack lets a block end where a guard ends, rather than in the middle of a line.
    super(host.sink, 2 * BLOCK_SIZE);
    this.host = host;
  }

  /** Whether the program already knows that the waiting text could not be written. */
  get failureReported(): boolean {
    return this.reportedLength === this.length;
  }

  setBuffering(mode: Buffering): void {
    this.buffering = mode;
    this.updateRule();
    this.flush("mode change");
  }

  /** Call when the host's answer to `canWait` changes. */
  updateRule(): void {
    if (!this.host.canWait()) this.rule = "immediate";
    else if (this.buffering !== "auto") this.rule = this.buffering;
    else this.rule = this.host.isTerminal() ? "immediate" : "block";
    this.threshold = this.rule === "block" ? BLOCK_SIZE : 1;
  }

  lock(): void {
    // Block mode leaves other threads alone until bytes really go out.
    if (this.threshold === 1) this.excludeThreads();
    this.depth++;
  }

  autoFlush(): void {
    if (this.length >= this.threshold && this.depth === 1) this.flush(RULE_REASONS[this.rule]);
  }

  unlock(): void {
    if (--this.depth === 0 && (this.excludesThreads || this.length >= this.threshold)) this.leave();
  }

  flush(reason: FlushReason): void {
    try {
      if (reason === "newline") this.drainLines();
      else this.drain(reason);
    } catch (error) {
      this.reportedLength = this.length;
      throw error;
    }
  }

  /** Flushes on another stream's behalf. A failure stays for this stream's next flush to report. */
  flushQuietly(reason: FlushReason): void {
    try {
      this.drain(reason);
    } catch {
      // The text keeps waiting.
    }
  }

  /** Makes the next write call the host's `onActive`. */
  rest(): void {
    this.limit = 0;
  }

  protected override writeAny(data: string | Uint8Array): void {
    if (this.limit === 0) this.host.onActive();
    try {
      super.writeAny(data);
    } catch (error) {
      this.reportedLength = this.length;
      throw error;
    }
  }

  protected override send(reason: FlushReason, bytes: Uint8Array, count: number): void {
    this.excludeThreads();
    try {
      super.send(reason, bytes, count);
      this.reportedLength = -1;
    } finally {
      // Part of a guard's text is out now, so other threads wait for the rest of it.
      if (this.depth === 0) this.admitThreads();
    }
  }

  private leave(): void {
    try {
      if (this.length > 0 && !this.failureReported) this.flush(RULE_REASONS[this.rule]);
    } finally {
      this.admitThreads();
    }
  }

  private excludeThreads(): void {
    if (this.excludesThreads) return;
    this.host.acquire();
    this.excludesThreads = true;
  }

  private admitThreads(): void {
    if (!this.excludesThreads) return;
    this.excludesThreads = false;
    this.host.release();
  }
}
