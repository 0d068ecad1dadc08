// Runs the tsc of TypeScript 5 or 6, with macros expanded in the JavaScript that it writes.
import { parseJavaScriptWithMacros } from "../../check/source-file-cache.js";
import { JAVASCRIPT_FILE } from "../../project/source-file.js";
import type { TS } from "../../transform/compiler.js";
import { DevDependencyCheck } from "../dev-dependency.js";
import { addDiagnostics } from "./diagnostics.js";
import { changeOutputs, emitExpansions } from "./emit.js";
import type { Tsc } from "./load-tsc.js";
import { MacroFiles } from "./macro-files.js";
import { emitStandalone, readOriginalDeclarations } from "./standalone.js";
import { distrustOtherBuilds, versionByTypes } from "./up-to-date.js";

export function runTsc(
  compiler: Tsc,
  args: string[],
  { globals, standalone }: { globals: boolean; standalone: boolean },
): void {
  const macroFiles = new MacroFiles(globals);
  const devDependency = new DevDependencyCheck();
  const plain = { ...compiler };
  let program: TS.Program;

  compiler.createSourceFile = (name, text, options, ...rest) =>
    JAVASCRIPT_FILE.test(name) && /!\s*</.test(text) && macroFiles.get(name, text)
      ? parseJavaScriptWithMacros(plain, name, text, options as TS.CreateSourceFileOptions)
      : plain.createSourceFile(name, text, options, ...rest);

  compiler.createProgram = (options) => {
    const host = options.host!;
    macroFiles.refresh();
    program = plain.createProgram(options);
    versionByTypes(program, macroFiles);
    addDiagnostics(plain, program, macroFiles);
    emitExpansions(plain, program, host, macroFiles);
    if (standalone) emitStandalone(program, host);
    changeOutputs(program, host, (name, text) => {
      if (JAVASCRIPT_FILE.test(name)) devDependency.check(name, text);
      return text;
    });
    return program;
  };

  distrustOtherBuilds(compiler, macroFiles, { globals, standalone }, () => program);
  if (standalone) readOriginalDeclarations(compiler);
  compiler.executeCommandLine(compiler.sys, () => {}, args);
}
