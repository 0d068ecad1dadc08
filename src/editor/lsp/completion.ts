// The LSP handler for completion inside a placeholder.
import {
  CompletionItemKind,
  InsertTextFormat,
  type CompletionItem,
  type Position,
} from "vscode-languageserver";
import { sortTextFor } from "../formats/completion.js";
import type { EditedFile } from "./edited-file.js";

/** Item kinds, all from the protocol's first version, which every client supports. */
const KINDS = {
  variable: CompletionItemKind.Variable,
  argument: CompletionItemKind.Field,
  property: CompletionItemKind.Property,
  member: CompletionItemKind.Property,
  option: CompletionItemKind.Keyword,
};

export function completion(file: EditedFile, position: Position): CompletionItem[] | null {
  const found = file.document.completions(file.offsetAt(position), () => file.pathTypes());
  if (!found) return null;
  const range = file.toRange(found);
  return found.items.map(({ text, kind, detail, snippet }, index) => ({
    label: text,
    kind: KINDS[kind],
    detail,
    sortText: sortTextFor(index),
    ...(snippet && file.client.snippets
      ? { textEdit: { range, newText: snippet }, insertTextFormat: InsertTextFormat.Snippet }
      : { textEdit: { range, newText: text } }),
  }));
}
