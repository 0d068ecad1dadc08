// What every command reports with: stdout, stderr, exit statuses and usage errors.
import { nodeHost } from "../runtime/host/node.js";
import { FdWriter } from "../runtime/stdio/descriptor.js";
import { useHost } from "../runtime/stdio/host.js";

useHost(nodeHost);

export const out: FdWriter = new FdWriter(1);
export const err: FdWriter = new FdWriter(2);

export const EXIT_SUCCESS = 0;
/** A source has errors. */
export const EXIT_FAILURE = 1;
/** The usage is wrong, or a file or a stream cannot be read or written. */
export const EXIT_USAGE = 2;
/** 128 + SIGPIPE: what a shell reports for a process whose reader has gone. */
export const EXIT_BROKEN_PIPE = 141;

/** The command line asks for something that cannot be done. */
export class UsageError extends Error {}

/** Returns an error such as "cannot read x.ts: no such file or directory". */
export function cannot(action: string, file: string, cause: unknown): UsageError {
  const { message } = cause as Error;
  const reason = /^[A-Z]+: ([^,]+)/.exec(message)?.[1] ?? message;
  return new UsageError(`cannot ${action} ${file}: ${reason}`);
}

/** Runs an operation on `file`, and turns its failure into such an error. */
export function attempt<T>(action: "read" | "write", file: string, operation: () => T): T {
  try {
    return operation();
  } catch (error) {
    throw cannot(action, file, error);
  }
}

/** Returns "1 file" or "2 files". */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
