import { errorCode } from "../../io/errors.js";
import type { Host } from "../../stdio/host.js";
import { closeSync, constants, openSync, readlinkSync, writeSync } from "../platform/builtins.js";
import { PIPE_BUF } from "../platform/limits.js";

const LF = 0x0a;

export type WriteBytes = (bytes: Uint8Array, offset: number, length: number) => number;

/** Returns how many of `bytes` to write at once, so that no line within `PIPE_BUF` is split. */
export function atomicWriteLength(bytes: Uint8Array): number {
  if (bytes.length <= PIPE_BUF) return bytes.length;
  return bytes.lastIndexOf(LF, PIPE_BUF - 1) + 1 || bytes.indexOf(LF) + 1 || bytes.length;
}

/**
 * Opens an anonymous pipe again in blocking mode, on Linux. Returns undefined for anything else,
 * also for a named pipe, whose `open` could wait for a reader.
 */
function reopen(fd: number): number | undefined {
  const link = `/proc/self/fd/${fd}`;
  try {
    return readlinkSync(link).startsWith("pipe:") ? openSync(link, constants.O_WRONLY) : undefined;
  } catch {
    return undefined;
  }
}

/**
 * Wraps `write`, so that it blocks on a full pipe instead of throwing EAGAIN: a blocked write wakes
 * sooner than a retried one. It uses a second descriptor for that, because Node has made `fd`
 * non-blocking and other processes that share the pipe may rely on it.
 */
export function blockingWriter(fd: number, write: Host["write"]): WriteBytes {
  let canReopen = !("Deno" in globalThis);
  let isFull = false;
  return (bytes, offset, length) => {
    if (!isFull) {
      try {
        const count = write(fd, bytes, offset, length);
        isFull = canReopen && count < length;
        return count;
      } catch (error) {
        if (!canReopen || errorCode(error) !== "EAGAIN") throw error;
      }
    }
    isFull = false;
    const blocking = reopen(fd);
    canReopen = blocking !== undefined;
    if (blocking === undefined) return write(fd, bytes, offset, length);
    try {
      return writeSync(blocking, bytes, offset, length);
    } finally {
      closeSync(blocking);
    }
  };
}
