// Declares what `using` needs, for projects whose `lib` lacks it. A reference to the library
// "esnext.disposable" would be an error before TypeScript 5.2.
export {};

declare global {
  interface SymbolConstructor {
    readonly dispose: unique symbol;
  }

  interface Disposable {
    [Symbol.dispose](): void;
  }
}
