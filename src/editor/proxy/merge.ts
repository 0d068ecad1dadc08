// Makes one answer of TypeScript's and ours.
import type {
  Hover,
  MarkupContent,
  SemanticTokens,
  ServerCapabilities,
} from "vscode-languageserver";

/** Each token is a line and a column, both relative to the last token's, a length, a type and modifiers. */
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

/** Returns each token with its own line and column. */
function absolute({ data }: SemanticTokens): number[][] {
  const tokens: number[][] = [];
  for (let at = 0, line = 0, column = 0; at < data.length; at += TOKEN_FIELDS) {
    const [down, right, ...rest] = data.slice(at, at + TOKEN_FIELDS) as [
      number,
      number,
      ...number[],
    ];
    [line, column] = [line + down, down === 0 ? column + right : right];
    tokens.push([line, column, ...rest]);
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
  const renumbered = absolute(ours).map(([line, column, length, type, modifiers]) => [
    line!,
    column!,
    length!,
    ourTypes[type!]!,
    modifiers!,
  ]);
  const all = [...(theirs ? absolute(theirs) : []), ...renumbered].sort(
    (a, b) => a[0]! - b[0]! || a[1]! - b[1]!,
  );
  const data = all.flatMap(([line = 0, column = 0, ...rest], index) => {
    const [lastLine = 0, lastColumn = 0] = all[index - 1] ?? [];
    return [line - lastLine, line === lastLine ? column - lastColumn : column, ...rest];
  });
  return { data };
}
