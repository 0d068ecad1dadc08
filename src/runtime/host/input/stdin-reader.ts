// Reads and polls of fd 0 that do not go through the line editor: files and pipes, mostly.
import { errorCode } from "../../io/errors.js";
import { readSync, threads } from "../platform/builtins.js";

export type ReadBytes = (bytes: Uint8Array, offset: number, length: number) => number;

/** A way to poll that reads ahead into a buffer, so that blocking reads must go through it too. */
export interface BufferedStdin {
  read: ReadBytes;
  poll(bytes: Uint8Array, offset: number, length: number): number | undefined;
}

/** What differs between platforms. ../select/stdin.ts picks one. */
export interface StdinPlatform {
  /** Returns a way to read fd 0 without blocking, or undefined if there is none. */
  openNonBlocking(): ReadBytes | BufferedStdin | undefined;
  beforePoll?(): void;
}

export const plainRead: ReadBytes = (bytes, offset, length) =>
  readSync(0, bytes, offset, length, null);

/** Imitates a non-blocking read: it starts `fs.read` and throws EAGAIN until that has finished. */
function backgroundRead(): ReadBytes {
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

export class StdinReader {
  readonly #platform: StdinPlatform;
  #nonBlocking: ReadBytes | BufferedStdin | undefined = undefined;
  #background: ReadBytes | undefined = undefined;

  constructor(platform: StdinPlatform) {
    this.#platform = platform;
  }

  /**
   * Reads fd 0, and blocks only on the main thread. A worker throws EAGAIN where it can: it cannot
   * be stopped inside a system call, and the process waits for every worker at exit.
   */
  read(bytes: Uint8Array, offset: number, length: number): number {
    const { isMainThread } = threads;
    const source = isMainThread ? this.#nonBlocking : this.#open();
    if (typeof source === "object") return source.read(bytes, offset, length);
    return (source && !isMainThread ? source : plainRead)(bytes, offset, length);
  }

  /** Reads fd 0 without waiting. Returns undefined if there is no input yet, and 0 at its end. */
  poll(bytes: Uint8Array, offset: number, length: number): number | undefined {
    const source = this.#open() ?? (this.#background ??= backgroundRead());
    this.#platform.beforePoll?.();
    try {
      if (typeof source === "object") return source.poll(bytes, offset, length);
      return source(bytes, offset, length);
    } catch (error) {
      const code = errorCode(error);
      if (code === "EAGAIN" || code === "EINTR") return undefined;
      if (code === "EOF") return 0;
      throw error;
    }
  }

  #open(): ReadBytes | BufferedStdin | undefined {
    return (this.#nonBlocking ??= this.#platform.openNonBlocking());
  }
}
