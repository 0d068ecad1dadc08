import { buildSync, type BuildOptions } from "esbuild";
import { project } from "./folder.js";
import { compile } from "./program.js";

/** Expands `source`, and bundles it with the built runtime into one ES module. */
export function bundle(source: string, options: BuildOptions = {}) {
  const stdin = { contents: compile(source), resolveDir: project({}) };
  const fixed = { bundle: true, platform: "node", format: "esm", write: false } as const;
  return buildSync({ stdin, ...options, ...fixed }).outputFiles![0].text;
}
