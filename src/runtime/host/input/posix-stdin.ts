// Reads of fd 0 that throw EAGAIN instead of blocking, and leave its flags as they were.
// Other processes share those flags, and their own reads would fail if O_NONBLOCK stayed set.
import { errorCode } from "../../io/errors.js";
import {
  closeSync,
  constants,
  fstatSync,
  openSync,
  readSync,
  threads,
} from "../platform/builtins.js";
import { plainRead, type ReadBytes } from "./stdin-reader.js";

/** Opens fd 0 again with O_NONBLOCK. On Linux the new descriptor has its own flags. */
const reopenedRead: ReadBytes = (bytes, offset, length) => {
  const fd = openSync(
    "/proc/self/fd/0",
    constants.O_RDONLY | constants.O_NONBLOCK | constants.O_NOCTTY,
  );
  try {
    return readSync(fd, bytes, offset, length, null);
  } finally {
    closeSync(fd);
  }
};

/** Makes fd 0 non-blocking for the moment of the read, through a `handle` that does not read. */
function brieflyNonBlockingRead(handle: StreamHandle | null | undefined): ReadBytes {
  return (bytes, offset, length) => {
    handle?.setBlocking?.(false);
    try {
      return plainRead(bytes, offset, length);
    } finally {
      handle?.setBlocking?.(true);
    }
  };
}

/** Returns a non-blocking read for a terminal that cannot be opened again. */
function terminalRead(): ReadBytes {
  const { ReadStream } = process.getBuiltinModule("node:tty");
  return brieflyNonBlockingRead((new ReadStream(0).unref() as StreamWithHandle)._handle);
}

/** Returns undefined while another stream reads fd 0, since libuv then refuses a second handle. */
function ownSocketRead(): ReadBytes | undefined {
  const { Socket } = process.getBuiltinModule("node:net");
  try {
    const socket = new Socket({ fd: 0, readable: false, writable: false }).unref();
    return brieflyNonBlockingRead((socket as StreamWithHandle)._handle);
  } catch (error) {
    if (errorCode(error) === "EEXIST") return undefined;
    throw error;
  }
}

/** Returns a non-blocking read for a socket, or a pipe with no /proc: neither can be reopened. */
function socketRead(): ReadBytes {
  let ownRead: ReadBytes | undefined;
  return (bytes, offset, length) => {
    // If the program has a stream on fd 0, that has set O_NONBLOCK and needs it to stay set:
    // https://github.com/nodejs/node/issues/42826
    const handle = stdinStreamHandle();
    handle?.setBlocking?.(false);
    const read = handle ? plainRead : ((ownRead ??= ownSocketRead()) ?? plainRead);
    return read(bytes, offset, length);
  };
}

/** Returns the best non-blocking read for what fd 0 is, or undefined if there is none. */
export function openPosixStdin(): ReadBytes | undefined {
  const input = fstatSync(0);
  if (input.isFile()) return plainRead;
  try {
    reopenedRead(new Uint8Array(), 0, 0);
    return reopenedRead;
  } catch {
    const isTerminal = process.getBuiltinModule("node:tty").isatty(0);
    if (!isTerminal && !input.isSocket() && !input.isFIFO()) return plainRead;
    // Bun's streams start to read by themselves, as soon as the event loop turns.
    if (process.versions["bun"] && threads.isMainThread) return undefined;
    return isTerminal ? terminalRead() : socketRead();
  }
}

// Finds and suspends the program's own stream on fd 0, usually `process.stdin`, which would
// otherwise compete with our polls for the same input.

/** The part of a stream's libuv handle that is used here. Bun and Deno may lack any of it. */
interface StreamHandle {
  fd?: number;
  /** Node's record of whether the stream wants data. `readStop` does not change it. */
  reading?: boolean;
  readStart?(): void;
  readStop?(): void;
  setBlocking?(isBlocking: boolean): void;
}

export interface StreamWithHandle {
  _handle?: StreamHandle | null;
}

/** The stream restarts after this long without a poll. Longer than the gap between two polls. */
const IDLE_MS = 100;

const state: { stream?: StreamWithHandle | undefined; restart?: NodeJS.Timeout } = {};

/** Returns the stream's handle, if there is one. Reading `process.stdin` would create it. */
function stdinStreamHandle(): StreamHandle | undefined {
  if (!state.stream?._handle) {
    const streams = (process as { _getActiveHandles?(): StreamWithHandle[] })._getActiveHandles?.();
    state.stream = streams?.find((stream) => stream._handle?.fd === 0);
  }
  return state.stream?._handle ?? undefined;
}

function restartStdinStream(): void {
  const handle = stdinStreamHandle();
  if (handle?.reading) handle.readStart?.();
}

/**
 * Stops the stream from reading until the polls stop, since it would take the answer first.
 * This is done below `pause()` and `resume()`, so the program's own calls of those still count.
 */
export function suspendStdinStream(): void {
  const handle = stdinStreamHandle();
  if (!handle?.reading) return;
  handle.readStop?.();
  // Uses node:timers, because fake timers replace the global `setTimeout`.
  state.restart ??= process.getBuiltinModule("node:timers").setTimeout(restartStdinStream, IDLE_MS);
  state.restart.refresh();
}
