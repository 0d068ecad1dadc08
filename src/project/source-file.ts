// Recognises, reads and names a user's source files.
import { isUtf8 } from "node:buffer";
import fs from "node:fs";
import path from "node:path";

export const TYPESCRIPT_FILE = /\.(?:[cm]?ts|tsx)$/i;
export const JAVASCRIPT_FILE = /\.(?:[cm]?js|jsx)$/i;
export const SOURCE_FILE = /\.(?:[cm]?[jt]s|[jt]sx)$/i;

/** The byte-order marks of UTF-16, read as big-endian numbers. */
const UTF16_LE_MARK = 0xfffe;
const UTF16_BE_MARK = 0xfeff;
const MARK_BYTES = 2;

const SOURCE_ERROR = "ERR_PRINTBANG_SOURCE";

/** A fault in the user's source. The message is the whole report, and needs no stack trace. */
export class SourceError extends Error {
  readonly code: string = SOURCE_ERROR;
}

/** Tests for a `SourceError` by its code, since its class is lost between threads. */
export function isSourceError(error: unknown): error is SourceError {
  return (error as Partial<SourceError> | null | undefined)?.code === SOURCE_ERROR;
}

/** Returns a path as messages and `dbg!` show it: relative, if inside the working folder. */
export function displayName(file: string): string {
  const relative = path.relative(process.cwd(), file);
  return relative === "" || relative.startsWith("..") ? file : relative;
}

export interface DecodedSource {
  code: string;
  /** The offset of the first character that could not be decoded. */
  invalidAt: number | undefined;
}

/** Decodes UTF-8, or UTF-16 with a byte-order mark. Only a UTF-8 mark is kept in the text. */
export function decodeSource(bytes: Buffer): DecodedSource {
  const mark = bytes.length >= MARK_BYTES ? bytes.readUInt16BE(0) : 0;
  if (mark === UTF16_LE_MARK || mark === UTF16_BE_MARK) {
    const units = Buffer.from(bytes.subarray(MARK_BYTES, bytes.length - (bytes.length % 2)));
    const code = (mark === UTF16_BE_MARK ? units.swap16() : units).toString("utf16le");
    return { code, invalidAt: bytes.length % 2 === 0 ? undefined : code.length };
  }
  const code = bytes.toString();
  if (isUtf8(bytes)) return { code, invalidAt: undefined };
  const decoded = Buffer.from(code);
  const valid = bytes.findIndex((byte, index) => byte !== decoded[index]);
  // The replacement character may share its first bytes with the broken sequence.
  return {
    code,
    invalidAt: bytes.toString("utf8", 0, valid < 0 ? bytes.length : valid).replace(/\ufffd$/, "")
      .length,
  };
}

/** Reads a source file and returns its text, decoded as by {@link decodeSource}. */
export function readSource(file: string): string {
  return decodeSource(fs.readFileSync(file)).code;
}
