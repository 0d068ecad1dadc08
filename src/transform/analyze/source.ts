// What the analysis knows of one file.
import type { ParsedFile } from "../compiler.js";
import type { ModuleFormat } from "../language.js";
import type { LineIndex } from "../text.js";
import type { MacroCall } from "./call.js";
import type { FoundMacros } from "./find-macros.js";
import type { NameIndex } from "./name-index.js";
import type { Scope } from "./scope.js";

/** A file that parsed, and the macros in it. */
export interface Source extends FoundMacros {
  code: string;
  filename: string;
  module: ModuleFormat | undefined;
  lines: LineIndex;
  parsed: ParsedFile;
  nameIndex: NameIndex;
  scope: Scope;
  /** The calls that are free of errors, outer ones first. */
  calls: MacroCall[];
}
