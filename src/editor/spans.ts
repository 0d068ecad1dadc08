// Compares and moves our ranges and edits, and converts them to and from TypeScript's spans and changes.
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

/** Whether two ranges overlap or meet, so that a cursor at either end of a range is on it. */
export function touches(a: Range, b: Range): boolean {
  return a.start <= b.end && b.start <= a.end;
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
