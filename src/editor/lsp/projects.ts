// Gives the language server the types and the other files of each project.
import { fileURLToPath, pathToFileURL } from "node:url";
import type * as Lsp from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { FileTypes } from "../../check/file-types.js";
import type { PathTypes } from "../../check/path-types.js";
import { ProjectChecker, realPathOf } from "../../check/project-checker.js";
import { compilerPath } from "../../project/config-files.js";
import type { Source } from "../../transform/analyze/source.js";
import { ts, type TS } from "../../transform/compiler.js";
import type { Diagnostic, Fix } from "../../transform/diagnostic.js";
import type { Range } from "../../transform/text.js";
import type { FileReader } from "../../transform/types/files.js";
import type { Document } from "../document.js";
import { importFixes } from "../formats/import-fixes.js";
import type { Workspace } from "../formats/references.js";
import { toSpan } from "../spans.js";

/**
 * How long configs and module resolutions stay cached. The server watches no files, so it would
 * otherwise miss a new package.
 */
const REFRESH_MS = 3000;

export class Projects {
  private readonly checker: ProjectChecker = new ProjectChecker();
  private readonly reader: FileReader;
  private readonly unsaved: () => Iterable<[string, string]>;
  private refreshed: number = Date.now();

  /** `unsaved` gives the text of the open files, by path. `reader` reads those and all others. */
  constructor(reader: FileReader, unsaved: () => Iterable<[string, string]>) {
    this.reader = reader;
    this.unsaved = unsaved;
  }

  findings(file: string, source: Source): Diagnostic[] {
    return this.current().check([{ file, source }], this.unsaved())[0]!;
  }

  typesOf(file: string, source: Pick<Source, "code">): FileTypes | undefined {
    return this.current().typesOf({ file, source }, this.unsaved());
  }

  importFixes(file: string, document: Document, range: Range): Fix[] {
    const textsWith = (name: string): [string, string][] => this.textsWith(name, [file]);
    return importFixes(document, compilerPath(file), range, textsWith, this.hostOf(file));
  }

  /** What a temporary service needs to treat `file` as its project does. */
  hostOf(file: string): Partial<TS.LanguageServiceHost> {
    const { options, folder } = this.current().configOf(file);
    return {
      readFile: (each) => this.reader.readFile(each),
      fileExists: (each) => ts.sys.fileExists(each),
      getCompilationSettings: () => options,
      getCurrentDirectory: () => folder,
    };
  }

  /** The files in the projects of `members` that hold `text`, each as its path and all its text. */
  textsWith(text: string, members: string[]): [string, string][] {
    const configs = new Set(members.map((file) => this.current().configOf(file)));
    return [...new Set([...configs].flatMap(({ files }) => [...files]))]
      .map((each): [string, string] => [each, this.reader.readFile(each) ?? ""])
      .filter(([, code]) => code.includes(text));
  }

  private current(): ProjectChecker {
    if (Date.now() - this.refreshed > REFRESH_MS) {
      this.checker.refresh();
      this.refreshed = Date.now();
    }
    return this.checker;
  }
}

export function pathOf(uri: string): string {
  try {
    return fileURLToPath(uri);
  } catch {
    // An unsaved buffer, or a file that is not on this disk.
    return uri.replace(/^[^:]*:|[?#].*/g, "");
  }
}

/** A file as the editor has it, or else as the disk does. */
export type OpenOrRead = (uri: string) => { document: Document; isOpen: boolean };

interface KnownFile {
  uri: string;
  document: Document;
  text: TextDocument;
  /** Positions in a file that is not open do not count its byte-order mark. */
  shift: number;
}

/** The files that one answer names, open or not, in the terms of both the protocol and the engine. */
export class ProjectFiles implements Workspace {
  readonly projects: Projects;
  readonly #openOrRead: OpenOrRead;
  /** By real path, as a program names them. */
  readonly #known: Map<string, KnownFile> = new Map();

  /** `openUris` come first, so that each open file keeps the editor's spelling of its URI. */
  constructor(projects: Projects, openOrRead: OpenOrRead, openUris: string[]) {
    this.projects = projects;
    this.#openOrRead = openOrRead;
    for (const uri of openUris) this.fileOf(uri);
  }

  /** Returns the name by which the other methods know the file at `uri`. */
  fileOf(uri: string): string {
    const file = realPathOf(pathOf(uri));
    if (!this.#known.has(file)) {
      const { document, isOpen } = this.#openOrRead(uri);
      const shift = !isOpen && document.code.startsWith("\ufeff") ? 1 : 0;
      const text = TextDocument.create(uri, "", 0, document.code.slice(shift));
      this.#known.set(file, { uri, document, text, shift });
    }
    return file;
  }

  documentOf(file: string): Document {
    return this.#entryOf(file).document;
  }

  typesOf(file: string): PathTypes | undefined {
    return this.projects.typesOf(file, this.documentOf(file))?.paths;
  }

  filesWith(text: string): string[] {
    const known = [...this.#known].flatMap(([file, { document }]) =>
      document.code.includes(text) ? file : [],
    );
    return [
      ...known,
      ...this.projects.textsWith(text, [...this.#known.keys()]).map(([file]) => realPathOf(file)),
    ];
  }

  toOffsets(uri: string, { start, end }: Lsp.Range): Range {
    const { text, shift } = this.#entryOf(this.fileOf(uri));
    return { start: text.offsetAt(start) + shift, end: text.offsetAt(end) + shift };
  }

  toSpan({ uri, range }: Lsp.Location): TS.DocumentSpan {
    return { fileName: this.fileOf(uri), textSpan: toSpan(this.toOffsets(uri, range)) };
  }

  toLocation({ fileName, textSpan: { start, length } }: TS.DocumentSpan): Lsp.Location {
    const { uri, text, shift } = this.#entryOf(fileName);
    const at = start - shift;
    return { uri, range: { start: text.positionAt(at), end: text.positionAt(at + length) } };
  }

  #entryOf(file: string): KnownFile {
    return this.#known.get(file) ?? this.#known.get(this.fileOf(pathToFileURL(file).href))!;
  }
}
