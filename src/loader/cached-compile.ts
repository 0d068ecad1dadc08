import fs from "node:fs";
import { createRequire } from "node:module";
import type { ModuleFormat } from "../transform/language.js";
import { mayUseMacros } from "../transform/prefilter.js";
import { displayName, JAVASCRIPT_FILE, readSource } from "../project/source-file.js";
import { CacheEntry } from "../project/disk-cache.js";
import type * as Compiler from "./compile.js";
import { isLibrary, isTypeScript } from "./files.js";
import { compilerOptionsFor } from "../project/tsconfig.js";

/** A digest of the package's version and source, which the build fills in. */
declare const BUILD_ID: string;

/** The compilers load only if the cache has no answer. */
function compiler(): typeof Compiler {
  return createRequire(import.meta.url)("./compile.cjs") as typeof Compiler;
}

function cached<T>(slot: string, inputs: (string | Buffer)[], make: () => T): T {
  const entry = new CacheEntry(slot, [BUILD_ID, ...inputs]);
  const found = entry.read();
  if (found) return JSON.parse(String(found)) as T;
  const value = make();
  entry.write(Buffer.from(JSON.stringify(value)));
  return value;
}

function cachedForSource<T>(
  file: string,
  question: string,
  answer: (bytes: Buffer, request: Compiler.CompileRequest) => T,
): T {
  const bytes = fs.readFileSync(file);
  const request: Compiler.CompileRequest = {
    file,
    displayName: displayName(file),
    globals: process.env["PRINTBANG_GLOBALS"] !== "false",
    compilerOptions: compilerOptionsFor(file),
    target: `node${process.versions.node.replace(/-.*/, "")}`,
  };
  return cached(`${question}:${file}`, [JSON.stringify(request), bytes], () =>
    answer(bytes, request),
  );
}

/** JavaScript with no macro is left to Node, byte for byte. */
export function needsCompiling(file: string): boolean {
  if (isTypeScript(file) || /\.jsx$/i.test(file)) return true;
  if (!JAVASCRIPT_FILE.test(file) || isLibrary(file)) return false;
  return (
    mayUseMacros(readSource(file)) &&
    cachedForSource(file, "macros", (...args) => compiler().hasMacros(...args))
  );
}

/** The JavaScript for a source in this format, or why it cannot have that format. */
export function compileAs(
  file: string,
  format: ModuleFormat,
): Compiler.Compiled | Compiler.NotCommonJs {
  return cachedForSource(file, format, (bytes, request) =>
    compiler().compile(bytes, format, request),
  );
}

export function usesCommonJs(file: string): boolean {
  return cachedForSource(file, "names", (...args) => compiler().usesCommonJs(...args));
}

/** Whether an ES module that is not ours, or one that it imports, has a top-level `await`. */
export function nativeModuleAwaits(file: string): boolean {
  const { size, mtimeMs } = fs.statSync(file);
  return cached(`awaits:${file}`, [`${size}:${mtimeMs}`], () => compiler().hasTopLevelAwait(file));
}
