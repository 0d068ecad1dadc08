import { errorCode } from "../../io/errors.js";
import type { Host } from "../../stdio/host.js";
import { closeSync, constants, openSync, readlinkSync, writeSync } from "../platform/builtins.js";
import { PIPE_BUF } from "../platform/limits.js";

export type Write = (bytes: Uint8Array, offset: number, length: number) => number;

/** How many of `bytes` to write at once, so that no line that fits in one piece is split. */
export function atomicWriteLength(bytes: Uint8Array): number {
  if (bytes.length <= PIPE_BUF) return bytes.length;
  return bytes.lastIndexOf(10, PIPE_BUF - 1) + 1 || bytes.indexOf(10) + 1 || bytes.length;
}

/** On Linux, the same pipe with flags of our own. A named one could wait for a reader to open. */
function reopen(fd: number): number | undefined {
  const link = `/proc/self/fd/${fd}`;
  try {
    return readlinkSync(link).startsWith("pipe:") ? openSync(link, constants.O_WRONLY) : undefined;
  } catch {
    return undefined;
  }
}

/**
 * Node makes a pipe non-blocking, for every process that shares it, and they may count on that.
 * But a blocked write wakes sooner than a retried one, so a full pipe is written by another way in.
 */
export function blockingWriter(fd: number, write: Host["write"]): Write {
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
