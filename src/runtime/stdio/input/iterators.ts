// What `lines()`, `parseLines!` and `parseCsv!` return: generators to their users, made by hand. V8
// inlines a plain `next` into the loop that calls it, which it cannot do with a generator function.
import type { BufferedReader } from "../../io/reader.js";
import { ParseError, withCallerStack } from "../../parse/parse-error.js";
import { ownReader } from "./current-reader.js";

/** What the lines come from. */
interface LineOwner {
  /** Throws once the handle is closed. */
  bufferedReader(): BufferedReader;
  readonly isClosed: boolean;
}

class LineIterator {
  /** Undefined once the iterator has finished. */
  #handle: LineOwner | undefined;
  #reader: BufferedReader | undefined = undefined;
  readonly #keepsEnds: boolean;

  constructor(handle: LineOwner, keepsEnds: boolean) {
    this.#keepsEnds = keepsEnds;
    this.#handle = handle;
  }

  next(): IteratorResult<string, void> {
    const handle = this.#handle;
    let value: string | undefined;
    try {
      if (!this.#reader || handle?.isClosed) this.#reader = this.#findReader();
      value = this.#keepsEnds ? this.#reader?.nextRawLine() : this.#reader?.nextLine();
    } catch (error) {
      // eslint-disable-next-line @typescript-eslint/unbound-method -- It only marks where the stack starts.
      this.throw(withCallerStack(error, LineIterator.prototype.next));
    }
    if (value === undefined) this.return();
    // One object literal for both results lets V8 do without it.
    return { value, done: value === undefined } as IteratorResult<string, void>;
  }

  return(value?: void): IteratorResult<string, void> {
    this.#handle = this.#reader = undefined;
    return { value, done: true };
  }

  throw(error: unknown): never {
    this.return();
    throw error;
  }

  #findReader(): BufferedReader | undefined {
    const reader = this.#handle?.bufferedReader();
    return reader && this.#keepsEnds ? ownReader(reader, "keepEnds") : reader;
  }
}

/** Makes the class of `iterator` inherit what all generators have, such as the host's iterator helpers. */
function asGenerator<T>(iterator: Iterator<T, void>): Generator<T, void, undefined> {
  const { prototype } = Object.getPrototypeOf(function* () {}) as { prototype: object };
  Object.setPrototypeOf(Object.getPrototypeOf(iterator), prototype);
  return iterator as Generator<T, void, undefined>;
}

export function linesOf(handle: LineOwner, keepsEnds: boolean): Generator<string, void, undefined> {
  return asGenerator(new LineIterator(handle, keepsEnds));
}

/** Where the values come from. */
export interface ValueSource<T> {
  /** Returns the next value, or `undefined` at the end. */
  next(): T | undefined;
  /** Whether there is more to read after the `ParseError` that `next` has just thrown. */
  canGoOn(): boolean;
}

type OnError = ((error: ParseError) => void) | undefined;

/** A real generator is finished once it has thrown. This goes on after an error that was caught. */
class ValueIterator<T> {
  /** Undefined once the iterator has finished. */
  #values: ValueSource<T> | undefined;
  readonly #onError: OnError;

  constructor(values: ValueSource<T>, onError: OnError) {
    this.#values = values;
    this.#onError = onError;
  }

  next(): IteratorResult<T, void> {
    for (;;) {
      try {
        const value = this.#values?.next();
        if (value === undefined) this.return();
        // One object literal for both results lets V8 do without it.
        return { value, done: value === undefined } as IteratorResult<T, void>;
      } catch (error) {
        // eslint-disable-next-line @typescript-eslint/unbound-method -- It only marks where the stack starts.
        this.#handle(withCallerStack(error, ValueIterator.prototype.next));
      }
    }
  }

  return(value?: void): IteratorResult<T, void> {
    this.#values = undefined;
    return { value, done: true };
  }

  throw(error: unknown): never {
    this.return();
    throw error;
  }

  #handle(error: unknown): void {
    if (!(error instanceof ParseError && this.#values!.canGoOn())) this.throw(error);
    const onError = this.#onError;
    if (!onError) throw error;
    onError(error);
  }
}

/** With `onError`, a bad value is passed to it and skipped. */
export function iteratorOf<T>(
  values: ValueSource<T>,
  onError: OnError,
): Generator<T, void, undefined> {
  return asGenerator(new ValueIterator(values, onError));
}
