// Reduces an LSP client's capabilities to the flags that the server uses.
import { MarkupKind, type ClientCapabilities } from "vscode-languageserver";

/** The features that a client declares. One that it does not mention is unsupported. */
export interface ClientFeatures {
  markdownHover: boolean;
  actionLiterals: boolean;
  preferredActions: boolean;
  resolvesEdits: boolean;
  appliesEdits: boolean;
  documentChanges: boolean;
  diagnosticVersions: boolean;
  preparesRename: boolean;
  definitionLinks: boolean;
  snippets: boolean;
  tokenTypes: string[];
}

export function featuresOf({
  textDocument = {},
  workspace,
}: ClientCapabilities = {}): ClientFeatures {
  const { codeAction, completion, semanticTokens } = textDocument;
  return {
    markdownHover: textDocument.hover?.contentFormat?.[0] === MarkupKind.Markdown,
    actionLiterals: !!codeAction?.codeActionLiteralSupport,
    preferredActions: !!codeAction?.isPreferredSupport,
    resolvesEdits:
      !!codeAction?.dataSupport && !!codeAction.resolveSupport?.properties.includes("edit"),
    appliesEdits: !!workspace?.applyEdit,
    documentChanges: !!workspace?.workspaceEdit?.documentChanges,
    diagnosticVersions: !!textDocument.publishDiagnostics?.versionSupport,
    preparesRename: !!textDocument.rename?.prepareSupport,
    definitionLinks: !!textDocument.definition?.linkSupport,
    snippets: !!completion?.completionItem?.snippetSupport,
    tokenTypes: semanticTokens?.formats?.includes("relative") ? semanticTokens.tokenTypes : [],
  };
}
