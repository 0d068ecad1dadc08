// Runs a large CommonJS file with V8's code cache, which spares compiling it anew in each process.
import { isAscii } from "node:buffer";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import vm from "node:vm";
import { CacheEntry } from "./disk-cache.js";

/** Opens the function in which CommonJS runs, as Node's own loader does. */
const WRAPPER_START = Buffer.from("(function (require, module, __filename, __dirname) {");

/**
 * Runs a CommonJS file, with its module as `this`. If `body` is not its content, `variant` must name the change. The
 * `save` of the result is set if the cache on disk was missing or rejected.
 */
export function runCached(
  file: string,
  body: Buffer[] = [fs.readFileSync(file)],
  variant: string = "",
): { module: NodeJS.Module; save: (() => void) | undefined } {
  const stats = fs.statSync(file);
  const entry = new CacheEntry(`code:${process.version}:${file}${variant}`, [
    `${stats.size}:${stats.mtimeMs}:${process.arch}`,
  ]);
  const cachedData = entry.read();
  const bytes = Buffer.concat([WRAPPER_START, ...body, Buffer.from("\n})")]);
  const source = bytes.toString(isAscii(bytes) ? "latin1" : "utf8");
  const script = new vm.Script(source, { filename: file, ...(cachedData && { cachedData }) });
  const module = { exports: {}, id: file, filename: file, loaded: true, children: [] as unknown[] };
  (script.runInThisContext() as (...args: unknown[]) => void).call(
    module,
    createRequire(file),
    module,
    file,
    path.dirname(file),
  );
  const isCached = cachedData && !script.cachedDataRejected;
  return {
    module: module as NodeJS.Module,
    save: isCached ? undefined : () => entry.write(script.createCachedData()),
  };
}
