// The LSP handler that highlights placeholders.
import { SemanticTokensBuilder, type Range, type SemanticTokens } from "vscode-languageserver";
import { touches } from "../actions/action.js";
import type { Token } from "../formats/tokens.js";
import type { ClientFeatures } from "./client-features.js";
import type { EditedFile } from "./edited-file.js";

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

export function semanticTokens(file: EditedFile, within?: Range): SemanticTokens {
  const legend = legendFor(file.client);
  const builder = new SemanticTokensBuilder();
  const wanted = within && file.toOffsets(within);
  for (const token of file.document.tokens()) {
    const type = typeOf(token.kind, file.client);
    if (!type || (wanted && !touches(token, wanted))) continue;
    const { line, character } = file.toRange(token).start;
    builder.push(line, character, token.end - token.start, legend.indexOf(type), 0);
  }
  return { data: builder.build().data };
}
