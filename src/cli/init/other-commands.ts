// One rule for all that `init` cannot judge: it is left as it is, and the user is told what to look for.
import { SOURCE_FILE } from "../../project/source-file.js";
import type { Command } from "./command-line.js";
import { isFile, readText, type Plan } from "./plan.js";

/** Programs that another step of `init` sets up, or that never run or compile the sources. */
const KNOWN = new Set(
  `printbang vite vitest rollup rolldown webpack rspack tsup tsdown jest mocha eslint biome oxlint
  prettier oxfmt dprint publint attw husky lint-staged simple-git-hooks changeset bumpp np release-it typedoc concurrently conc
  run run-s run-p npm-run-all test install publish pack version git echo exit cd cp mv rm rimraf del del-cli mkdir chmod cat find sed grep xargs shx true`.split(
    /\s+/,
  ),
);

/** Matches the import of a compiler or a bundler. */
const IMPORTS_COMPILER =
  /(?:from |require\()["'](?:esbuild|rollup|rolldown|webpack|vite|tsup|typescript|@swc\/core)["']/;

export function isUnknown({ name }: Command): boolean {
  return !KNOWN.has(name);
}

/** Whether the command runs a file that may compile the sources through an API, as `node build.js` may. */
export function runsBuildScript({ name, args }: Command): boolean {
  if (!["node", "tsx", "printbang"].includes(name)) return false;
  const files = args
    .map(({ text }) => text)
    .filter((word) => SOURCE_FILE.test(word) && isFile(word));
  return files
    .map(readText)
    .some((code) => IMPORTS_COMPILER.test(code) && !code.includes("printbang/"));
}

export function adviseOtherCommands(plan: Plan, scripts: string[]): void {
  if (scripts.length > 0)
    plan.advise(
      "Check these scripts. One that compiles or runs your sources needs `printbang tsc`, `printbang run`, a plugin, or the output of `printbang build` (docs/build-tools.md). For one that tests or lints them, see docs/testing.md or docs/linting.md:",
      ...scripts,
    );
}
