// Tells whether a project's linter would take a variable that only a format names for unused.
import path from "node:path";
import { foldersAbove } from "../project/config-files.js";
import type { FileReader } from "../transform/types/files.js";

const LINTER = /"(?:eslint|xo|oxlint|@biomejs\/biome|(?:ts-)?standard|vite-plus)"\s*:/;
const ESLINT_CONFIGS = ["js", "mjs", "cjs", "ts", "mts", "cts"].map(
  (each) => `eslint.config.${each}`,
);

/** Only ESLint with our plugin sees into formats. A workspace may keep its linter at its root. */
export function hasBlindLinter(file: string, files: FileReader): boolean {
  for (const folder of foldersAbove(path.resolve(file))) {
    const read = (name: string): string | undefined => files.readFile(path.join(folder, name));
    const config = ESLINT_CONFIGS.map(read).find((each) => each !== undefined);
    if (config !== undefined) return !config.includes("printbang/eslint");
    if (
      LINTER.test(read("package.json") ?? "") ||
      (read("deno.json") ?? read("deno.jsonc")) !== undefined
    )
      return true;
  }
  return false;
}
