import { errorCode, toIoError, withBytesAccepted } from "../io/errors.js";
import { system } from "../host/node.js";

const FIRST_PAUSE_MS = 0.05;
const LONGEST_PAUSE_MS = 20;

function nameOf(fd: number): string {
  return ["stdin", "stdout", "stderr"][fd] ?? `file descriptor ${fd}`;
}

function isTransient(error: unknown): boolean {
  const code = errorCode(error);
  return code === "EAGAIN" || code === "EWOULDBLOCK" || code === "EINTR";
}

/** Node has no synchronous poll, so a busy descriptor is retried after ever longer sleeps. */
function pause(attempt: number): void {
  system.sleep(Math.min(FIRST_PAUSE_MS * 1.5 ** attempt, LONGEST_PAUSE_MS));
}

/** Writes `bytes[start..end]` in full, whether or not the descriptor blocks. */
export function writeAll(fd: number, bytes: Uint8Array, start: number, end: number): void {
  let attempt = 0;
  for (let at = start; at < end;) {
    let count = 0;
    try {
      count = system.write(fd, bytes, at, end - at);
    } catch (error) {
      if (!isTransient(error)) {
        throw withBytesAccepted(toIoError(error, `write to ${nameOf(fd)}`), at - start);
      }
    }
    at += count;
    if (count > 0) attempt = 0;
    else pause(attempt++);
  }
}

/** Waits for at least one byte. Gives 0 only at the end of the input. */
export function readSome(fd: number, bytes: Uint8Array, offset: number, length: number): number {
  for (let attempt = 0; ; attempt++) {
    try {
      return system.read(fd, bytes, offset, length);
    } catch (error) {
      // Windows reports the end of a pipe as an error.
      if (errorCode(error) === "EOF") return 0;
      if (!isTransient(error)) throw toIoError(error, `read from ${nameOf(fd)}`);
    }
    pause(attempt);
  }
}
