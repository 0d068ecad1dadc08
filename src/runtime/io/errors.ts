import { brand } from "../parse/parse-error.js";

/**
 * A read or a write failed.
 *
 * @example
 * ```ts
 * import { eprintln, IoError, stdout } from "printbang";
 *
 * try {
 *   stdout.write("report\n");
 * } catch (error) {
 *   if (!(error instanceof IoError)) throw error;
 *   eprintln!("{} after {} bytes", error.code, error.bytesAccepted);
 * }
 * ```
 */
export class IoError extends Error {
  /** The system's name for the cause, such as `"ENOSPC"`. */
  readonly code: string;
  /** How many bytes of the failed write were taken all the same. Retry with the rest only. */
  bytesAccepted: number = 0;

  constructor(message: string, code: string, options?: { cause?: unknown }) {
    super(message, options);
    this.code = code;
  }
}
brand(IoError, "IoError");

/**
 * A read needed a value, and the input had ended.
 *
 * @example
 * ```ts
 * import { EndOfInputError, input, println } from "printbang";
 *
 * try {
 *   println!("Hello, {}", input!("Name: "));
 * } catch (error) {
 *   if (!(error instanceof EndOfInputError)) throw error;
 *   println!("No name given");
 * }
 * ```
 */
export class EndOfInputError extends Error {
  constructor(message: string = "the input ended") {
    super(message);
  }
}
brand(EndOfInputError, "EndOfInputError");

/**
 * Ctrl-C was pressed during a read, and the listeners for SIGINT left the process alive.
 *
 * @example
 * ```ts
 * import { input, InterruptedError, println } from "printbang";
 *
 * process.on("SIGINT", () => {});
 * try {
 *   input!("Name: ");
 * } catch (error) {
 *   if (!(error instanceof InterruptedError)) throw error;
 *   println!("Cancelled");
 * }
 * ```
 */
export class InterruptedError extends Error {
  constructor(message: string = "the read was interrupted") {
    super(message);
  }
}
brand(InterruptedError, "InterruptedError");

export function errorCode(error: unknown): string | undefined {
  const code = (error as { code?: unknown } | null | undefined)?.code;
  return typeof code === "string" ? code : undefined;
}

/** Returns what `attempt` returns, or `undefined` if it throws. */
export function unlessThrows<T>(attempt: () => T): T | undefined {
  try {
    return attempt();
  } catch {
    return undefined;
  }
}

export function isBrokenPipe(error: unknown): boolean {
  const code = errorCode(error);
  // A socket whose reader left with data unread reports ECONNRESET.
  return code === "EPIPE" || code === "ECONNRESET";
}

/** Wraps a failed system call. `action` completes "cannot …". */
export function toIoError(cause: unknown, action: string): IoError {
  const code = errorCode(cause) ?? "EIO";
  const message = cause instanceof Error ? cause.message : String(cause);
  // Node words these as "ENOSPC: no space left on device, write".
  const reason = /^[A-Z]+: ([^,]+)/.exec(message)?.[1] ?? message;
  return new IoError(`cannot ${action}: ${reason} (${code})`, code, { cause });
}

export function bytesAccepted(error: unknown): number {
  return error instanceof IoError ? error.bytesAccepted : 0;
}

/**
 * Sets an `IoError`'s `bytesAccepted`, and returns the error. Each layer restates the count for its
 * own caller.
 */
export function withBytesAccepted(error: unknown, count: number): unknown {
  if (error instanceof IoError) error.bytesAccepted = count;
  return error;
}
