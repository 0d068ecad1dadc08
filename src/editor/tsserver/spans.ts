// Converts our ranges and edits to TypeScript's spans and changes.
import type { TS } from "../../transform/compiler.js";
import type { Range, TextEdit } from "../../transform/text.js";

export function toSpan({ start, end }: Range): TS.TextSpan {
  return { start, length: end - start };
}

export function toChanges(fileName: string, edits: TextEdit[]): TS.FileTextChanges[] {
  const textChanges = edits.map((edit) => ({ span: toSpan(edit), newText: edit.newText }));
  return [{ fileName, textChanges }];
}
