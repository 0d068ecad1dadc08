// Our extensions to the Language Server Protocol, shared by the server and by what stands between
// it and TypeScript 7: the proxy, and the VS Code extension.
import type { Location, Range } from "vscode-languageserver";

/** The notification that lists a file's placeholders, for a client to highlight. */
export const PLACEHOLDERS = "printbang/placeholders";

/** The command that applies an action, for a client without code action literals. */
export const APPLY_ACTION = "printbang.applyAction";

/** The request that takes a `Correction`, and returns the response as it should have been. */
export const CORRECT = "printbang/correct";

/** The requests whose responses are corrected. */
export const CORRECTED_METHODS = [
  "textDocument/diagnostic",
  "textDocument/codeAction",
  "textDocument/references",
  "textDocument/documentHighlight",
  "textDocument/rename",
] as const;

/** A request to TypeScript's server, and its response. */
export interface Correction {
  method: (typeof CORRECTED_METHODS)[number];
  params: unknown;
  result: unknown;
}

/** The request that takes a position, and returns a `Declaration` if a name in a format is there. */
export const DECLARATION = "printbang/declaration";

export interface Declaration {
  /** The name in the format. */
  origin: Range;
  /** Where TypeScript can answer for it. */
  location: Location;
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
