// The LSP handler that highlights placeholders.
import * as Lsp from "vscode-languageserver";
import type { Range } from "../../transform/text.js";
import { touches } from "../spans.js";
import type { NameKind } from "../formats/names.js";
import type { Document } from "../document.js";
import type { ClientFeatures, EditedFile } from "./edited-file.js";

interface Token extends Range {
  kind: NameKind | "syntax";
}

/** Placeholders, cut into their names and the rest. No token overlaps another or spans lines. */
export function tokensIn(document: Document): Token[] {
  const names = document.names();
  const tokens: Token[] = [];
  const add = (kind: Token["kind"], start: number, end: number): void => {
    for (const { 0: line, index } of document.code.slice(start, end).matchAll(/[^\r\n]+/g)) {
      tokens.push({ kind, start: start + index, end: start + index + line.length });
    }
  };
  let next = 0;
  for (const { start, end } of document.placeholders()) {
    let at = start;
    for (let name = names[next]; name && name.end <= end; name = names[++next]) {
      add("syntax", at, name.start);
      add(name.kind, name.start, name.end);
      at = name.end;
    }
    add("syntax", at, end);
  }
  return tokens;
}

/**
 * The token types for each kind, in order of preference. `formatSpecifier` is rust-analyzer's
 * extension.
 */
const TYPES: Record<Token["kind"], string[]> = {
  syntax: ["formatSpecifier", "operator", "macro", "variable"],
  variable: ["variable"],
  argument: ["parameter", "variable"],
  property: ["property", "variable"],
  member: ["property", "variable"],
};

function typeOf(kind: Token["kind"], { tokenTypes }: ClientFeatures): string | undefined {
  return TYPES[kind].find((type) => tokenTypes.includes(type));
}

export function legendFor(client: ClientFeatures): string[] {
  const kinds = Object.keys(TYPES) as Token["kind"][];
  return [...new Set(kinds.flatMap((kind) => typeOf(kind, client) ?? []))];
}

export function semanticTokens(file: EditedFile, within?: Lsp.Range): Lsp.SemanticTokens {
  const legend = legendFor(file.client);
  const builder = new Lsp.SemanticTokensBuilder();
  const wanted = within && file.toOffsets(within);
  for (const token of tokensIn(file.document)) {
    const type = typeOf(token.kind, file.client);
    if (!type || (wanted && !touches(token, wanted))) continue;
    const { line, character } = file.toRange(token).start;
    builder.push(line, character, token.end - token.start, legend.indexOf(type), 0);
  }
  return { data: builder.build().data };
}
