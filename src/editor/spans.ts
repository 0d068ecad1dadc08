// Converts between our ranges and edits, and TypeScript's spans and changes.
import type { TS } from "../transform/compiler.js";
import type { Range, TextEdit } from "../transform/text.js";

export function toSpan({ start, end }: Range): TS.TextSpan {
  return { start, length: end - start };
}

export function fromSpan({ start, length }: TS.TextSpan): Range {
  return { start, end: start + length };
}

export function toChanges(fileName: string, edits: TextEdit[]): TS.FileTextChanges[] {
  const textChanges = edits.map((edit) => ({ span: toSpan(edit), newText: edit.newText }));
  return [{ fileName, textChanges }];
}

export function fromChanges({ textChanges }: TS.FileTextChanges): TextEdit[] {
  return textChanges.map(({ span, newText }) => ({ ...fromSpan(span), newText }));
}

/** Where `offset` is after `edits`. */
export function movedBy(edits: TextEdit[], offset: number): number {
  return edits.reduce(
    (at, { start, end, newText }) => (end <= offset ? at + newText.length - (end - start) : at),
    offset,
  );
}

/** The text for one place of a rename, as when `{ a }` becomes `{ a: b }`. */
export function renamedText({ prefixText, suffixText }: TS.RenameLocation, name: string): string {
  return (prefixText ?? "") + name + (suffixText ?? "");
}
