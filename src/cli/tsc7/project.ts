// Compiles one project with TypeScript 7. The sources are checked, and give the declarations. A
// second program, which has the expansions in their place, gives the JavaScript of files with macros.
// The compiler is another process, and checks and emits while this one analyses the macros.
import type { Document } from "../../editor/document.js";
import { diskFiles } from "../../project/disk-files.js";
import { JAVASCRIPT_FILE } from "../../project/source-file.js";
import { ts } from "../../transform/compiler.js";
import { editsKeepingLines } from "../../transform/transform.js";
import { restoreImports } from "../standalone/imports.js";
import { errorsIn, showWarnings } from "../tsc/diagnostics.js";
import {
  expansionFor,
  mayIsolate,
  JAVASCRIPT_OR_ITS_MAP,
  withSourceMaps,
  type ExpandedFile,
} from "../tsc/expansion.js";
import { isCompiled, type MacroFiles } from "../tsc/macro-files.js";
import type { Flags } from "../tsc/up-to-date.js";
import {
  createProgram,
  sendRequests,
  type NativeCompiler,
  type NativeConfig,
  type NativeDiagnostic,
  type Emitted,
  type Program,
  type Session,
} from "./api.js";
import { asDiagnostic, pathWarnings, placedInConfig, readsPaths } from "./diagnostics.js";

/** What the projects of one run share. */
export interface Tools {
  compiler: NativeCompiler;
  session: Session;
  macroFiles: MacroFiles;
  flags: Flags;
}

export interface ProjectOutput {
  diagnostics: NativeDiagnostic[];
  /** By path. */
  outputs: Map<string, string>;
  /** Whether errors kept some or all of the outputs back. */
  isSkipped: boolean;
}

export interface ProgramFiles {
  files: string[];
  /** Those that tsc writes output for. */
  sources: string[];
}

/** What the compiler makes of the sources, before macros are taken into account. */
interface Checked {
  program: Program;
  /** The texts that it saw in the place of those on the disk. */
  replaced: Map<string, string>;
  inSyntax: NativeDiagnostic[];
  inOptions: NativeDiagnostic[];
  inTypes: NativeDiagnostic[];
  emitted: Emitted | undefined;
}

/** A file's text as tsc has it, without a byte-order mark. */
function textOf(file: string): string {
  return diskFiles.readFile(file)?.replace(/^\ufeff/, "") ?? "";
}

async function filesOf(program: Program, roots: Set<string>): Promise<ProgramFiles> {
  const files = await program.getSourceFileNames();
  const sources = files
    .filter(isCompiled)
    .map(async (file) =>
      !roots.has(file) && (await program.getSourceFileMetadata(file))?.isFromExternalLibrary
        ? []
        : [file],
    );
  return { files, sources: (await Promise.all(sources)).flat() };
}

export class NativeProject {
  readonly config: NativeConfig;
  readonly listed: Promise<ProgramFiles>;
  /** The sources that have macros. `compile` fills it. */
  readonly documents: Map<string, Document> = new Map();
  readonly #tools: Tools;
  readonly #program: Promise<Program>;
  readonly #analysed: Map<string, Document | undefined> = new Map();
  #isolates: boolean | undefined = undefined;

  constructor(config: NativeConfig, tools: Tools) {
    this.config = config;
    this.#tools = tools;
    this.#program = createProgram(tools, config);
    this.listed = this.#program.then((program) => filesOf(program, new Set(config.fileNames)));
    // It fails if the session is closed first, and then nobody waits for it.
    this.listed.catch(() => {});
  }

