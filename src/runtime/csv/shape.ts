// The type of a row, as an expansion of `parseCsv!` describes it. Expansions live on in users' files,
// so these names are fixed.
import type { Parser } from "../parse/parser.js";

/** A field of a record, or an element of a tuple. An array is one element that is the `rest`. */
export interface Field {
  /** Present in a record. */
  readonly name?: string;
  readonly parser: Parser<unknown>;
  /** Absent if it is required. */
  readonly presence?: "optional" | "rest";
  readonly isNullable?: boolean;
}

export interface Shape {
  readonly fields: readonly Field[];
  /** Whether no declaration settles the order of the fields, so that only a header can place them. */
  readonly isUnordered?: boolean;
}

export function isRecord({ fields }: Shape): boolean {
  return fields[0]?.name !== undefined;
}

export function isRequired({ presence }: Field): boolean {
  return presence === undefined;
}
