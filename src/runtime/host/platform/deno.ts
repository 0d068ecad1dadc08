import { errorCode } from "../../io/errors.js";
import { writeSync } from "./builtins.js";
import { PIPE_BUF } from "./limits.js";

interface Deno {
  permissions: { querySync(wanted: object): { state: string } };
  stdout: { writeSync(bytes: Uint8Array): number };
}

export const deno: Deno | undefined = (globalThis as { Deno?: Deno }).Deno;

/** The size of the line buffer under Deno's stdout. */
const LINE_BUFFER = 1024;

/** Whether an operation can go ahead without Deno asking the user for permission. */
export function isPermitted(wanted: object): boolean {
  return !deno || deno.permissions.querySync(wanted).state === "granted";
}

/** Bytes that Deno refused and kept all the same. */
const kept = { count: 0 };

/**
 * Deno can write part of a text and then throw EAGAIN, without saying how much. So it gets only
 * pieces whose fate is known: whole lines, or one unfinished line, up to the size of `PIPE_BUF`.
 */
export function writeOnDeno(fd: number, bytes: Uint8Array, offset: number, length: number): number {
  if (fd !== 1 && fd !== 2) return writeSync(fd, bytes, offset, length);
  if (fd === 1 && kept.count > 0) {
    // This sends them, or throws EAGAIN again. `node:fs` would skip an empty write.
    deno!.stdout.writeSync(new Uint8Array());
    const { count } = kept;
    kept.count = 0;
    return count;
  }
  const piece = bytes.subarray(offset, offset + Math.min(length, PIPE_BUF));
  const lines = piece.lastIndexOf(10) + 1;
  try {
    return writeSync(fd, piece, 0, lines || piece.length);
  } catch (error) {
    const isKept = fd === 1 && lines === 0 && piece.length < LINE_BUFFER;
    if (isKept && errorCode(error) === "EAGAIN") kept.count = piece.length;
    throw error;
  }
}
