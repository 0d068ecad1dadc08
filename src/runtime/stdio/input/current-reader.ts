import { takeOverOldReader } from "../../compat/reader.js";
import { Reader, READER_REVISION } from "../../io/reader.js";
import type { SharedStdio } from "../shared.js";

/** A function or a class. */
type Callee = ((...args: never[]) => unknown) | (new (...args: never[]) => unknown);

function open(stdio: SharedStdio): Reader {
  return (stdio.stdin = stdio.stdin
    ? takeOverOldReader(stdio)
    : new Reader((...args) => stdio.read(...args), stdio.isInteractive()));
}

/** Returns the one reader of these streams, and creates it on first use. */
export function readerOf(stdio: SharedStdio): Reader {
  const reader = stdio.stdin;
  return (reader?.revision ?? 0) >= READER_REVISION ? (reader as Reader) : open(stdio);
}

/**
 * Returns `error` with a stack trace that starts at the caller of `callee`, in the program's own
 * code.
 */
export function withCallerStack(error: unknown, callee: Callee): unknown {
  if (error instanceof Error) Error.captureStackTrace?.(error, callee);
  return error;
}
