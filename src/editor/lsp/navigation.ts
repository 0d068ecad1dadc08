// Go to Definition, Find References, highlights and Rename, for the language server alone. It has no
// project-wide index, so it asks a service that holds one file. Names that no format uses are left
// to TypeScript's own server.
import * as Lsp from "vscode-languageserver";
import type { TS } from "../../transform/compiler.js";
import type { TextEdit } from "../../transform/text.js";
import { LIB_FOLDER, readLib } from "../../transform/types/built-in-declarations.js";
import type { Document } from "../document.js";
import { declarationsOf, NameQuery, workspaceOf } from "../formats/references.js";
import { fromSpan, renamedText, touches } from "../spans.js";
import { withTemporaryService } from "../temporary-service.js";
import type { EditedFile } from "./edited-file.js";
import type { ProjectFiles } from "./projects.js";
import { renameError, renamesExport } from "./rename-checks.js";

type Occurrence = TS.RenameLocation & { isDeclaration: boolean };
type AtPosition = Lsp.TextDocumentPositionParams;

/** Enough of the package for TypeScript to follow a pattern's properties into their uses. */
const PATTERN_TYPES = `declare module "printbang" {
  export function scan<T>(pattern: string, text?: string): T;
  export function tryScan<T>(pattern: string, text?: string): T;
}`;

const LIBS = ["es5", "es2015.symbol", "es2015.iterable", "es2015.collection", "es2015.core"];

/** Returns every occurrence of the name at `offset`, or none if no format uses it. */
function occurrencesAt(document: Document, offset: number): Occurrence[] {
  if (document.names().length === 0) return [];
  const { fileName, text } = document.outline()!.parsed.file;
  const files = new Map([
    [fileName, text],
    ["/printbang.d.ts", PATTERN_TYPES],
  ]);
  // A path needs arrays and maps, to reach the type of a loop's variable.
  if (document.names().some(({ kind }) => kind === "member"))
    for (const name of LIBS)
      files.set(
        `/${name}.d.ts`,
        readLib(`${LIB_FOLDER}/lib.${name}.d.ts`)!.replace(/^\/\/\/.*/gm, ""),
      );
  return withTemporaryService(files, {}, (service) => {
    const workspace = workspaceOf(
      () => service.getProgram(),
      (file) => (file === fileName ? document : document.withCode("")),
    );
    const query = new NameQuery(workspace, fileName, offset);
    if (query.at[0] !== fileName) return [];
    const preferences = { providePrefixAndSuffixTextForRename: true };
    const found = service.findRenameLocations(...query.at, false, false, preferences) ?? [];
    const all = query.renameWith(service, found)?.filter((each) => each.fileName === fileName);
    if (!all?.some(({ textSpan }) => document.nameAt(textSpan.start))) return [];
    const declared = document.names().flatMap((each) => declarationsOf(each, fileName, workspace));
    return all.map((each) => ({
      ...each,
      isDeclaration: declared.some(({ textSpan }) => textSpan.start === each.textSpan.start),
    }));
  });
}

export function definition(
  file: EditedFile,
  { position }: AtPosition,
  files: ProjectFiles,
): Lsp.Location[] | Lsp.LocationLink[] | null {
  const name = file.document.nameAt(file.offsetAt(position));
  if (!name) return null;
  const locations = declarationsOf(name, files.fileOf(file.uri), files)
    .filter(({ fileName }) => !fileName.startsWith(LIB_FOLDER))
    .map((each) => files.toLocation(each));
  if (!file.client.definitionLinks) return locations;
  return locations.map(({ uri, range }) =>
    Lsp.LocationLink.create(uri, range, range, file.toRange(name)),
  );
}

/** Also serves for highlights, whose request has no `context`. */
export function references(
  file: EditedFile,
  { position, context }: AtPosition & Partial<Lsp.ReferenceParams>,
): Lsp.Location[] {
  return occurrencesAt(file.document, file.offsetAt(position))
    .filter(({ isDeclaration }) => context?.includeDeclaration !== false || !isDeclaration)
    .map(({ textSpan }) => ({ uri: file.uri, range: file.toRange(fromSpan(textSpan)) }));
}

export function prepareRename(file: EditedFile, { position }: AtPosition): Lsp.Range | null {
  const cursor = file.toOffsets({ start: position, end: position });
  const found = occurrencesAt(file.document, cursor.start)
    .map(({ textSpan }) => fromSpan(textSpan))
    .find((each) => touches(each, cursor));
  return found ? file.toRange(found) : null;
}

export function renameEdits(document: Document, offset: number, newName: string): TextEdit[] {
  return occurrencesAt(document, offset).map((each) => ({
    ...fromSpan(each.textSpan),
    newText: renamedText(each, newName),
  }));
}

export function rename(
  file: EditedFile,
  { position, newName }: Lsp.RenameParams,
  warn: (message: string) => void,
): Lsp.WorkspaceEdit | null {
  const edits = renameEdits(file.document, file.offsetAt(position), newName);
  if (edits.length === 0) return null;
  const refusal = renameError(newName, edits, file.document);
  if (refusal) throw new Lsp.ResponseError(Lsp.LSPErrorCodes.RequestFailed, refusal);
  if (renamesExport(edits, file.document)) {
    warn(`\`${newName}\` is exported, and printbang renames it in this file only`);
  }
  return file.toEdit(edits);
}
