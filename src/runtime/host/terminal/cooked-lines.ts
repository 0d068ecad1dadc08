import { errorCode } from "../../io/errors.js";
import { readSync, threads } from "../platform/builtins.js";
import { stdinReader } from "../select/stdin.js";
import type { Device } from "./device.js";
import { isBlankLine, type LineRequest, type LineSource } from "./line-source.js";
import { interrupt, waitFor } from "./signals.js";

const CHUNK_SIZE = 65_536;

/** Reads fd 0 once. Returns undefined if the read should be tried again. */
function readStdin(): Uint8Array | undefined {
  const bytes = Buffer.allocUnsafe(CHUNK_SIZE);
  try {
    return bytes.subarray(0, readSync(0, bytes, 0, bytes.length, null));
  } catch (error) {
    if (errorCode(error) === "EAGAIN" || errorCode(error) === "EINTR") return undefined;
    throw error;
  }
}

/**
 * Reads lines in cooked (canonical) mode, where the terminal itself edits and echoes them. Without
 * a `device`, it reads fd 0.
 */
export class CookedLines implements LineSource {
  readonly #device: Device | undefined;
  /** A line that `dropBlankLines` had to read, to see that it is not blank. */
  #ahead: Uint8Array | undefined = undefined;

  constructor(device: Device | undefined) {
    this.#device = device;
  }

  dropBlankLines(): void {
    while ((this.#ahead ??= this.#device?.poll()) && isBlankLine(this.#ahead))
      this.#ahead = undefined;
  }

  readLine(_request: LineRequest, isPoll: boolean): Uint8Array | undefined {
    const ahead = this.#ahead;
    this.#ahead = undefined;
    return ahead ?? (isPoll ? this.#poll() : this.#wait());
  }

  #poll(): Uint8Array | undefined {
    if (this.#device) return this.#device.poll();
    const bytes = Buffer.allocUnsafe(CHUNK_SIZE);
    const count = stdinReader.poll(bytes, 0, bytes.length);
    return count === undefined ? undefined : bytes.subarray(0, count);
  }

  #wait(): Uint8Array {
    const device = this.#device;
    // A worker polls, because a blocked one would keep the process from exiting.
    if (!threads.isMainThread)
      return waitFor(() => (device ? device.poll() : readStdin())) as Uint8Array;
    // readline and spinners leave the terminal raw, where Enter ends no line.
    const wasRaw = process.stdin.isRaw;
    if (wasRaw) process.stdin.setRawMode(false);
    let line;
    try {
      line = waitFor(() => (device ? device.read() : readStdin()));
    } finally {
      if (wasRaw) process.stdin.setRawMode(true);
    }
    return line === "interrupted" ? interrupt() : line;
  }
}
