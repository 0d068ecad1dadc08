import { isBrokenPipe } from "../io/errors.js";
import type { FlushReason } from "../io/output-buffer.js";
import { checkBuffering, type Buffering } from "./output/buffering.js";
import { Channel, TracedChannel, type ChannelOwner } from "./output/channel.js";
import { readSome, writeAll } from "./descriptor.js";
import { BROKEN_PIPE_STATUS, type Host, type HostEvents } from "./host.js";
import { markReported, reportWriteError } from "./output/unreported-write-errors.js";
import type { SharedReader, SharedStdio } from "./shared.js";

/**
 * How many rounds of queued jobs must print nothing before the buffer is flushed. This many take
 * about as long as the write that they may save.
 */
export const QUIET_ROUNDS_BEFORE_FLUSH = 32;

/**
 * The real standard streams of this thread. A `Channel` flushes as its mode requires, and this
 * class flushes on every other occasion:
 * - before stdin is read: `read`
 * - before `console` or `process.stdout` writes: `inTurn`
 * - before the other stream is written to: `activate`
 * - before the event loop turns: `flushWhenQuiet`
 * - before an uncaught error is printed: `onUncaught`
 * - at exit: `onExit`
 *
 * How buffered text is written at exit:
 * 1. The constructor calls `host.attach(this)`. On Node, `host/process-hooks.ts` then listens to the
 *    process's `exit` event, which fires for a normal end, `process.exit()` and an uncaught error.
 * 2. The listener calls `onExit`, which sets `exiting`. Both channels become `immediate`, so what
 *    later exit listeners print is written at once.
 * 3. `onExit` flushes each channel with `writeAll`, which blocks until every byte is written.
 * 4. If that fails, the error is printed on stderr and a status of 0 becomes 1. For a broken pipe,
 *    it becomes 141 and nothing is printed, if `onBrokenPipe` is `"exit"`. A channel whose
 *    error the program has already seen is tried once more, and does not change the status.
 * 5. The listener then writes what Node itself has queued for `process.stdout` and `.stderr`.
 *
 * A fatal signal fires no `exit` event, and a worker can be stopped without one. So text is never
 * left buffered while the event loop waits, and a worker does not buffer at all.
 */
export class ProcessStdio implements SharedStdio, HostEvents {
  readonly stdout: Channel;
  readonly stderr: Channel;
  stdin: SharedReader | undefined = undefined;
  onBrokenPipe: "exit" | "throw" = "exit";
  readonly #host: Host;
  readonly #channels: Channel[];
  #isFlushScheduled: boolean = false;
  #exiting: boolean = false;

  constructor(host: Host) {
    this.#host = host;
    this.stdout = this.#open(1, () => {
      const name = "PRINTBANG_BUFFERING";
      return checkBuffering(host.variable(name) || "immediate", name);
    });
    this.stderr = this.#open(2, () => "immediate");
    this.#channels = [this.stdout, this.stderr];
    host.attach(this);
  }

  read(bytes: Uint8Array, offset: number, length: number): number {
    this.stderr.flushQuietly("before a read");
    if (!this.stdout.hasFailed) this.stdout.flush("before a read");
    return readSome(0, bytes, offset, length);
  }

  isInteractive(): boolean {
    return this.#host.isTerminal(0);
  }

  inTurn(write: () => void): void {
    this.#host.lock();
    try {
      this.#flushQuietly("before console");
      write();
    } finally {
      this.#host.unlock();
    }
  }

  onUncaught(error: unknown): void {
    markReported(error);
    this.#flushQuietly("uncaught error");
  }

  onExit(): void {
    // The program has seen this channel's error, so a failed retry does not change the status.
    for (const channel of this.#channels) if (channel.hasFailed) channel.flushQuietly("exit");
    this.#exiting = true;
    for (const channel of this.#channels) {
      channel.updateRule();
      try {
        if (!channel.hasFailed) channel.flush("exit");
      } catch (error) {
        reportWriteError(error as Error);
      }
    }
  }

  #open(fd: 1 | 2, initialBuffering: () => Buffering): Channel {
    const host = this.#host;
    const owner: ChannelOwner = {
      send: (bytes, count, reason) => {
        try {
          writeAll(fd, bytes, count, reason);
        } catch (error) {
          this.#onWriteError(error);
        }
      },
      initialBuffering,
      isTerminal: () => host.isTerminal(fd),
      canWait: () => host.canWait() && !this.#exiting,
      onActive: () => this.#activate(fd),
      createTimer: (capacity) => host.createTimer?.(capacity),
      lock: () => host.lock(),
      unlock: () => host.unlock(),
    };
    return host.trace ? new TracedChannel(owner, fd, host.trace) : new Channel(owner);
  }

  /**
   * Flushes the other stream, which keeps the two in program order, and schedules a flush of this
   * one.
   */
  #activate(fd: 1 | 2): void {
    const other = fd === 1 ? this.stderr : this.stdout;
    other.markIdle();
    other.flushQuietly(fd === 1 ? "before stdout" : "before stderr");
    if (this.#isFlushScheduled) return;
    this.#isFlushScheduled = true;
    this.#host.defer(() => this.#flushWhenQuiet(0, 0));
  }

  /**
   * Flushes before the event loop turns. No host has an event for that, but the loop cannot turn
   * while a job is queued. So this queues itself again until the program's own jobs stop printing.
   */
  #flushWhenQuiet(bytesBefore: number, quietRounds: number): void {
    const bytes = this.stdout.bytesWaiting;
    const rounds = bytes === bytesBefore ? quietRounds + 1 : 0;
    if (bytes > 0 && rounds < QUIET_ROUNDS_BEFORE_FLUSH)
      return this.#host.defer(() => this.#flushWhenQuiet(bytes, rounds));
    this.#isFlushScheduled = false;
    for (const channel of this.#channels) channel.markIdle();
    for (const channel of this.#channels) if (!channel.hasFailed) channel.flush("event loop turn");
  }

  #flushQuietly(reason: FlushReason): void {
    for (const channel of this.#channels) channel.flushQuietly(reason);
  }

  #onWriteError(error: unknown): void {
    if (isBrokenPipe(error) && this.onBrokenPipe === "exit") {
      return this.#host.exit(BROKEN_PIPE_STATUS);
    }
    // An error thrown in an exit listener does not change a status of 0.
    if (this.#exiting) this.#host.exit(1);
    throw error;
  }
}
