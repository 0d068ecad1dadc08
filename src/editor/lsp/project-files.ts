// The files that one response of TypeScript's server names, open or not, in the terms of both
// the protocol and the editor-neutral core.
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Location, Range as LspRange } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { PathTypes } from "../../check/path-types.js";
import { realPathOf } from "../../check/project-checker.js";
import type { TS } from "../../transform/compiler.js";
import type { Range } from "../../transform/text.js";
import type { Document } from "../document.js";
import type { Workspace } from "../formats/references.js";
import type { Projects } from "./projects.js";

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

export class ProjectFiles implements Workspace {
  readonly #projects: Projects;
  readonly #openOrRead: OpenOrRead;
  /** By real path, as a program names them. */
  readonly #known: Map<
    string,
    { uri: string; document: Document; text: TextDocument; shift: number }
  > = new Map();

  /** `openUris` come first, so that each open file keeps the editor's spelling of its URI. */
  constructor(projects: Projects, openOrRead: OpenOrRead, openUris: string[]) {
    this.#projects = projects;
    this.#openOrRead = openOrRead;
    for (const uri of openUris) this.fileOf(uri);
  }

  /** Returns the name by which the other methods know the file at `uri`. */
  fileOf(uri: string): string {
    const file = realPathOf(pathOf(uri));
    if (!this.#known.has(file)) {
      const { document, isOpen } = this.#openOrRead(uri);
      // Positions in a file that is not open do not count its byte-order mark.
      const shift = !isOpen && document.code.startsWith("\ufeff") ? 1 : 0;
      this.#known.set(file, {
        uri,
        document,
        shift,
        text: TextDocument.create(uri, "", 0, document.code.slice(shift)),
      });
    }
    return file;
  }

  documentOf(file: string): Document {
    return this.#entryOf(file).document;
  }

  typesOf(file: string): PathTypes | undefined {
    return this.#projects.viewOf(file).typesOf(this.documentOf(file))?.paths;
  }

  filesWith(text: string): string[] {
    const known = [...this.#known].flatMap(([file, { document }]) =>
      document.code.includes(text) ? file : [],
    );
    return [
      ...known,
      ...this.#projects.textsWith(text, [...this.#known.keys()]).map(([file]) => realPathOf(file)),
    ];
  }

  toOffsets(uri: string, { start, end }: LspRange): Range {
    const { text, shift } = this.#entryOf(this.fileOf(uri));
    return { start: text.offsetAt(start) + shift, end: text.offsetAt(end) + shift };
  }

  toSpan({ uri, range }: Location): TS.DocumentSpan {
    const { start, end } = this.toOffsets(uri, range);
    return { fileName: this.fileOf(uri), textSpan: { start, length: end - start } };
  }

  toLocation({ fileName, textSpan: { start, length } }: TS.DocumentSpan): Location {
    const { uri, text, shift } = this.#entryOf(fileName);
    return {
      uri,
      range: {
        start: text.positionAt(start - shift),
        end: text.positionAt(start + length - shift),
      },
    };
  }

  #entryOf(file: string): { uri: string; document: Document; text: TextDocument; shift: number } {
    return this.#known.get(file) ?? this.#known.get(this.fileOf(pathToFileURL(file).href))!;
  }
}
