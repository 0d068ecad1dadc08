import { Reader } from "../../io/reader.js";
import type { SharedReader, SharedStdio } from "../shared.js";

/** The private fields of the first release's reader. */
interface FirstReader extends SharedReader {
  bytes: Uint8Array;
  start: number;
  end: number;
  line: number;
  afterToken: boolean;
  decoder: { encoding: string | undefined; read: SharedStdio["read"] };
}

function open(stdio: SharedStdio): Reader {
  const old = stdio.stdin as FirstReader | undefined;
  const isDecoded = old !== undefined && old.decoder.encoding !== "utf8";
  const source = isDecoded ? old.decoder : stdio;
  const reader = new Reader((...args) => source.read(...args), stdio.isInteractive());
  if (old) {
    reader.continueFrom(old.bytes.subarray(old.start, old.end), old.line, old.afterToken);
    // A `lines()` loop of that release still holds its reader.
    old.nextLine = () => reader.nextLine();
  }
  return (stdio.stdin = reader);
}

/** The one reader of these streams. It takes over from that of the first release, which can do less. */
export function readerOf(stdio: SharedStdio): Reader {
  const reader = stdio.stdin;
  return reader?.revision ? (reader as Reader) : open(stdio);
}

/** Starts the stack trace in the program's own code. */
export function fromCaller(error: unknown, callee: (...args: never[]) => unknown): unknown {
  if (error instanceof Error) Error.captureStackTrace?.(error, callee);
  return error;
}
