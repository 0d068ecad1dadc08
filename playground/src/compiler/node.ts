// Stands for the two modules of Node's that the transform imports.

export function createRequire(): never {
  throw new Error("the compiler is bundled, and is given to loadCompiler");
}

/** A browser does not tell its limit. This is less than any gives. */
export default { getHeapStatistics: () => ({ heap_size_limit: 512 * 1024 * 1024 }) };
