// Swaps the JavaScript that tsc writes for a file with macros for that of its expansion.
import type { Document } from "../../editor/document.js";
import { ts, type TS } from "../../transform/compiler.js";
import type { SourceMap } from "../../transform/source-map.js";
import { errorsIn } from "./diagnostics.js";
import { expansionFor, mayIsolate, JAVASCRIPT_OR_ITS_MAP, withSourceMaps } from "./expansion.js";
import type { Tsc } from "./load-tsc.js";
import type { MacroFiles } from "./macro-files.js";

/** Returns a file's analysis, if it has macros and they are free of errors. */
type Expandable = (file: TS.SourceFile) => Document | undefined;

/** A file of a package that is installed twice. The program holds a stand-in for the first copy. */
interface Duplicate {
  redirectInfo?: { unredirected: TS.SourceFile };
}

/** `EmitOnly.Js`, which `emit` takes in the place of `emitOnlyDtsFiles`. */
const ONLY_JAVASCRIPT = 0 as unknown as boolean;

/** The members of a host that change nothing. The others track a watched program's state. */
const READING_MEMBERS = [
  "directoryExists",
  "fileExists",
  "getCanonicalFileName",
  "getCurrentDirectory",
  "getDefaultLibFileName",
  "getDefaultLibLocation",
  "getDirectories",
  "getNewLine",
  "getParsedCommandLine",
  "readDirectory",
  "readFile",
  "realpath",
  "useCaseSensitiveFileNames",
] as const;

/**
 * A twin of tsc's program in which macros are expanded. It serves only to emit their JavaScript.
 * A whole program is needed, since `const enum`s, decorators' metadata and which imports stay all
 * depend on other files. It shares the syntax tree of every file that has no macro.
 */
class ExpandedProgram {
  private readonly program: TS.Program;
  private readonly maps: Map<string, () => SourceMap> = new Map();

  /** `tsc` must hold TypeScript's own functions, not our wrappers. */
  constructor(tsc: Tsc, original: TS.Program, host: TS.CompilerHost, expandable: Expandable) {
    const options = original.getCompilerOptions();
    const getSourceFile: TS.CompilerHost["getSourceFile"] = (name, parseOptions) => {
      // The runtime's declarations are left unread: an import that is used stays without them.
      const file = original.getSourceFile(name);
      const analysed = file && expandable(file)?.source();
      if (!analysed) return (file as Duplicate | undefined)?.redirectInfo?.unredirected ?? file;
      const { text, map } = expansionFor(analysed, file.fileName, tsc.getEmitModuleKind(options));
      this.maps.set(file.fileName, map);
      return tsc.createSourceFile(name, text, parseOptions);
    };
    const reading = Object.fromEntries(
      READING_MEMBERS.map((name) => [name, host[name]?.bind(host)]),
    );
    // Before TypeScript 5.6, JavaScript can be emitted only from a file that has been checked.
    const noCheck = !/^5\.[0-5]\./.test(tsc.version);
    const files = original.getSourceFiles();
    const isEmitted = (file: TS.SourceFile): boolean => expandable(file) !== undefined;
    const isolates =
      noCheck &&
      files.filter(isEmitted).every((file) => ts.isExternalModule(file)) &&
      mayIsolate(options, files, ({ text }) => text, isEmitted);
    this.program = tsc.createProgram({
      rootNames: original.getRootFileNames(),
      projectReferences: original.getProjectReferences() ?? [],
      // `configFile` is not enumerable, and the default `rootDir` depends on it.
      options: {
        ...options,
        configFile: options["configFile"],
        noCheck,
        ...(isolates && { isolatedModules: true }),
        noEmitOnError: false,
        traceResolution: false,
      },
      host: { ...reading, getSourceFile, writeFile() {} } as unknown as TS.CompilerHost,
    });
  }

  /** Returns the JavaScript and the map for `sources`, by file name. Only an `outFile` has several. */
  emit(sources: readonly TS.SourceFile[]): Map<string, string> {
    const options = this.program.getCompilerOptions();
    const target = options.outFile ? undefined : this.program.getSourceFile(sources[0]!.fileName);
    const outputs = new Map<string, string>();
    const collect: TS.WriteFileCallback = (name, text, _mark, _onError, files = []) => {
      const maps = files
        .filter(({ fileName }) => !fileName.endsWith(".json"))
        .map(({ fileName }) => this.maps.get(fileName));
      if (files.length > 0) outputs.set(name, withSourceMaps(name, text, maps, options));
    };
    this.program.emit(target, collect, undefined, ONLY_JAVASCRIPT);
    return outputs;
  }
}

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
      if (changed === undefined) {
        skipped.add(name);
        return;
      }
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
