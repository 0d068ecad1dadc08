import { errorCode } from "../../io/errors.js";
import { readSync, threads } from "../builtins.js";
import type { Device } from "./device.js";
import { interrupt } from "./signals.js";
import { waitFor } from "./waiting.js";

function readStdin(): Uint8Array | undefined {
  const bytes = Buffer.allocUnsafe(64 * 1024);
  try {
    return bytes.subarray(0, readSync(0, bytes, 0, bytes.length, null));
  } catch (error) {
    if (errorCode(error) === "EAGAIN" || errorCode(error) === "EINTR") return undefined;
    throw error;
  }
}

/** A line as the terminal itself edits it. */
export function readCooked(device: Device | undefined): Uint8Array {
  // A worker that blocked would hold up the exit.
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
