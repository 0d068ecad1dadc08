// Swaps the JavaScript that tsc writes for a file with macros for that of its expansion.
import type { Document } from "../../editor/document.js";
import type { TS } from "../../transform/compiler.js";
import { errorsIn } from "./diagnostics.js";
import { ExpandedProgram } from "./expanded-program.js";
import type { Tsc } from "./load-tsc.js";
import type { MacroFiles } from "./macro-files.js";
import { JAVASCRIPT_OR_ITS_MAP } from "./source-maps.js";

/** The index of the undocumented `forceDtsEmit` among the arguments of `emit` after `writeFile`. */
const FORCE_DTS_EMIT = 3;

/** Passes each file that `program` emits through `change`. One that becomes undefined is skipped. */
export function changeOutputs(
  program: TS.Program,
  host: TS.CompilerHost,
  change: (name: string, text: string, sources: readonly TS.SourceFile[]) => string | undefined,
): void {
  const emit = program.emit.bind(program);
  program.emit = (target, writeFile = host.writeFile.bind(host), ...rest) => {
    // The builder emits declarations just to hash them, also under `noEmit`.
    if ((rest as unknown[])[FORCE_DTS_EMIT]) return emit(target, writeFile, ...rest);
    const skipped = new Set<string>();
    const write: TS.WriteFileCallback = (name, text, hasMark, onError, sources, data) => {
      const changed = change(name, text, sources ?? []);
      if (changed === undefined) return void skipped.add(name);
      // The builder hashes a declaration file up to its map comment, to see whether it changed.
      const positions = data as { sourceMapUrlPos?: number } | undefined;
      if (positions?.sourceMapUrlPos) positions.sourceMapUrlPos += changed.length - text.length;
      writeFile(name, changed, hasMark, onError, sources, data);
    };
    const result = emit(target, write, ...rest);
    if (result.emittedFiles)
      result.emittedFiles = result.emittedFiles.filter((name) => !skipped.has(name));
    return result;
  };
}

/**
 * Makes `program` emit expanded macros. It still decides what to write, and when, and the
 * declarations are its own.
 */
export function emitExpansions(
  tsc: Tsc,
  program: TS.Program,
  host: TS.CompilerHost,
  macroFiles: MacroFiles,
): void {
  const expandable = (file: TS.SourceFile): Document | undefined => {
    const document = macroFiles.of(program, file);
    const errors = document && errorsIn(document, program.getCompilerOptions());
    return errors?.length === 0 ? document : undefined;
  };
  let expanded: ExpandedProgram | undefined;
  let outputs = new Map<string, string>();

  changeOutputs(program, host, (name, text, sources) => {
    if (!JAVASCRIPT_OR_ITS_MAP.test(name)) return text;
    const withMacros = sources.filter((file) => macroFiles.of(program, file));
    if (withMacros.length === 0) return text;
    // What tsc made of such a file has lost each `!`, and would fail only when it is run.
    if (!withMacros.every(expandable)) return undefined;
    expanded ??= new ExpandedProgram(tsc, program, host, expandable);
    if (!outputs.has(name)) outputs = expanded.emit(sources);
    const output = outputs.get(name);
    if (output === undefined) throw new Error(`the expanded program did not emit ${name}`);
    return output;
  });
}
