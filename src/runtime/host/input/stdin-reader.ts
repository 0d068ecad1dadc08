// Reads of fd 0 that give EAGAIN instead of blocking, and leave its flags as they were.
import { errorCode } from "../../io/errors.js";
import {
  closeSync,
  constants,
  fstatSync,
  openSync,
  readSync,
  threads,
} from "../platform/builtins.js";
import { deno } from "../platform/deno.js";
import {
  stdinStreamHandle,
  suspendStdinStream,
  type Stream,
  type StreamHandle,
} from "./stdin-stream.js";
import { isNodeOnWindows } from "../windows/detect.js";
import { PolledPipe } from "../windows/pipe-input.js";

type Read = (bytes: Uint8Array, offset: number, length: number) => number;

const plainRead: Read = (bytes, offset, length) => readSync(0, bytes, offset, length, null);

/** On Linux this gives flags of our own, and so leaves other readers of fd 0 as they are. */
const reopenedRead: Read = (bytes, offset, length) => {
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
function brieflyNonBlockingRead(handle: StreamHandle | null | undefined): Read {
  return (bytes, offset, length) => {
    handle?.setBlocking?.(false);
    try {
      return plainRead(bytes, offset, length);
    } finally {
      handle?.setBlocking?.(true);
    }
  };
}

/** For a terminal that cannot be opened again. */
function terminalRead(): Read {
  const { ReadStream } = process.getBuiltinModule("node:tty");
  return brieflyNonBlockingRead((new ReadStream(0).unref() as Stream)._handle);
}

/** Returns undefined while another stream reads fd 0, since libuv then refuses a second handle. */
function ownSocketRead(): Read | undefined {
  const { Socket } = process.getBuiltinModule("node:net");
  try {
    const socket = new Socket({ fd: 0, readable: false, writable: false }).unref();
    return brieflyNonBlockingRead((socket as Stream)._handle);
  } catch (error) {
    if (errorCode(error) === "EEXIST") return undefined;
    throw error;
  }
}

/** For a socket, or a pipe where there is no /proc: neither can be opened again. */
function socketRead(): Read {
  let ownRead: Read | undefined;
  return (bytes, offset, length) => {
    // A stream of the program's has made fd 0 non-blocking, and needs it to stay so.
    const handle = stdinStreamHandle();
    handle?.setBlocking?.(false);
    const read = handle ? plainRead : ((ownRead ??= ownSocketRead()) ?? plainRead);
    return read(bytes, offset, length);
  };
}

/** Where a read cannot be told not to wait, it waits in the background, and a later call collects it. */
function backgroundRead(): Read {
  let result: { error: Error | null; bytes: Uint8Array } | "pending" | undefined;
  return (bytes, offset, length) => {
    if (result === undefined) {
      result = "pending";
      const chunk = Buffer.allocUnsafeSlow(length);
      process.getBuiltinModule("node:fs").read(0, chunk, 0, length, null, (error, count) => {
        result = { error, bytes: chunk.subarray(0, count) };
      });
    }
    if (result === "pending") throw Object.assign(new Error("no input yet"), { code: "EAGAIN" });
    const { error, bytes: all } = result;
    const part = all.subarray(0, length);
    result = part.length < all.length ? { error, bytes: all.subarray(length) } : undefined;
    if (error) throw error;
    bytes.set(part, offset);
    return part.length;
  };
}

function chooseOnWindows(): Read | undefined {
  if (process.getBuiltinModule("node:tty").isatty(0)) return undefined;
  try {
    chosen.pipe = new PolledPipe();
  } catch {
    // It is a file.
  }
  return plainRead;
}

function chooseRead(): Read | undefined {
  if (isNodeOnWindows) return chooseOnWindows();
  if (deno || process.platform === "win32") return undefined;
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

const chosen: { read?: Read | undefined; background?: Read; pipe?: PolledPipe } = {};

/** Waits if it may: a worker cannot be stopped inside a system call, and exit waits for every worker. */
export const readStdin: Read = (bytes, offset, length) => {
  const read = threads.isMainThread ? plainRead : ((chosen.read ??= chooseRead()) ?? plainRead);
  return chosen.pipe ? chosen.pipe.read(bytes, offset, length) : read(bytes, offset, length);
};

export function pollStdin(bytes: Uint8Array, offset: number, length: number): number | undefined {
  const read = (chosen.read ??= chooseRead()) ?? (chosen.background ??= backgroundRead());
  if (!isNodeOnWindows) suspendStdinStream();
  try {
    return chosen.pipe ? chosen.pipe.poll(bytes, offset, length) : read(bytes, offset, length);
  } catch (error) {
    const code = errorCode(error);
    if (code === "EAGAIN" || code === "EINTR") return undefined;
    if (code === "EOF") return 0;
    throw error;
  }
}
