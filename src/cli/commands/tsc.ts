// `printbang tsc`: runs the real tsc, with macros expanded in the JavaScript that it writes.
import { parseJavaScriptWithMacros } from "../../check/source-file-cache.js";
import { JAVASCRIPT_FILE } from "../../project/source-file.js";
import type { TS } from "../../transform/compiler.js";
import { DevDependencyCheck } from "../dev-dependency.js";
import { addDiagnostics } from "../tsc/diagnostics.js";
import { changeOutputs, emitExpansions } from "../tsc/emit.js";
import { loadTsc } from "../tsc/load-tsc.js";
import { MacroFiles } from "../tsc/macro-files.js";
import { emitStandalone, readOriginalDeclarations } from "../tsc/standalone.js";
import { distrustOtherBuilds, versionByTypes } from "../tsc/up-to-date.js";

export interface TscOptions {
  globals: boolean;
  standalone?: boolean;
}

/** tsc ends the process itself, unless it watches. */
export function tsc(args: string[], { globals, standalone = false }: TscOptions): void {
  const macroFiles = new MacroFiles(globals);
  const devDependency = new DevDependencyCheck();
  const compiler = loadTsc();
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
