// Our extensions to the Language Server Protocol, shared by the server and by what stands between
// it and TypeScript 7: the proxy, and the VS Code extension.
import type { Range } from "vscode-languageserver";

/** The notification that lists a file's placeholders, for a client to highlight. */
export const PLACEHOLDERS = "printbang/placeholders";

/** The command that applies an action, for a client without code action literals. */
export const APPLY_ACTION = "printbang.applyAction";

/** The request that takes a `Correction`, and returns the result as it should have been. */
export const CORRECT = "printbang/correct";

/** The request by which the server, while it corrects, has a `TypeScriptRequest` answered. */
export const ASK_TYPESCRIPT = "printbang/askTypeScript";

/** The methods whose results are corrected, without their "textDocument/". */
export type CorrectedMethod =
  | "diagnostic"
  | "codeAction"
  | "hover"
  | "definition"
  | "typeDefinition"
  | "references"
  | "documentHighlight"
  | "prepareRename"
  | "rename";

export interface TypeScriptRequest {
  method: `textDocument/${CorrectedMethod}`;
  params: object;
}

/** A request, and TypeScript's result. That is null if TypeScript refused, or was not asked. */
export interface Correction extends TypeScriptRequest {
  result: unknown;
}

/** The request that takes a document, and returns our diagnostics for it. */
export const DIAGNOSTICS = "printbang/diagnostics";

export interface Placeholders {
  uri: string;
  version: number;
  ranges: Range[];
}

export interface InitializationOptions {
  /** Whether a macro works without an import. */
  globals?: boolean;
  /** Whether to send `PLACEHOLDERS` notifications, in place of semantic tokens. */
  placeholders?: boolean;
  /** False leaves Rename, Find References and Go to Definition to the tsserver plugin. */
  navigation?: boolean;
}
