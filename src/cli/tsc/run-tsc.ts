// Runs the tsc of TypeScript 5 or 6, with macros expanded in the JavaScript that it writes.
import { parseJavaScriptWithMacros } from "../../check/source-file-cache.js";
import { JAVASCRIPT_FILE, TYPESCRIPT_FILE } from "../../project/source-file.js";
import type { TS } from "../../transform/compiler.js";
import { DevDependencyCheck } from "../dev-dependency.js";
import { restoreImports } from "../standalone/imports.js";
import type { StandaloneOutputs } from "../standalone/outputs.js";
import { addDiagnostics } from "./diagnostics.js";
import { changeOutputs, emitExpansions } from "./emit.js";
import type { Tsc } from "./load-tsc.js";
import { isCompiled, MacroFiles } from "./macro-files.js";
import { distrustOtherBuilds, versionByTypes, type Flags } from "./up-to-date.js";

/** Makes tsc's system serve `--standalone`. */
function adaptSystem({ sys }: Tsc, outputs: StandaloneOutputs): void {
  const original = { ...sys };
  // A referenced project's declarations are read as they were, or its `Writer` would be another class than the package's.
  sys.readFile = (file, encoding) => {
    const text = original.readFile(file, encoding);
    const isOutput =
      TYPESCRIPT_FILE.test(file) && !isCompiled(file) && !file.includes("/node_modules/");
    return text && isOutput ? restoreImports(text) : text;
  };
  sys.exit = (status) => {
    outputs.finish();
    original.exit(status);
  };
}

export function runTsc(compiler: Tsc, args: string[], flags: Flags): void {
  const { globals, standalone: outputs } = flags;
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
    const built = program;
    // Under `--watch`, tsc does not exit. It has written all of a round before this runs.
    if (outputs) queueMicrotask(() => outputs.finish());
    changeOutputs(program, host, (name, emitted) => {
      const text =
        outputs?.redirect(name, emitted, built.getCompilerOptions(), () =>
          built.getSourceFiles().map(({ fileName }) => fileName),
        ) ?? emitted;
      if (JAVASCRIPT_FILE.test(name)) devDependency.check(name, text);
      return text;
    });
    return program;
  };

  distrustOtherBuilds(compiler, macroFiles, flags, () => program);
  if (outputs) adaptSystem(compiler, outputs);
  compiler.executeCommandLine(compiler.sys, () => {}, args);
}
