// What `parseLines!` and `parseCsv!` return: a generator to its users, made by hand, since a real
// one is finished once it has thrown. This one goes on after an error that the program has caught.
import { ParseError } from "../../parse/parse-error.js";
import { withCallerStack } from "./current-reader.js";
import { asGenerator } from "./line-iterator.js";

/** Where the values come from. */
export interface Values<T> {
  /** Returns the next value, or `undefined` at the end. */
  next(): T | undefined;
  /** Whether there is more to read after the `ParseError` that `next` has just thrown. */
  canGoOn(): boolean;
}

type OnError = ((error: ParseError) => void) | undefined;

class ValueIterator<T> {
  /** Undefined once the iterator has finished. */
  #values: Values<T> | undefined;
  readonly #onError: OnError;

  constructor(values: Values<T>, onError: OnError) {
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
export function iteratorOf<T>(values: Values<T>, onError: OnError): Generator<T, void, undefined> {
  return asGenerator(new ValueIterator(values, onError));
}
