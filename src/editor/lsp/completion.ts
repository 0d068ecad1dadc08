import {
  CompletionItemKind,
  InsertTextFormat,
  type CompletionItem,
  type Position,
} from "vscode-languageserver";
import type { OpenFile } from "./open-file.js";

/** Only kinds from the protocol's first version, which every client takes. */
const KINDS = {
  variable: CompletionItemKind.Variable,
  argument: CompletionItemKind.Field,
  property: CompletionItemKind.Property,
  option: CompletionItemKind.Keyword,
};

export function completion(file: OpenFile, position: Position): CompletionItem[] | null {
  const found = file.document.completions(file.offsetAt(position));
  if (!found) return null;
  const range = file.toRange(found);
  return found.items.map(({ text, kind, detail, snippet }, index) => ({
    label: text,
    kind: KINDS[kind],
    detail,
    sortText: String(index).padStart(5, "0"),
    ...(snippet && file.client.snippets
      ? { textEdit: { range, newText: snippet }, insertTextFormat: InsertTextFormat.Snippet }
      : { textEdit: { range, newText: text } }),
  }));
}
