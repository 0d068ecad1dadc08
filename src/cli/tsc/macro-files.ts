// Tells which of tsc's source files have macros, and analyses each version of a file once.
import path from "node:path";
import { Document } from "../../editor/document.js";
import { loadWithCodeCache, saveCodeCache } from "../../project/code-cache.js";
import { diskFiles } from "../../project/disk-files.js";
import { displayName, SOURCE_FILE } from "../../project/source-file.js";
import { loadCompiler, type TS } from "../../transform/compiler.js";
import { hasErrors } from "../../transform/diagnostic.js";
import { mayUseOwnMacros } from "../../transform/prefilter.js";
import { RecordingReader, type FileReader } from "../../transform/types/files.js";

const DECLARATION_FILE = /\.d(?:\.[^./]+)?\.[cm]?ts$/;

/** Whether tsc may write JavaScript for a file of this name. */
export function isCompiled(file: string): boolean {
  return SOURCE_FILE.test(file) && !DECLARATION_FILE.test(file);
}

interface KnownSource {
  text: string;
  /** The options that its imports were resolved by. */
  options: TS.CompilerOptions | undefined;
  document: Document | undefined;
}

export class MacroFiles {
  private readonly globals: boolean;
  private readonly known: Map<string, KnownSource> = new Map();
  /** Reads each file that types come from once for a build. */
  private files: FileReader = new RecordingReader(diskFiles);

  constructor(globals: boolean) {
    this.globals = globals;
  }

  /** Forgets each file with a type that has changed. Call it when a build starts. */
  refresh(): void {
    this.files = new RecordingReader(diskFiles);
    for (const [file, { document }] of this.known)
      if (document?.isStale(this.files)) this.known.delete(file);
  }

  /** Returns the analysed file, or undefined if it has no macro. */
  get(name: string, text: string, options?: TS.CompilerOptions): Document | undefined {
    if (!isCompiled(name)) return undefined;
    const file = path.resolve(name);
    let entry = this.known.get(file);
    const hasOtherOptions = options && entry?.options !== options && entry?.document?.reads().size;
    if (entry?.text !== text || hasOtherOptions) {
      entry = { text, options, document: this.analyze(file, text, options) };
      this.known.set(file, entry);
    }
    return entry.document;
  }

  /** Like `get`, but leaves out the sources of packages, for which tsc writes nothing. */
  of(program: TS.Program, file: TS.SourceFile): Document | undefined {
    return program.isSourceFileFromExternalLibrary(file)
      ? undefined
      : this.get(file.fileName, file.text, program.getCompilerOptions());
  }

  private analyze(
    file: string,
    text: string,
    compilerOptions: TS.CompilerOptions | undefined,
  ): Document | undefined {
    if (!mayUseOwnMacros(text)) return undefined;
    loadCompiler(loadWithCodeCache);
    const filename = displayName(file).replaceAll(path.sep, "/");
    const { globals, files } = this;
    const document = new Document(text, { filename, globals, files, compilerOptions });
    const { source, diagnostics } = document.analyzed();
    saveCodeCache();
    return source?.sites.length || hasErrors(diagnostics) ? document : undefined;
  }
}
