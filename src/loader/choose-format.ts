// The one rule for a file's module format. It does not depend on who imports the file.
import { isBuiltin } from "node:module";
import { writeOnce } from "../runtime/host/select/output.js";
import { SourceError } from "../project/source-file.js";
import type { ModuleFormat } from "../transform/language.js";
import type { Compiled } from "./compile.js";
import { program } from "./files.js";
import { compileAs, nativeModuleAwaits, needsCompiling, usesCommonJs } from "./cached-compile.js";
import { declaredFormat } from "../project/module-format.js";
import { requiredFile } from "./resolve.js";

const requirable = new Set<string>();
const formats = new Map<string, ModuleFormat>();

/** Whether `require` can load a file with all that it imports, which it cannot if any of them awaits. */
function canBeRequired(start: string): boolean {
  const seen = new Set([start]);
  for (const file of seen) {
    if (requirable.has(file)) continue;
    const declared = declaredFormat(file);
    if (declared === "commonjs" || /\.(?:json|node)$/.test(file)) continue;
    if (!needsCompiling(file)) {
      if (declared === "module" && nativeModuleAwaits(file)) return false;
      continue;
    }
    const compiled = compileAs(file, "commonjs");
    if ("whyNotCommonJs" in compiled) return false;
    for (const specifier of compiled.imports) {
      if (isBuiltin(specifier) || /^printbang(?:\/|$)/.test(specifier)) continue;
      const imported = requiredFile(specifier, file);
      // Such as a URL, or a package that offers itself only to `import`.
      if (imported === undefined) return false;
      if (!isBuiltin(imported)) seen.add(imported);
    }
  }
  for (const file of seen) requirable.add(file);
  return true;
}

/** tsx cannot run such a program at all. Its files are modules, so that their bindings stay live. */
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

/** What its extension or package.json says. With neither it is CommonJS, as for tsc, if it can be. */
export function formatOf(file: string): ModuleFormat {
  if (!formats.has(file)) formats.set(file, chooseFormat(file));
  return formats.get(file)!;
}

/** The JavaScript for a source, in its one format. */
export function compiledFor(file: string): Compiled {
  const compiled = compileAs(file, formatOf(file));
  if ("whyNotCommonJs" in compiled) throw new SourceError(compiled.whyNotCommonJs);
  return compiled;
}

/** Call as a source is about to run. */
export function showWarnings({ warnings }: Compiled): void {
  if (!warnings) return;
  const bytes = Buffer.from(warnings);
  writeOnce(2, bytes, 0, bytes.length);
}
