// Tells which of tsc's source files have macros, and analyses each version of a file once.
import path from "node:path";
import { Document } from "../../editor/document.js";
import { loadWithCodeCache, saveCodeCache } from "../../project/code-cache.js";
import { displayName, SOURCE_FILE } from "../../project/source-file.js";
import { loadCompiler, type TS } from "../../transform/compiler.js";
import { hasErrors } from "../../transform/diagnostic.js";
import { mayUseOwnMacros } from "../../transform/prefilter.js";

const DECLARATION_FILE = /\.d(?:\.[^./]+)?\.[cm]?ts$/;

/** Whether tsc may write JavaScript for a file of this name. */
export function isCompiled(file: string): boolean {
  return SOURCE_FILE.test(file) && !DECLARATION_FILE.test(file);
}

export class MacroFiles {
  private readonly globals: boolean;
  private readonly known: Map<string, { text: string; document: Document | undefined }> = new Map();

  constructor(globals: boolean) {
    this.globals = globals;
  }

  /** Returns the analysed file, or undefined if it has no macro. */
  get(name: string, text: string): Document | undefined {
    if (!isCompiled(name)) return undefined;
    const file = path.resolve(name);
    let entry = this.known.get(file);
    if (entry?.text !== text) {
      entry = { text, document: this.analyze(file, text) };
      this.known.set(file, entry);
    }
    return entry.document;
  }

  /** Like `get`, but leaves out the sources of packages, for which tsc writes nothing. */
  of(program: TS.Program, file: TS.SourceFile): Document | undefined {
    return program.isSourceFileFromExternalLibrary(file)
      ? undefined
      : this.get(file.fileName, file.text);
  }

  private analyze(file: string, text: string): Document | undefined {
    if (!mayUseOwnMacros(text)) return undefined;
    loadCompiler(loadWithCodeCache);
    const filename = displayName(file).replaceAll(path.sep, "/");
    const document = new Document(text, { filename, globals: this.globals });
    const { source, diagnostics } = document.analyzed();
    saveCodeCache();
    return source?.sites.length || hasErrors(diagnostics) ? document : undefined;
  }
}
