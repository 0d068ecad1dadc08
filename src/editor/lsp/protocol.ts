import type { Range } from "vscode-languageserver";

/** Our one addition to the protocol: the placeholders of a file, for a client to highlight. */
export const PLACEHOLDERS = "printbang/placeholders";

/** Applies an action, for a client that takes no code action literals. */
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
