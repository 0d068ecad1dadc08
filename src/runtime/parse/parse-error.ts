const kind: unique symbol = Symbol.for("printbang.error");

/**
 * Sets an error class's `name`, and makes `instanceof` accept the same class from any copy of the
 * runtime in the process.
 */
export function brand<Type extends abstract new (...args: never[]) => Error>(
  type: Type,
  name: string,
): Type {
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
  return type;
}

/** The fields of a `ParseError`, as its constructor takes them. */
export interface ParseErrorDetails {
  line: number;
  text: string;
  expected: string;
  column?: number | undefined;
  file?: string | undefined;
  reason?: string | undefined;
  hint?: string | undefined;
}

/** Exported through `Branded`, which has the doc comment that users see. */
class ParseError extends Error {
  /** What is wrong with the input: the message without its place. */
  readonly reason: string;
  /** Advice for the program's author, where other code would read this input. */
  declare readonly hint?: string;
  /** The line of the input, counted from 1. */
  readonly line: number;
  /** The line or token that was read, in full. */
  readonly text: string;
  /** The type that was asked for, in words. */
  readonly expected: string;
  /** The path that `openReader` opened, if the input is a file. */
  declare readonly file?: string;
  /** Where a pattern stopped matching, counted from 1 in code points. */
  declare readonly column?: number;

  constructor(message: string, details: ParseErrorDetails) {
    super(message);
    this.reason = details.reason ?? message;
    if (details.hint !== undefined) this.hint = details.hint;
    this.line = details.line;
    this.text = details.text;
    this.expected = details.expected;
    if (details.column !== undefined) this.column = details.column;
    if (details.file !== undefined) this.file = details.file;
  }
}

// A pure call, so that a bundle that only formats can leave the class out.
/**
 * The input was not of the type that the program asked for.
 *
 * @example
 * ```ts
 * import { ParseError, println, scan } from "printbang";
 *
 * try {
 *   scan!<[number]>("{} kg", "many kg");
 * } catch (error) {
 *   if (!(error instanceof ParseError)) throw error;
 *   println!("{}", error.text); // many kg
 * }
 * ```
 */
const Branded: typeof ParseError = /* @__PURE__ */ brand(ParseError, "ParseError");
type Branded = ParseError;
export { Branded as ParseError };

/** A function or a class. */
type Callee = ((...args: never[]) => unknown) | (new (...args: never[]) => unknown);

/** Returns `error` with a stack trace that starts at the caller of `callee`, in the program's own code. */
export function withCallerStack<T>(error: T, callee: Callee): T {
  if (error instanceof Error) Error.captureStackTrace?.(error, callee);
  return error;
}
