import type { JestOptions } from "./types.js";

/** Jest's config is often JSON, which no compiler has checked. */
export function checkOptions({ globals, transformer, ...rest }: JestOptions): void {
  const [unknown] = Object.keys(rest);
  if (unknown !== undefined) {
    throw new TypeError(
      `printbang/jest has no option "${unknown}", only "globals" and "transformer". ` +
        `Give another transformer its options as { transformer: [name, options] }.`,
    );
  }
  if (globals !== undefined && typeof globals !== "boolean") {
    throw new TypeError(`printbang/jest: "globals" must be true or false`);
  }
  const name = Array.isArray(transformer) ? transformer[0] : transformer;
  if (transformer !== undefined && typeof name !== "string") {
    throw new TypeError(
      `printbang/jest: "transformer" must be a module's name, or [name, options]`,
    );
  }
}
