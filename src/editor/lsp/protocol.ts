import type { Range } from "vscode-languageserver";

/** Our one addition to the protocol: the placeholders of a file, for a client to highlight. */
export const PLACEHOLDERS = "printbang/placeholders";

export interface Placeholders {
  uri: string;
  version: number;
  ranges: Range[];
}

export interface InitializationOptions {
  /** Whether a macro works without an import. */
  globals?: boolean;
  /** Whether to send `PLACEHOLDERS` notifications. */
  placeholders?: boolean;
}
