// Compiles one project with TypeScript 7. The sources are checked, and give the declarations. A
// second program, which has the expansions in their place, gives the JavaScript of files with macros.
import type { Document } from "../../editor/document.js";
import { diskFiles } from "../../project/disk-files.js";
import { JAVASCRIPT_FILE } from "../../project/source-file.js";
import { ts } from "../../transform/compiler.js";
import { editsKeepingLines } from "../../transform/expand/keep-lines.js";
import { restoreImports } from "../standalone/imports.js";
import { errorsIn, showWarnings } from "../tsc/diagnostics.js";
import { expansionFor, type Expansion } from "../tsc/expansion.js";
import { isCompiled, type MacroFiles } from "../tsc/macro-files.js";
import { composeInlineMap, composeMap } from "../tsc/source-maps.js";
import {
  createProgram,
  type Compiler,
  type Config,
  type Diagnostic,
  type Program,
  type Session,
} from "./api.js";
import { asDiagnostic, pathWarnings, readsPaths } from "./diagnostics.js";

/** What the projects of one run share. */
export interface Tools {
  compiler: Compiler;
  session: Session;
  macroFiles: MacroFiles;
  standalone: boolean;
}

export interface Compiled {
  diagnostics: Diagnostic[];
  /** By path. Undefined if errors keep tsc from writing. */
  outputs: Map<string, string> | undefined;
}

/** A file's text as tsc has it, without a byte-order mark. */
function textOf(file: string): string {
  return diskFiles.readFile(file)?.replace(/^\ufeff/, "") ?? "";
}

export class Project {
  readonly config: Config;
  /** Every file of the program. */
  readonly files: string[];
  /** Those that tsc writes output for. */
  readonly sources: string[];
  readonly #tools: Tools;
  #program: Program;
  #documents: Map<string, Document> | undefined = undefined;

  constructor(config: Config, tools: Tools) {
    this.config = config;
    this.#tools = tools;
    const program = (this.#program = this.#programWith(new Map()));
    this.files = program.getSourceFileNames();
    const roots = new Set(config.fileNames);
    this.sources = this.files.filter(
      (file) =>
        (isCompiled(file) || file.endsWith(".json")) &&
        (roots.has(file) || !program.getSourceFileMetadata(file)?.isFromExternalLibrary),
    );
  }

  /** The sources that have macros, analysed. */
  get documents(): Map<string, Document> {
    return (this.#documents ??= new Map(
      this.sources.flatMap((file) => {
        const document = this.#tools.macroFiles.get(file, textOf(file), this.config.options);
        return document ? [[file, document]] : [];
      }),
    ));
  }

