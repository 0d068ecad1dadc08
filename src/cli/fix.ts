import fs from "node:fs";
import { decodeSource } from "../project/source-file.js";
import { applyEdits, type TextEdit } from "../transform/text.js";
import { realPath, replaceFile } from "./files.js";
import type { CheckedFile } from "./source.js";
import { cannot, UsageError } from "./output.js";

/** Edits that only touch also wait for another round, since their order would be a guess. */
function overlapOrTouch(a: TextEdit, b: TextEdit): boolean {
  return a.start <= b.end && b.start <= a.end;
}

function safeEdits({ diagnostics }: CheckedFile): TextEdit[] {
  const chosen: TextEdit[] = [];
  for (const { fix } of diagnostics) {
    if (!fix || fix.isGuess) continue;
    if (!fix.edits.some((edit) => chosen.some((other) => overlapOrTouch(edit, other))))
      chosen.push(...fix.edits);
  }
  return chosen.sort((a, b) => a.start - b.start);
}

/** The text of a UTF-8 file holds its own byte-order mark. */
function encodeLike(original: Buffer, code: string): Buffer {
  const mark = original.length >= 2 ? original.readUInt16BE(0) : 0;
  if (mark !== 0xfffe && mark !== 0xfeff) return Buffer.from(code);
  const units = Buffer.from(`\ufeff${code}`, "utf16le");
  return mark === 0xfeff ? units.swap16() : units;
}

/** The file after one round of fixes, or nothing if it has none to apply. */
export function fixedBytes(checked: CheckedFile): Buffer | undefined {
  const { bytes, code } = checked;
  const edits = safeEdits(checked);
  // Bytes that could not be decoded would be lost.
  if (edits.length === 0 || decodeSource(bytes).invalidAt !== undefined) return undefined;
  const lineEnd = /\r?\n/.exec(code)?.[0] ?? "\n";
  const inStyle = edits.map((edit) => ({
    ...edit,
    newText: edit.newText.replace(/\r?\n/g, lineEnd),
  }));
  const fixed = applyEdits(code, inStyle);
  return fixed === code ? undefined : encodeLike(bytes, fixed);
}

/** Replaces the file that a path leads to, and keeps its mode and, if it may, its owner. */
export function saveFixed({ file, bytes }: CheckedFile): void {
  const target = realPath(file);
  const stats = fs.statSync(target);
  if (!stats.isFile()) throw new UsageError(`cannot write ${file}: it is not a regular file`);
  try {
    // A rename would get past a file's being read-only.
    fs.accessSync(target, fs.constants.W_OK);
  } catch (error) {
    throw new UsageError(cannot("write", file, error));
  }
  replaceFile(target, (temporary) => {
    fs.writeFileSync(temporary, bytes, { mode: 0o600 });
    if (process.getuid?.() === 0) fs.chownSync(temporary, stats.uid, stats.gid);
    fs.chmodSync(temporary, stats.mode);
  });
}
