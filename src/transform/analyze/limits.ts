// Refuses files that are too large to parse, with a diagnostic in place of a crash.
import v8 from "node:v8";
import type { Problem } from "../diagnostic.js";

const MIB = 1024 * 1024;
export const MAX_SOURCE_BYTES: number = 16 * MIB;

/** Upper estimates of the heap that the tree, the plan and the map take. */
const BYTES_PER_TOKEN = 500;
const BYTES_PER_MACRO = 4000;
const MAX_BYTES_PER_CHARACTER = 2500;
const TOKENS_PER_BRACE = 2;

/** The margin that is left for the garbage collector and for the compiler itself. */
const USABLE_HEAP_SHARE = 0.9;
const RESERVED_HEAP_BYTES = 64 * MIB;

/** Its groups are a comment, a string, and the `!` of a call. */
const ROUGH_TOKEN = /(\/\/.*|\/\*[^]*?(?:\*\/|$))|("[^"\n]*"?|'[^'\n]*'?)|(![(`<])|[\w$]+|\S/g;

export const TOO_LARGE: Problem = {
  code: "file-too-large",
  message: "this file is over the limit of 16 MiB",
  help: "split it, or move its data to a file of its own",
  start: 0,
  end: 0,
};

export const TOO_DEEP: Problem = {
  code: "nesting-too-deep",
  message: "this file nests too deeply to parse",
  help: "move inner expressions into variables",
  start: 0,
  end: 0,
};

/** Estimates, from a rough count of tokens, whether transforming `code` takes under `bytes`. */
function fitsIn(code: string, bytes: number): boolean {
  if (code.length * MAX_BYTES_PER_CHARACTER < bytes) return true;
  for (const [, comment, string, bang] of code.matchAll(ROUGH_TOKEN)) {
    if (comment) continue;
    // In a format, each brace may become a placeholder or an error.
    const braces = string ? string.length - string.replace(/[{}]/g, "").length : 0;
    bytes -= BYTES_PER_TOKEN * (1 + TOKENS_PER_BRACE * braces) + (bang ? BYTES_PER_MACRO : 0);
    if (bytes < 0) return false;
  }
  return true;
}

/**
 * Returns an error if `code` is too large. Running out of heap cannot be caught, so it is
 * predicted.
 */
export function sizeProblem(code: string): Problem | undefined {
  if (Buffer.byteLength(code) > MAX_SOURCE_BYTES) return TOO_LARGE;
  const heap = v8.getHeapStatistics().heap_size_limit;
  // Bun has no fixed heap, and reports the size so far.
  if (process.versions["bun"] || fitsIn(code, heap * USABLE_HEAP_SHARE - RESERVED_HEAP_BYTES))
    return undefined;
  return {
    ...TOO_LARGE,
    message: `this file holds more code than fits in a heap of ${Math.round(heap / MIB)} MiB`,
    help: "split it, or allow more with NODE_OPTIONS=--max-old-space-size=MIB",
  };
}
