import type { Field } from "../format/field.js";
import type { IoError } from "./errors.js";

/** Anything that `write!`, `writeln!` and `flush!` can use. */
export interface Writer {
  /** Takes all of `data`, strings as UTF-8, or throws. */
  write(data: string | Uint8Array): void;
  /** Sends waiting data all the way to its destination, or throws. */
  flush(): void;
}

/** A part of a formatted text. */
export type Piece = string | number | Field;

/** What `write!` and `writeln!` give. */
export type WriteResult = { ok: true } | { ok: false; error: IoError };
