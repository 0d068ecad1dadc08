// Our extensions to the Language Server Protocol, shared by the server and the VS Code client.
import type { Range } from "vscode-languageserver";

/** The notification that lists a file's placeholders, for a client to highlight. */
export const PLACEHOLDERS = "printbang/placeholders";

/** The command that applies an action, for a client without code action literals. */
export const APPLY_ACTION = "printbang.applyAction";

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
