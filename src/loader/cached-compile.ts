// Puts the disk cache in front of compile.ts. Import that file only for its types: a warm start
// must load neither TypeScript nor esbuild.
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { cachedResult, toolchainId } from "../project/cached-result.js";
import { findUp } from "../project/config-files.js";
import type { ModuleFormat } from "../transform/language.js";
import { mayUseMacros } from "../transform/prefilter.js";
import { displayName, JAVASCRIPT_FILE, readSource } from "../project/source-file.js";
import { CacheEntry } from "../project/disk-cache.js";
import { runCached } from "../project/run-cached.js";
import type * as Compiler from "./compile.js";
import { fromTsconfig, isLibrary, isTypeScript } from "./files.js";
import { CachedConfigs } from "../project/tsconfig.js";

let loaded: ReturnType<typeof runCached> | undefined;

/** Loads compile.ts, which is a separate bundle. Called only on a cache miss. */
function compiler(): typeof Compiler {
  const file = fileURLToPath(new URL("./compile.cjs", import.meta.url));
  loaded ??= runCached(file, undefined, toolchainId());
  return loaded.module.exports as typeof Compiler;
}

/** Saves the bundle's code cache once. Call it after a compile: V8 compiles a function on first use. */
function saveCompilerCode(): void {
  if (!loaded?.save) return;
  loaded.save();
  loaded.save = undefined;
}

export const configs: CachedConfigs = new CachedConfigs((...args) =>
  compiler().parseConfig(...args),
);

/** Caches the `answer` to a `question` about a file, until its content or settings change. */
function cachedForSource<T>(
  file: string,
  question: string,
  answer: (bytes: Buffer, request: Compiler.CompileRequest) => T,
): T {
  const bytes = fs.readFileSync(file);
  const settings = {
    file,
    displayName: displayName(file),
    globals: process.env["PRINTBANG_GLOBALS"] !== "false",
    compilerOptions: fromTsconfig(file, () => configs.optionsFor(file)) ?? {},
    target: `node${process.versions.node.replace(/-.*/, "")}`,
    keepsImports: Boolean((process.features as { typescript?: unknown }).typescript),
  };
  return cachedResult(`${question}:${file}`, [JSON.stringify(settings), bytes], (files) =>
    answer(bytes, { ...settings, files }),
  );
}

/** Whether the loader compiles `file`. JavaScript with no macro is left to Node unchanged. */
export function needsCompiling(file: string): boolean {
  if (isTypeScript(file) || /\.jsx$/i.test(file)) return true;
  if (!JAVASCRIPT_FILE.test(file) || isLibrary(file)) return false;
  return (
    mayUseMacros(readSource(file)) &&
    cachedForSource(file, "macros", (...args) => compiler().hasMacros(...args))
  );
}

/** Returns the JavaScript for a source in `format`, or the reason why it cannot be CommonJS. */
export function compileAs(
  file: string,
  format: ModuleFormat,
): Compiler.Compiled | Compiler.NotCommonJs {
  const compiled = cachedForSource(file, format, (bytes, request) =>
    compiler().compile(bytes, format, request),
  );
  saveCompilerCode();
  return compiled;
}

/** Returns the exports of a JavaScript file that is left to Node. */
export function exportsOfPlain(file: string): Compiler.Exports {
  const code = readSource(file);
  return cachedResult(`exports:${file}`, [code], () => compiler().exportsOfPlain(code));
}

/** Whether a source uses `require`, `module` or another variable that only CommonJS has. */
export function usesCommonJs(file: string): boolean {
  return cachedForSource(file, "names", (...args) => compiler().usesCommonJs(...args));
}

/** Returns a text that changes when `file` is edited, replaced or removed. */
function stampOf(file: string): string {
  try {
    const { size, mtimeMs, ctimeMs } = fs.statSync(file);
    return `${size}:${mtimeMs}:${ctimeMs}`;
  } catch {
    return "missing";
  }
}

/** Returns `files` and the configs that decide how their imports resolve. */
function withConfigs(files: string[]): string[] {
  const configs = files.flatMap((file) =>
    ["package.json", "tsconfig.json"].flatMap((name) => findUp(path.dirname(file), name) ?? []),
  );
  return [...new Set([...files, ...configs])];
}

/**
 * Whether an ES module that Node loads itself, or one that it imports, has top-level `await`. The
 * answer is cached until any of those files changes.
 */
export function nativeModuleAwaits(file: string): boolean {
  const entry = new CacheEntry(`awaits:${file}`, [toolchainId()]);
  const found = entry.read();
  if (found) {
    const kept = JSON.parse(String(found)) as { awaits: boolean; stamps: [string, string][] };
    if (kept.stamps.every(([each, stamp]) => stampOf(each) === stamp)) return kept.awaits;
  }
  const { awaits, files, isComplete } = compiler().findTopLevelAwait(file);
  // A package may lack an optional import for good, but the user's own file is about to be fixed.
  if (isComplete || isLibrary(file)) {
    const stamps = withConfigs(files).map((each) => [each, stampOf(each)]);
    entry.write(Buffer.from(JSON.stringify({ awaits, stamps })));
  }
  return awaits;
}
