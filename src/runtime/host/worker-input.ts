// A thread cannot be stopped inside a system call, and exit waits for every worker. So a worker
// never blocks in a read: it gets EAGAIN, and sleeps where it can be stopped.
import { closeSync, constants, fstatSync, openSync, readSync } from "./builtins.js";
import { deno } from "./deno.js";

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

function chooseRead(): Read {
  if (deno || process.platform === "win32") return plainRead;
  const input = fstatSync(0);
  if (input.isFile()) return plainRead;
  try {
    reopenedRead(new Uint8Array(), 0, 0);
    return reopenedRead;
  } catch {
    return input.isSocket() || input.isFIFO() ? socketRead() : plainRead;
  }
}

const chosen: { read?: Read } = {};

export const readOnWorker: Read = (bytes, offset, length) =>
  (chosen.read ??= chooseRead())(bytes, offset, length);
