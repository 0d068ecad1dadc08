// The type that keeps TypeScript from inferring a type argument.

/**
 * A `T` that is not inferred from where this stands. `NoInfer` needs TypeScript 5.4, and would stay
 * in a result, where it keeps a tuple from being spread.
 */
export type Written<T> = [T][T extends unknown ? 0 : never];
