// Types that stand in for what an older TypeScript, or a project's `lib`, lacks.

/**
 * A `T` that is not inferred from where this stands. `NoInfer` needs TypeScript 5.4, and would stay
 * in a result, where it keeps a tuple from being spread.
 */
export type Written<T> = [T][T extends unknown ? 0 : never];

// What `using` needs. A reference to the library "esnext.disposable" would be an error before
// TypeScript 5.2.
declare global {
  interface SymbolConstructor {
    readonly dispose: unique symbol;
  }
  interface Disposable {
    [Symbol.dispose](): void;
  }
}
