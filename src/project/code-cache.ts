// Loads ts-morph's copy of TypeScript with V8's code cache. Compiling it anew would take most of a
// short command's time.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { analyze } from "../transform/analyze/analyze.js";
import type { TS } from "../transform/compiler.js";
import { runCached } from "./run-cached.js";

/** Writes the code cache. Set only if the one on disk was missing or rejected. */
let save: (() => void) | undefined;

export function ownTypeScriptFile(): string {
  const morph = createRequire(import.meta.url).resolve("ts-morph");
  return path.join(createRequire(morph).resolve("@ts-morph/common"), "../typescript.js");
}

/** Loads and returns TypeScript. Pass this function to `loadCompiler`. */
export function loadWithCodeCache(): typeof TS {
  const require = createRequire(import.meta.url);
  // The rest of ts-morph is not needed to expand a text, and would double the time.
  const file = ownTypeScriptFile();
  if (!fs.existsSync(file)) return (require("ts-morph") as { ts: typeof TS }).ts;
  const loaded = runCached(file);
  save = loaded.save;
  // Register the module, so that ts-morph reuses it if it is loaded later.
  require.cache[file] ??= loaded.module;
  return loaded.module.exports as typeof TS;
}

/**
 * Saves the code cache if needed. Call it after a transform: V8 compiles a function on first use.
 */
export function saveCodeCache(): void {
  if (!save) return;
  // The cache is saved only once, so it should hold the type checker even if this file needed none.
  analyze('type A = { a: Int<1>[]; b: "b" | 1 }; input!<Split<A, ",">>();', {});
  save();
  save = undefined;
}
