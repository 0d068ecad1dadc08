// What `lines()` returns: a generator to its users, made by hand. V8 inlines a plain `next` into the
// loop that calls it, which it cannot do with a generator function.
import type { Reader } from "../../io/reader.js";
import { ownReader, withCallerStack } from "./current-reader.js";

/** What the lines come from. */
interface Handle {
  /** Throws once the handle is closed. */
  bufferedReader(): Reader;
  readonly isClosed: boolean;
}

class LineIterator {
  /** Undefined once the iterator has finished. */
  #handle: Handle | undefined;
  #reader: Reader | undefined = undefined;
  readonly #keepsEnds: boolean;

  constructor(handle: Handle, keepsEnds: boolean) {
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

  #findReader(): Reader | undefined {
    const reader = this.#handle?.bufferedReader();
    return reader && this.#keepsEnds ? ownReader(reader, "keepEnds") : reader;
  }
}

/** Makes the class of `iterator` inherit what all generators have, such as the host's iterator helpers. */
export function asGenerator<T>(iterator: Iterator<T, void>): Generator<T, void, undefined> {
  const { prototype } = Object.getPrototypeOf(function* () {}) as { prototype: object };
  Object.setPrototypeOf(Object.getPrototypeOf(iterator), prototype);
  return iterator as Generator<T, void, undefined>;
}

export function linesOf(handle: Handle, keepsEnds: boolean): Generator<string, void, undefined> {
  return asGenerator(new LineIterator(handle, keepsEnds));
}