  /** Whether our output would differ from that of tsc alone. */
  get needsPrintbang(): boolean {
    return (
      this.documents.size > 0 ||
      (this.#tools.standalone && this.sources.some((file) => textOf(file).includes("printbang")))
    );
  }

  compile(): Compiled {
    const { options } = this.config;
    const expansions = this.#expand();
    const toCheck = this.#textsToCheck(expansions);
    if (toCheck.size > 0) this.#program = this.#programWith(toCheck);
    const diagnostics = this.#check(toCheck);
    let expanded: Program | undefined;
    const expandedProgram = (): Program =>
      (expanded ??= this.#programWith(
        new Map([...toCheck, ...[...expansions].map(([file, { text }]) => [file, text] as const)]),
      ));
    this.#warn(expansions, expandedProgram);
    const declares = Boolean(options.declaration ?? options.composite);
    if (declares && diagnostics.length === 0 && (options.noEmit || options.noEmitOnError))
      diagnostics.push(...this.#program.getDeclarationDiagnostics());
    if (options.noEmitOnError && !options.noEmit && diagnostics.length > 0)
      return { diagnostics, outputs: undefined };

    const outputs = new Map<string, string>();
    if (options.noEmit) return { diagnostics, outputs };
    const emits = options.emitDeclarationOnly
      ? []
      : [
          // What tsc makes of a macro with an error has lost its `!`, and would fail only when it is run.
          this.#program.getJavaScriptEmit(this.sources.filter((file) => !this.documents.has(file))),
          ...(expansions.size > 0
            ? [expandedProgram().getJavaScriptEmit([...expansions.keys()])]
            : []),
        ];
    const scripts = emits.flatMap(({ outputFiles }) => [...outputFiles]);
    for (const [name, { text, sourceFileName = "" }] of scripts) {
      const maps = [expansions.get(sourceFileName)?.map];
      if (maps[0] && name.endsWith(".map")) outputs.set(name, composeMap(text, maps));
      else
        outputs.set(name, maps[0] && options.inlineSourceMap ? composeInlineMap(text, maps) : text);
    }
    const declarations = declares ? this.#program.getDeclarationEmit(this.sources) : undefined;
    for (const [name, { text }] of declarations?.outputFiles ?? []) outputs.set(name, text);
    return {
      diagnostics: [
        ...diagnostics,
        ...[...emits, declarations].flatMap((each) => each?.diagnostics ?? []),
      ],
      outputs,
    };
  }

  #programWith(texts: Map<string, string>): Program {
    return createProgram(this.#tools.compiler, this.#tools.session, this.config, texts);
  }

  /** Expands each file whose macros are free of errors. JavaScript keeps its lines, for `checkJs`. */
  #expand(): Map<string, Expansion> {
    const { options } = this.config;
    const expansions = new Map<string, Expansion>();
    for (const [file, document] of this.documents) {
      const source = errorsIn(document, options).length === 0 && document.source();
      const editsFor = JAVASCRIPT_FILE.test(file) ? editsKeepingLines : undefined;
      if (source)
        expansions.set(
          file,
          expansionFor(source, file, options.module ?? ts.ModuleKind.ESNext, editsFor),
        );
    }
    return expansions;
  }

  /**
   * The files that are not checked as they are on the disk: JavaScript, in which a macro does not
   * parse, and the declarations that `--standalone` wrote for a referenced project.
   */
  #textsToCheck(expansions: Map<string, Expansion>): Map<string, string> {
    const texts = new Map<string, string>();
    for (const [file, { text }] of expansions)
      if (JAVASCRIPT_FILE.test(file)) texts.set(file, text);
    const mayBeRedirected = (file: string): boolean =>
      !isCompiled(file) && !file.includes("/node_modules/");
    for (const file of this.#tools.standalone ? this.files.filter(mayBeRedirected) : []) {
      const text = textOf(file);
      if (restoreImports(text) !== text) texts.set(file, restoreImports(text));
    }
    return texts;
  }

  /** As tsc does, reports only the first kind of diagnostic that there is: syntax, options, or types. */
  #check(replaced: Map<string, string>): Diagnostic[] {
    const program = this.#program;
    const isTrue = ({ fileName = "", code, pos, end }: Diagnostic): boolean =>
      replaced.has(fileName) ||
      !this.documents.get(fileName)?.isFalse({ code, start: pos, length: end - pos });
    const own = (): Diagnostic[] =>
      [...this.documents].flatMap(([file, document]) =>
        errorsIn(document, this.config.options).map((error) => asDiagnostic(error, file, document)),
      );
    const stages = [
      () => program.getSyntacticDiagnostics().filter(isTrue),
      () => [...program.getProgramDiagnostics(), ...program.getGlobalDiagnostics()],
      () => [...program.getSemanticDiagnostics().filter(isTrue), ...own()],
    ];
    let found: Diagnostic[] = [];
    for (const stage of stages) if (found.length === 0) found = stage();
    return [...program.getConfigFileParsingDiagnostics(), ...found];
  }

  #warn(expansions: Map<string, Expansion>, expanded: () => Program): void {
    const withPaths = [...expansions.keys()].filter(
      (file) => !JAVASCRIPT_FILE.test(file) && readsPaths(this.documents.get(file)!),
    );
    const errors =
      withPaths.length > 0 && !this.config.options.noCheck
        ? expanded().getSemanticDiagnostics(withPaths)
        : [];
    for (const [file, document] of this.documents)
      showWarnings(document, pathWarnings(errors, file, document));
  }
}
