import { errorCode } from "../../io/errors.js";
import { writeSync } from "./builtins.js";
import { PIPE_BUF } from "./limits.js";

interface Deno {
  permissions: { querySync(wanted: object): { state: string } };
  stdout: { writeSync(bytes: Uint8Array): number };
}

/** The `Deno` global, or undefined on another host. */
export const deno: Deno | undefined = (globalThis as { Deno?: Deno }).Deno;

const LF = 0x0a;
/** The size of the line buffer under Deno's stdout. */
const LINE_BUFFER = 1024;

/** Whether an operation can go ahead without Deno asking the user for permission. */
export function isPermitted(wanted: object): boolean {
  return !deno || deno.permissions.querySync(wanted).state === "granted";
}

/** How many bytes Deno put in its line buffer during a write that then threw EAGAIN. */
const kept = { count: 0 };

/**
 * Makes one attempt at a write on Deno 2, which can write part of the bytes and then throw EAGAIN
 * without a count. So it gets only pieces whose outcome is known: whole lines, or one unfinished
 * line, of at most `PIPE_BUF` bytes.
 *
 * To reproduce: call `fs.writeSync(1, …)` with long text on a non-blocking pipe that is nearly
 * full, retry after EAGAIN, and see part of the text arrive twice.
 */
export function writeOnDeno(fd: number, bytes: Uint8Array, offset: number, length: number): number {
  if (fd !== 1 && fd !== 2) return writeSync(fd, bytes, offset, length);
  if (fd === 1 && kept.count > 0) {
    // An empty write flushes the kept bytes, or throws EAGAIN again. `node:fs` would skip it.
    deno!.stdout.writeSync(new Uint8Array());
    const { count } = kept;
    kept.count = 0;
    return count;
  }
  const piece = bytes.subarray(offset, offset + Math.min(length, PIPE_BUF));
  const lines = piece.lastIndexOf(LF) + 1;
  try {
    return writeSync(fd, piece, 0, lines || piece.length);
  } catch (error) {
    const isKept = fd === 1 && lines === 0 && piece.length < LINE_BUFFER;
    if (isKept && errorCode(error) === "EAGAIN") kept.count = piece.length;
    throw error;
  }
}