  /** Whether our output would differ from that of tsc alone. */
  async needsPrintbang(): Promise<boolean> {
    const needs = (file: string): boolean =>
      this.#documentOf(file) !== undefined ||
      (!!this.#tools.flags.standalone && isCompiled(file) && textOf(file).includes("printbang"));
    await sendRequests();
    return this.config.fileNames.some(needs) || (await this.listed).sources.some(needs);
  }

  async compile(): Promise<ProjectOutput> {
    const { options } = this.config;
    const [checked, { expansions, scripts }] = await Promise.all([
      this.#check(),
      this.#analyse().then(() => this.#emitExpansions()),
    ]);
    const diagnostics = await this.#diagnosticsOf(checked);
    const { emitted } = checked;
    const outputs = new Map<string, string>();
    if (!emitted) return { diagnostics, outputs, isSkipped: false };
    if (options.noEmitOnError && diagnostics.length > 0)
      return { diagnostics, outputs, isSkipped: true };
    for (const [name, { text, sourceFileName = "" }] of emitted.outputFiles) {
      if (!this.documents.has(sourceFileName) || !JAVASCRIPT_OR_ITS_MAP.test(name))
        outputs.set(name, text);
      // What tsc makes of a macro with an error has lost its `!`, and would fail only when it is run.
      else if (expansions.has(sourceFileName)) {
        const script = scripts!.outputFiles.get(name)!.text;
        const { map } = expansions.get(sourceFileName)!;
        outputs.set(name, withSourceMaps(name, script, [map], options));
      }
    }
    diagnostics.push(...emitted.diagnostics);
    return { diagnostics, outputs, isSkipped: emitted.emitSkipped };
  }

  /** The API emits with another checker than it checks with, so a second program loses nothing. */
  async #emitterWith(texts: Map<string, string>): Promise<Program> {
    const { files } = await this.listed;
    this.#isolates ??= mayIsolate(this.config.options, files, textOf, isCompiled);
    const options = { ...this.config.options, ...(this.#isolates && { isolatedModules: true }) };
    return createProgram(this.#tools, { ...this.config, options }, texts);
  }

  #documentOf(file: string): Document | undefined {
    if (!this.#analysed.has(file))
      this.#analysed.set(file, this.#tools.macroFiles.get(file, textOf(file), this.config.options));
    return this.#analysed.get(file);
  }

  async #analyse(): Promise<void> {
    // The root files need not wait for the program.
    for (const file of this.config.fileNames) if (this.#documentOf(file)) await sendRequests();
    for (const file of (await this.listed).sources) {
      const document = this.#documentOf(file);
      if (document) this.documents.set(file, document);
    }
  }

  /** Expands each file whose macros are free of errors. JavaScript keeps its lines, for `checkJs`. */
  #expand(files: string[]): Map<string, ExpandedFile> {
    const { options } = this.config;
    const expansions = new Map<string, ExpandedFile>();
    for (const file of files) {
      const document = this.#documentOf(file);
      const source = document && errorsIn(document, options).length === 0 && document.source();
      const editsFor = JAVASCRIPT_FILE.test(file) ? editsKeepingLines : undefined;
      if (source)
        expansions.set(
          file,
          expansionFor(source, file, options.module ?? ts.ModuleKind.ESNext, editsFor),
        );
    }
    return expansions;
  }

  /** The declarations that `--standalone` wrote for a referenced project, as they were before. */
  async #restoredDeclarations(): Promise<[string, string][]> {
    if (!this.#tools.flags.standalone) return [];
    return (await this.listed).files
      .filter((file) => !isCompiled(file) && !file.includes("/node_modules/"))
      .flatMap((file) => {
        const text = textOf(file);
        const restored = restoreImports(text);
        return restored === text ? [] : [[file, restored]];
      });
  }

  /** A macro does not parse in JavaScript, which is therefore checked as its expansion. */
  async #check(): Promise<Checked> {
    const scripts = (await this.listed).sources.filter((file) => JAVASCRIPT_FILE.test(file));
    const replaced = new Map(await this.#restoredDeclarations());
    for (const [file, { text }] of this.#expand(scripts)) replaced.set(file, text);
    const program = await (replaced.size > 0
      ? createProgram(this.#tools, this.config, replaced)
      : this.#program);
    const emit = async (): Promise<Emitted> => {
      await sendRequests();
      return (await this.#emitterWith(replaced)).emitToString();
    };
    const [inSyntax, inProgram, inGlobals, inTypes, emitted] = await Promise.all([
      program.getSyntacticDiagnostics(),
      program.getProgramDiagnostics(),
      program.getGlobalDiagnostics(),
      program.getSemanticDiagnostics(),
      this.config.options.noEmit ? undefined : emit(),
    ]);
    const inOptions = await placedInConfig(
      [...inProgram, ...inGlobals],
      this.config,
      this.#tools.session,
    );
    return { program, replaced, inSyntax, inOptions, inTypes, emitted };
  }

  /** Also shows the warnings, since only an expansion tells whether a path is right. */
  async #emitExpansions(): Promise<{
    expansions: Map<string, ExpandedFile>;
    scripts: Emitted | undefined;
  }> {
    const expansions = this.#expand([...this.documents.keys()]);
    const { noCheck, noEmit, emitDeclarationOnly } = this.config.options;
    const files = [...expansions.keys()];
    const emits = files.length > 0 && !noEmit && !emitDeclarationOnly;
    const withPaths = files.filter(
      (file) => !noCheck && !JAVASCRIPT_FILE.test(file) && readsPaths(this.documents.get(file)!),
    );
    const texts = new Map(await this.#restoredDeclarations());
    for (const [file, { text }] of expansions) texts.set(file, text);
    const program = emits || withPaths.length > 0 ? await this.#emitterWith(texts) : undefined;
    const [errors = [], scripts] = await Promise.all([
      withPaths.length > 0 ? program!.getSemanticDiagnostics(withPaths) : undefined,
      emits ? program!.getJavaScriptEmit(files) : undefined,
    ]);
    for (const [file, document] of this.documents)
      showWarnings(document, pathWarnings(errors, file, document));
    return { expansions, scripts };
  }

  /** As tsc does, reports only the first kind that there is: syntax, options, types, declarations. */
  async #diagnosticsOf({
    program,
    replaced,
    inSyntax,
    inOptions,
    inTypes,
    emitted,
  }: Checked): Promise<NativeDiagnostic[]> {
    const { options, errors } = this.config;
    const isTrue = ({ fileName = "", code, pos, end }: NativeDiagnostic): boolean =>
      replaced.has(fileName) ||
      !this.documents.get(fileName)?.isFalse({ code, start: pos, length: end - pos });
    const inMacros = [...this.documents].flatMap(([file, document]) =>
      errorsIn(document, options).map((error) => asDiagnostic(error, file, document)),
    );
    const kinds = [inSyntax.filter(isTrue), inOptions, [...inTypes.filter(isTrue), ...inMacros]];
    const found = kinds.find((each) => each.length > 0);
    if (found || !(options.declaration ?? options.composite)) return [...errors, ...(found ?? [])];
    return [...errors, ...(emitted?.diagnostics ?? (await program.getDeclarationDiagnostics()))];
  }
}
