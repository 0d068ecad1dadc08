import type { Socket } from "node:net";
import { plainRead, type BufferedStdin, type ReadBytes } from "../input/stdin-reader.js";
import { readSync } from "../platform/builtins.js";

const CHUNK_SIZE = 65_536;
/** Reading stops after this long without a poll. Longer than the gap between two polls. */
const IDLE_MS = 100;

/**
 * Polls a pipe on fd 0 through a socket, because Windows has no non-blocking `readSync`. libuv
 * takes bytes from the pipe only while the event loop runs, so pausing the socket loses none.
 */
class PolledPipe implements BufferedStdin {
  readonly #socket: Socket;
  readonly #idle: NodeJS.Timeout;
  #unread: Uint8Array = new Uint8Array();
  /** True after the end of the input or an error, which a plain read then reports at once. */
  #hasEnded: boolean = false;

  /** Throws if fd 0 is not a pipe. */
  constructor() {
    const callback = (count: number, buffer: Uint8Array): boolean => {
      this.#unread = buffer.subarray(0, count);
      return false;
    };
    const options = {
      fd: 0,
      writable: false,
      onread: { buffer: Buffer.alloc(CHUNK_SIZE), callback },
    };
    const end = (): void => {
      this.#hasEnded = true;
    };
    const { Socket } = process.getBuiltinModule("node:net");
    this.#socket = new Socket({ ...options, manualStart: true } as object);
    this.#socket.on("end", end).on("error", end).unref();
    const { setTimeout } = process.getBuiltinModule("node:timers");
    this.#idle = setTimeout(() => this.#socket.pause(), IDLE_MS).unref();
  }

  poll(bytes: Uint8Array, offset: number, length: number): number | undefined {
    if (this.#unread.length > 0 || this.#hasEnded) return this.read(bytes, offset, length);
    this.#socket.resume();
    this.#idle.refresh();
    return undefined;
  }

  read(bytes: Uint8Array, offset: number, length: number): number {
    this.#socket.pause();
    if (this.#unread.length === 0) return readSync(0, bytes, offset, length, null);
    const part = this.#unread.subarray(0, length);
    bytes.set(part, offset);
    this.#unread = this.#unread.subarray(part.length);
    return part.length;
  }
}

/** Returns a way to poll fd 0, or undefined for a console, which console-input.ts reads. */
export function openWindowsStdin(): ReadBytes | BufferedStdin | undefined {
  if (process.getBuiltinModule("node:tty").isatty(0)) return undefined;
  try {
    return new PolledPipe();
  } catch {
    // It is a file, which never blocks.
    return plainRead;
  }
}
