import type { FlushReason } from "../../io/output-buffer.js";
import type { Host, OutputFiles } from "../host.js";
import { QUIET_ROUNDS_BEFORE_FLUSH } from "../process-stdio.js";
import { markReported, reportWriteError } from "./unreported-write-errors.js";

/** A file's buffer, as the flusher sees it. */
export interface BufferedFile {
  readonly bytesWaiting: number;
  /** Whether the program was given the error of the last write. */
  readonly hasFailed: boolean;
  drain(reason: FlushReason): void;
  /** Does not throw. Bytes that fail stay buffered, so the next `drain` reports the error. */
  drainQuietly(reason: FlushReason): void;
}

/**
 * Flushes the files of `openWriter` when `ProcessStdio` flushes stdout: before a read, before the
 * event loop turns, before an uncaught error is printed, and at exit. It has hooks of its own,
 * because the streams and the host may be those of an older release.
 */
export class FileFlusher {
  isExiting: boolean = false;
  private readonly host: Host;
  /** The files that were written to since their last flush. No other is kept alive. */
  private readonly active: Set<BufferedFile> = new Set();
  private isFlushScheduled: boolean = false;

  constructor(host: Host, files: OutputFiles) {
    this.host = host;
    this.flushBeforeReads();
    files.attach(this);
  }

  /** Whether text may stay buffered. It may not in a worker, or once the flush at exit is over. */
  canWait(): boolean {
    return !this.isExiting && this.host.canWait();
  }

  /** Call before an idle file buffers text. */
  add(file: BufferedFile): void {
    this.active.add(file);
    if (this.isFlushScheduled) return;
    this.isFlushScheduled = true;
    this.host.defer(() => this.flushWhenQuiet(0, 0));
  }

  remove(file: BufferedFile): void {
    this.active.delete(file);
  }

  onUncaught(error: unknown): void {
    markReported(error);
    this.flushQuietly("uncaught error");
  }

  onExit(): void {
    // A failed retry does not change the status if the program has seen the file's error.
    this.flushQuietly("exit");
    this.isExiting = true;
    for (const file of this.active) {
      try {
        if (!file.hasFailed) file.drain("exit");
      } catch (error) {
        reportWriteError(error as Error);
      }
    }
  }

  /** Every release reads through the host, so the flush goes around its methods. */
  private flushBeforeReads(): void {
    const { host } = this;
    const flushOtherCopies = host.flushFiles;
    host.flushFiles = () => {
      flushOtherCopies?.();
      this.flushQuietly("before a read");
    };
    if (flushOtherCopies) return;
    const read = host.read.bind(host);
    host.read = (...args) => {
      host.flushFiles!();
      return read(...args);
    };
    const poll = host.poll.bind(host);
    host.poll = (...args) => {
      host.flushFiles!();
      return poll(...args);
    };
  }

  /** Queues itself again until the program's own jobs stop writing, as `ProcessStdio` does. */
  private flushWhenQuiet(bytesBefore: number, quietRounds: number): void {
    let bytes = 0;
    for (const file of this.active) bytes += file.bytesWaiting;
    const rounds = bytes === bytesBefore ? quietRounds + 1 : 0;
    if (bytes > 0 && rounds < QUIET_ROUNDS_BEFORE_FLUSH)
      return this.host.defer(() => this.flushWhenQuiet(bytes, rounds));
    this.isFlushScheduled = false;
    // Quietly first, so that one file's error does not hold back the others.
    this.flushQuietly("event loop turn");
    for (const file of this.active) if (!file.hasFailed) file.drain("event loop turn");
  }

  private flushQuietly(reason: FlushReason): void {
    for (const file of this.active) file.drainQuietly(reason);
  }
}
