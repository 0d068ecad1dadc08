// Loads ts-morph's TypeScript from V8's compiled code, which spares a short command most of its wait.
import { isAscii } from "node:buffer";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import vm from "node:vm";
import type { TS } from "../transform/compiler.js";
import { CacheEntry } from "./disk-cache.js";

const PARAMETERS = Buffer.from("(function (require, module, __filename, __dirname) {");

let save: (() => void) | undefined;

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
  const bytes = Buffer.concat([PARAMETERS, fs.readFileSync(file), Buffer.from("\n})")]);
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
  // For the rest of ts-morph, if that is loaded later.
  require.cache[file] ??= module as NodeJS.Module;
  return module.exports as typeof TS;
}

/** Call after a transform, so that the functions which it ran are saved compiled. */
export function saveCodeCache(): void {
  save?.();
  save = undefined;
}
