const kind: unique symbol = Symbol.for("printbang.error");

/** Lets `instanceof` see through the several copies of the runtime that a process may hold. */
function brand(type: abstract new (...args: never[]) => Error, name: string): void {
  Object.defineProperties(type.prototype, {
    name: { value: name, writable: true, configurable: true },
    [kind]: { value: name },
  });
  Object.defineProperty(type, Symbol.hasInstance, {
    value(this: unknown, value: { [kind]?: string } | null | undefined): boolean {
      return this === type
        ? value?.[kind] === name
        : Function.prototype[Symbol.hasInstance].call(this, value);
    },
  });
}

/** A read or a write failed. */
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

/** `input!` or `read!` found no more input. */
export class EndOfInputError extends Error {
  constructor(message: string = "the input ended") {
    super(message);
  }
}
brand(EndOfInputError, "EndOfInputError");

/** The input was not of the type that the program asked for. */
export class ParseError extends Error {
  /** The line of the input, counted from 1. */
  readonly line: number;
  /** The line or token that was read, in full. */
  readonly text: string;
  /** The type that was asked for, in words. */
  readonly expected: string;

  constructor(message: string, details: { line: number; text: string; expected: string }) {
    super(message);
    this.line = details.line;
    this.text = details.text;
    this.expected = details.expected;
  }
}
brand(ParseError, "ParseError");

export function errorCode(error: unknown): string | undefined {
  const code = (error as { code?: unknown } | null | undefined)?.code;
  return typeof code === "string" ? code : undefined;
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

/** Restates an inner writer's failure in terms of the outer write. */
export function withBytesAccepted(error: unknown, count: number): unknown {
  if (error instanceof IoError) error.bytesAccepted = count;
  return error;
}
