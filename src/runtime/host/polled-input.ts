// Reads of fd 0 that give EAGAIN instead of blocking, and leave its flags as they were.
import { errorCode } from "../io/errors.js";
import { closeSync, constants, fstatSync, openSync, readSync, threads } from "./builtins.js";
import { deno } from "./deno.js";
import { isWindows } from "./windows/platform.js";
import { PolledPipe } from "./windows/polled-pipe.js";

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

/** A socket cannot be opened again, so it is non-blocking for the moment of the read. */
function socketRead(): Read {
  const { Socket } = process.getBuiltinModule("node:net");
  const socket = new Socket({ fd: 0, readable: false, writable: false }).unref();
  const handle = (socket as { _handle?: { setBlocking?(blocking: boolean): void } })._handle;
  return (bytes, offset, length) => {
    handle?.setBlocking?.(false);
    try {
      return plainRead(bytes, offset, length);
    } finally {
      handle?.setBlocking?.(true);
    }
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
  if (isWindows) return chooseOnWindows();
  if (deno || process.platform === "win32") return undefined;
  const input = fstatSync(0);
  if (input.isFile()) return plainRead;
  try {
    reopenedRead(new Uint8Array(), 0, 0);
    return reopenedRead;
  } catch {
    if (!input.isSocket() && !input.isFIFO()) return plainRead;
    // Bun's socket starts to read by itself, as soon as the event loop turns.
    return process.versions["bun"] && threads.isMainThread ? undefined : socketRead();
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
  try {
    return chosen.pipe ? chosen.pipe.poll(bytes, offset, length) : read(bytes, offset, length);
  } catch (error) {
    const code = errorCode(error);
    if (code === "EAGAIN" || code === "EINTR") return undefined;
    if (code === "EOF") return 0;
    throw error;
  }
}
