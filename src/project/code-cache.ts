// Loads ts-morph's copy of TypeScript with V8's code cache. Compiling it anew would take most of a
// short command's time.
import { isAscii } from "node:buffer";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import vm from "node:vm";
import type { TS } from "../transform/compiler.js";
import { CacheEntry } from "./disk-cache.js";

/** Opens the function in which CommonJS runs, as Node's own loader does. */
const WRAPPER_START = Buffer.from("(function (require, module, __filename, __dirname) {");

/** Writes the code cache. Set only if the one on disk was missing or rejected. */
let save: (() => void) | undefined;

/** Loads and returns TypeScript. Pass this function to `loadCompiler`. */
export function loadWithCodeCache(): typeof TS {
  const require = createRequire(import.meta.url);
  const common = createRequire(require.resolve("ts-morph")).resolve("@ts-morph/common");
  // The rest of ts-morph is not needed to expand a text, and would double the time.
  const file = path.join(path.dirname(common), "typescript.js");
  const stats = fs.statSync(file, { throwIfNoEntry: false });
  if (!stats) return (require("ts-morph") as { ts: typeof TS }).ts;
  const entry = new CacheEntry(`code:${process.version}:${file}`, [
    `${stats.size}:${stats.mtimeMs}:${process.arch}`,
  ]);
  const cachedData = entry.read();
  const bytes = Buffer.concat([WRAPPER_START, fs.readFileSync(file), Buffer.from("\n})")]);
  const source = bytes.toString(isAscii(bytes) ? "latin1" : "utf8");
  const script = new vm.Script(source, { filename: file, ...(cachedData && { cachedData }) });
  if (!cachedData || script.cachedDataRejected) save = () => entry.write(script.createCachedData());
  const module = { exports: {}, id: file, filename: file, loaded: true, children: [] as unknown[] };
  (script.runInThisContext() as (...args: unknown[]) => void)(
    createRequire(file),
    module,
    file,
    path.dirname(file),
  );
  // Register the module, so that ts-morph reuses it if it is loaded later.
  require.cache[file] ??= module as NodeJS.Module;
  return module.exports as typeof TS;
}

/**
 * Saves the code cache if needed. Call it after a transform: V8 compiles a function on first use.
 */
export function saveCodeCache(): void {
  save?.();
  save = undefined;
}
