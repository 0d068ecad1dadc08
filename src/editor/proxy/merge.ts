// Makes one answer of TypeScript's and ours.
import {
  SemanticTokensBuilder,
  type Hover,
  type MarkupContent,
  type SemanticTokens,
  type ServerCapabilities,
} from "vscode-languageserver";

/** Each token is a line and a column, both relative to the last token's, a length, a type and modifiers. */
type TokenFields = [line: number, column: number, length: number, type: number, modifiers: number];
const TOKEN_FIELDS = 5;

function union<T>(...lists: (T[] | undefined)[]): T[] {
  return [...new Set(lists.flatMap((list) => list ?? []))];
}

/** TypeScript's token types keep their numbers, and ours follow. */
export function mergeCapabilities(
  theirs: ServerCapabilities,
  ours: ServerCapabilities,
): ServerCapabilities {
  const merged = { ...ours, ...theirs };
  const triggers = [theirs, ours].map((each) => each.completionProvider?.triggerCharacters);
  merged.completionProvider = {
    ...theirs.completionProvider,
    triggerCharacters: union(...triggers),
  };
  const actions = [theirs, ours].map(({ codeActionProvider }) =>
    typeof codeActionProvider === "object" ? codeActionProvider : {},
  );
  if (typeof ours.codeActionProvider === "object")
    merged.codeActionProvider = {
      resolveProvider: true,
      codeActionKinds: union(...actions.map((each) => each.codeActionKinds)),
    };
  if (ours.executeCommandProvider)
    merged.executeCommandProvider = {
      commands: union(
        theirs.executeCommandProvider?.commands,
        ours.executeCommandProvider.commands,
      ),
    };
  const [theirTokens, ourTokens] = [theirs.semanticTokensProvider, ours.semanticTokensProvider];
  if (theirTokens && ourTokens) {
    const tokenTypes = union(theirTokens.legend.tokenTypes, ourTokens.legend.tokenTypes);
    merged.semanticTokensProvider = {
      legend: { ...theirTokens.legend, tokenTypes },
      full: true,
      range: true,
    };
  }
  return merged;
}

export function mergeHovers(theirs: Hover | null, ours: Hover | null): Hover | null {
  if (!theirs || !ours) return theirs ?? ours;
  const [first, second] = [theirs.contents, ours.contents] as [MarkupContent, MarkupContent];
  return { ...theirs, contents: { ...first, value: `${first.value}\n\n${second.value}` } };
}

/** Returns each token with its own line and column, and with its type's number in `types`. */
function absolute({ data }: SemanticTokens, types?: number[]): TokenFields[] {
  const tokens: TokenFields[] = [];
  for (let at = 0; at < data.length; at += TOKEN_FIELDS) {
    const [down, right, length, type, modifiers] = data.slice(at, at + TOKEN_FIELDS) as TokenFields;
    const [line, column] = tokens.at(-1) ?? [0, 0];
    const start = down === 0 ? column + right : right;
    tokens.push([line + down, start, length, types?.[type] ?? type, modifiers]);
  }
  return tokens;
}

/** `ourTypes` has, for each of our token types, its number in the merged legend. */
export function mergeTokens(
  theirs: SemanticTokens | null,
  ours: SemanticTokens | null,
  ourTypes: number[],
): SemanticTokens | null {
  if (!ours?.data.length) return theirs ?? ours;
  const all = [...(theirs ? absolute(theirs) : []), ...absolute(ours, ourTypes)];
  const builder = new SemanticTokensBuilder();
  for (const token of all.sort((a, b) => a[0] - b[0] || a[1] - b[1])) builder.push(...token);
  return { data: builder.build().data };
}
