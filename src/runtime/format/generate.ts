// Makes functions at run time, for the formats and patterns that a program uses most.

/** How many uses it takes for a generated function to pay for its compilation. */
export const HOT_AFTER = 1000;

/**
 * Runs `source` as the body of a function that has `bindings` in scope, and returns its result.
 * Returns `undefined` where the host forbids generated code, as a content security policy does.
 *
 * `source` must hold only numbers and our own names. A user's text goes in `bindings`.
 */
export function generate<T>(source: string, bindings: Record<string, unknown>): T | undefined {
  // As constants, which V8 can inline, where it would have to load parameters.
  const prelude = `"use strict"; const { ${Object.keys(bindings).join(", ")} } = bindings;`;
  try {
    // eslint-disable-next-line @typescript-eslint/no-implied-eval
    return (new Function("bindings", `${prelude}\n${source}`) as (all: object) => T)(bindings);
  } catch (error) {
    // That would be a fault of ours, and not the host's refusal.
    if (error instanceof SyntaxError) throw error;
    return undefined;
  }
}
