// Applies the diagnostics' safe fixes to a file, for `check --fix`.
import fs from "node:fs";
import { decodeSource } from "../project/source-file.js";
import { applyEdits, type TextEdit } from "../transform/text.js";
import { touches } from "../editor/spans.js";
import { realPath, replaceFile } from "./files.js";
import type { CheckedFile } from "./source.js";
import { attempt, UsageError } from "./output.js";

/** The first two bytes of a UTF-16 file, read as one big-endian number. */
const UTF16_LE_BOM = 0xfffe;
const UTF16_BE_BOM = 0xfeff;
/** Keeps the temporary file private until it has the original's mode. */
const OWNER_ONLY_MODE = 0o600;

/**
 * Returns the edits of the fixes that are not guesses. A fix that overlaps another is left for the
 * next round. So is an adjacent one, since their order would be a guess.
 */
function safeEdits({ diagnostics }: CheckedFile): TextEdit[] {
  const chosen: TextEdit[] = [];
  for (const { fix } of diagnostics) {
    if (!fix || fix.isGuess) continue;
    if (!fix.edits.some((edit) => chosen.some((other) => touches(edit, other))))
      chosen.push(...fix.edits);
  }
  return chosen.sort((a, b) => a.start - b.start);
}

/** Encodes `code` as `original` was encoded. A UTF-8 byte-order mark is already part of `code`. */
export function encodeLike(original: Buffer, code: string): Buffer {
  const mark = original.length >= 2 ? original.readUInt16BE(0) : 0;
  if (mark !== UTF16_LE_BOM && mark !== UTF16_BE_BOM) return Buffer.from(code);
  const units = Buffer.from(`\ufeff${code}`, "utf16le");
  return mark === UTF16_BE_BOM ? units.swap16() : units;
}

/** Returns the file after one round of fixes, or undefined if there is none to apply. */
export function fixedBytes(checked: CheckedFile): Buffer | undefined {
  const { bytes, code } = checked;
  const edits = safeEdits(checked);
  // Leave a file with undecodable bytes alone, since encoding it again would lose them.
  if (edits.length === 0 || decodeSource(bytes).invalidAt !== undefined) return undefined;
  const lineEnd = /\r?\n/.exec(code)?.[0] ?? "\n";
  const inStyle = edits.map((edit) => ({
    ...edit,
    newText: edit.newText.replace(/\r?\n/g, lineEnd),
  }));
  const fixed = applyEdits(code, inStyle);
  return fixed === code ? undefined : encodeLike(bytes, fixed);
}

/**
 * Writes the fixed file, following symbolic links. Keeps its mode and, when run as root, its owner.
 */
export function saveFixed({ file, bytes }: Pick<CheckedFile, "file" | "bytes">): void {
  const target = realPath(file);
  const stats = fs.statSync(target);
  if (!stats.isFile()) throw new UsageError(`cannot write ${file}: it is not a regular file`);
  // Check first, since a rename would replace even a read-only file.
  attempt("write", file, () => fs.accessSync(target, fs.constants.W_OK));
  replaceFile(target, (temporary) => {
    fs.writeFileSync(temporary, bytes, { mode: OWNER_ONLY_MODE });
    if (process.getuid?.() === 0) fs.chownSync(temporary, stats.uid, stats.gid);
    fs.chmodSync(temporary, stats.mode);
  });
}
