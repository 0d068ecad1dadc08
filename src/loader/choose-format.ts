// Chooses whether a source runs as an ES module or as CommonJS. The first step that applies
// decides:
//
// 1. Its extension (`.mts`, `.cts`) or the `type` in its package.json.
// 2. CommonJS, as for tsc, if `require` can load it and all that it imports. A top-level `await`
//    prevents that. This step is skipped if the main file became an ES module by step 4.
// 3. CommonJS, if it uses `require`, `module` or the like, and compiles as CommonJS.
// 4. An ES module.
//
// Who imports the file plays no part, so `import` and `require` share one instance of it.
import { isBuiltin } from "node:module";
import { writeOnce } from "../runtime/host/select/output.js";
import { readSource, SourceError } from "../project/source-file.js";
import { forStderr } from "../project/source-problems.js";
import type { ModuleFormat } from "../transform/language.js";
import type { Compiled } from "./compile.js";
import { isLibrary, program } from "./files.js";
import { compileAs, nativeModuleAwaits, needsCompiling, usesCommonJs } from "./cached-compile.js";
import { declaredFormat } from "../project/module-format.js";
import { requiredFile } from "./resolve.js";

const STDERR_FD = 2;

/** The files for which `canBeRequired` is known to be true. */
const requirable = new Set<string>();
const formats = new Map<string, ModuleFormat>();

/** Whether Node may take the user's JavaScript for an ES module by its syntax alone. */
function looksLikeModule(file: string): boolean {
  if (!file.endsWith(".js") || isLibrary(file)) return false;
  return /\b(?:await|export)\b|^import\b/m.test(readSource(file));
}

/** Whether `require` can load a file and all that it imports. Top-level `await` prevents it. */
function canBeRequired(start: string): boolean {
  const seen = new Set([start]);
  for (const file of seen) {
    if (requirable.has(file)) continue;
    const declared = declaredFormat(file);
    if (declared === "commonjs" || /\.(?:json|node)$/.test(file)) continue;
    if (!needsCompiling(file)) {
      if ((declared === "module" || looksLikeModule(file)) && nativeModuleAwaits(file))
        return false;
      continue;
    }
    const compiled = compileAs(file, "commonjs");
    if ("whyNotCommonJs" in compiled) return false;
    for (const specifier of compiled.imports) {
      if (isBuiltin(specifier) || /^printbang(?:\/|$)/.test(specifier)) continue;
      const imported = requiredFile(specifier, file);
      // `require` cannot resolve it: a URL, say, or a package that exports only to `import`.
      if (imported === undefined) return false;
      if (!isBuiltin(imported)) seen.add(imported);
    }
  }
  for (const file of seen) requirable.add(file);
  return true;
}

/**
 * Whether the main file is an ES module though nothing declares it one. The other files then prefer
 * that format too, so that their exported bindings stay live.
 */
function isModuleProgram(): boolean {
  const { entry } = program;
  return (
    entry !== undefined &&
    !declaredFormat(entry) &&
    needsCompiling(entry) &&
    formatOf(entry) === "module"
  );
}

function chooseFormat(file: string): ModuleFormat {
  const declared = declaredFormat(file);
  if (declared) return declared;
  const prefersModule = file !== program.entry && isModuleProgram();
  if (!prefersModule && canBeRequired(file)) return "commonjs";
  return usesCommonJs(file) && !("whyNotCommonJs" in compileAs(file, "commonjs"))
    ? "commonjs"
    : "module";
}

/** Returns the format of a source, by the steps at the top of this file. */
export function formatOf(file: string): ModuleFormat {
  if (!formats.has(file)) formats.set(file, chooseFormat(file));
  return formats.get(file)!;
}

/** Whether the loader compiles `file`, and to CommonJS. */
export function isCompiledToCommonJs(file: string): boolean {
  return needsCompiling(file) && formatOf(file) === "commonjs";
}

/** Compiles a source in its format. Throws a `SourceError` if it does not compile. */
export function compiledFor(file: string): Compiled {
  const compiled = compileAs(file, formatOf(file));
  if ("whyNotCommonJs" in compiled) throw new SourceError(forStderr(compiled.whyNotCommonJs));
  return compiled;
}

/** Writes a source's warnings to stderr. Call it just before the source runs. */
export function showWarnings({ warnings }: Compiled): void {
  if (!warnings.plain) return;
  const bytes = Buffer.from(forStderr(warnings));
  writeOnce(STDERR_FD, bytes, 0, bytes.length);
}
