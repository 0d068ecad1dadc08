// The LSP handlers for Go to Definition, Find References, highlights and Rename on names in formats.
import {
  LSPErrorCodes,
  ResponseError,
  type DocumentHighlight,
  type Location,
  type LocationLink,
  type Position,
  type Range,
  type ReferenceParams,
  type RenameParams,
  type WorkspaceEdit,
} from "vscode-languageserver";
import { touches } from "../actions/action.js";
import type { OpenFile } from "./open-file.js";
import type { Declaration } from "./protocol.js";
import { renameError, occurrencesAt, renameEdits, renamesExport } from "./occurrences.js";

export function definition(file: OpenFile, position: Position): Location[] | LocationLink[] | null {
  const name = file.document.nameAt(file.offsetAt(position));
  if (!name) return null;
  const locations = file.declarationsOf(name);
  if (!file.client.definitionLinks) return locations;
  return locations.map(({ uri, range }) => ({
    originSelectionRange: file.toRange(name),
    targetUri: uri,
    targetRange: range,
    targetSelectionRange: range,
  }));
}

export function declaration(file: OpenFile, position: Position): Declaration | null {
  const name = file.document.nameAt(file.offsetAt(position));
  const [location] = name ? file.declarationsOf(name) : [];
  return location ? { origin: file.toRange(name!), location } : null;
}

export function highlights(file: OpenFile, position: Position): DocumentHighlight[] {
  return occurrencesAt(file.document, file.offsetAt(position)).map((each) => ({
    range: file.toRange(each),
  }));
}

export function references(file: OpenFile, { position, context }: ReferenceParams): Location[] {
  return occurrencesAt(file.document, file.offsetAt(position))
    .filter(({ isDeclaration }) => context.includeDeclaration || !isDeclaration)
    .map((each) => ({ uri: file.uri, range: file.toRange(each) }));
}

export function prepareRename(file: OpenFile, position: Position): Range | null {
  const cursor = file.toOffsets({ start: position, end: position });
  const found = occurrencesAt(file.document, cursor.start).find((each) => touches(each, cursor));
  return found ? file.toRange(found) : null;
}

export function rename(
  file: OpenFile,
  { position, newName }: RenameParams,
  warn: (message: string) => void,
): WorkspaceEdit | null {
  const occurrences = occurrencesAt(file.document, file.offsetAt(position));
  if (occurrences.length === 0) return null;
  const refusal = renameError(newName, occurrences, file.document);
  if (refusal) throw new ResponseError(LSPErrorCodes.RequestFailed, refusal);
  if (renamesExport(occurrences, file.document)) {
    warn(`\`${newName}\` is exported, and printbang renames it in this file only`);
  }
  return file.toEdit(renameEdits(occurrences, newName));
}
