import { toBytes } from "../io/bytes.js";
import { errorCode, toIoError, unlessThrows, withBytesAccepted } from "../io/errors.js";
import type { FlushReason } from "../io/output-buffer.js";
import type { Writer } from "../io/writer.js";
import { platform } from "./host.js";

const FIRST_RETRY_DELAY_MS = 0.05;
const BACKOFF_FACTOR = 1.5;
const MAX_RETRY_DELAY_MS = 20;

function nameOf(fd: number): string {
  return ["stdin", "stdout", "stderr"][fd] ?? `file descriptor ${fd}`;
}

function isTransient(error: unknown): boolean {
  const code = errorCode(error);
  return code === "EAGAIN" || code === "EWOULDBLOCK" || code === "EINTR";
}

/**
 * Sleeps before a retry, longer each time. No host can wait synchronously for a descriptor to be
 * ready.
 */
function backOff(attempt: number): void {
  platform.host.sleep(
    Math.min(FIRST_RETRY_DELAY_MS * BACKOFF_FACTOR ** attempt, MAX_RETRY_DELAY_MS),
  );
}

/** Writes the first `end` bytes in full, whether or not the descriptor blocks. */
export function writeAll(
  fd: number,
  bytes: Uint8Array,
  end: number,
  reason?: FlushReason,
  name?: string,
): void {
  let attempt = 0;
  for (let at = 0; at < end;) {
    let count = 0;
    try {
      count = platform.host.write(fd, bytes, at, end - at, reason);
    } catch (error) {
      if (!isTransient(error)) {
        throw withBytesAccepted(toIoError(error, `write to ${name ?? nameOf(fd)}`), at);
      }
    }
    at += count;
    if (count > 0) attempt = 0;
    else backOff(attempt++);
  }
}

/** Writes to stderr as the process ends. If that fails too, there is nowhere else to say it. */
export function writeLastWords(text: string): void {
  const bytes = toBytes(text);
  unlessThrows(() => writeAll(2, bytes, bytes.length, "exit"));
}

/** Waits for at least one byte. Returns 0 only at the end of the input. */
export function readSome(
  fd: number,
  bytes: Uint8Array,
  offset: number,
  length: number,
  name?: string,
): number {
  for (let attempt = 0; ; attempt++) {
    try {
      return platform.host.read(fd, bytes, offset, length);
    } catch (error) {
      // A listener for SIGINT may have run, and what it throws is not a failed read.
      if (errorCode(error) === undefined) throw error;
      if (!isTransient(error)) throw toIoError(error, `read from ${name ?? nameOf(fd)}`);
    }
    backOff(attempt);
  }
}

/**
 * Writes to a file descriptor, unbuffered. The caller closes the descriptor.
 *
 * @throws `RangeError` if `fd` is not a whole number from 0 up.
 *
 * @example
 * ```ts
 * import { FdWriter, writeln } from "printbang";
 * import fs from "node:fs";
 *
 * const file = new FdWriter(fs.openSync("out.txt", "w"));
 * writeln!(file, "{} rows", 3);
 * fs.closeSync(file.fd);
 * ```
 */
export class FdWriter implements Writer {
  /** The file descriptor. */
  readonly fd: number;

  constructor(fd: number) {
    if (!Number.isInteger(fd) || fd < 0) {
      throw new RangeError(`a file descriptor is an integer from 0 up, not ${String(fd)}`);
    }
    this.fd = fd;
  }

  write(data: string | Uint8Array): void {
    const bytes = toBytes(data);
    writeAll(this.fd, bytes, bytes.length);
  }

  flush(): void {
    // Nothing is buffered.
  }
}
