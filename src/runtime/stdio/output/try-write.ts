// `write!` and `writeln!`: they return an I/O failure. Any other error is a bug, and is thrown.
import { errorCode, IoError, toIoError } from "../../io/errors.js";
import { isObject, type Format } from "../../io/format.js";
import type { Writer, WriteResult } from "../../io/writer.js";
import { BufWriter } from "./buf-writer.js";
import { ChannelGuard } from "./guard.js";

/** A writer that lets a format write straight into its buffer. */
export interface FormatWriter extends Writer {
  /** A symbol as its key would keep a bundler from dropping the classes that have it. */
  printbangWriteFormat(format: Format, ...values: unknown[]): void;
}

function failure(error: unknown): WriteResult {
  if (error instanceof IoError) return { ok: false, error };
  if (!/^E[A-Z0-9]+$/.test(errorCode(error) ?? "")) throw error;
  return { ok: false, error: toIoError(error, "write") };
}

/** Writes `pieces` as one text. Only the code of earlier releases passes more than one. */
export function tryWrite(writer: Writer, ...pieces: (string | number)[]): WriteResult {
  let text = "";
  for (const piece of pieces) text += piece;
  try {
    writer.write(text);
    return { ok: true };
  } catch (error) {
    return failure(error);
  }
}

// These two take the values spread out, so that V8 need not allocate an array for each write.

function hasObject(...values: unknown[]): boolean {
  for (let index = 0; index < values.length; index++) if (isObject(values[index])) return true;
  return false;
}

function tryWriteText(writer: Writer, format: Format, ...values: unknown[]): WriteResult {
  return tryWrite(writer, format.toText(values));
}

/** Writes `values` by a format: straight into the buffer of one of our writers, or as one text. */
export function tryWriteFormat(writer: Writer, format: Format, ...values: unknown[]): WriteResult {
  const takesFormat = (writer as Partial<FormatWriter>).printbangWriteFormat !== undefined;
  const isGuard = !takesFormat && writer instanceof ChannelGuard;
  // A subclass's own `write` has to see the text.
  const hasBuffer = takesFormat || isGuard || writer.write === BufWriter.prototype.write;
  // What an object's `toString` throws is no failure of the write.
  if (!hasBuffer || hasObject(...values)) return tryWriteText(writer, format, ...values);
  try {
    if (takesFormat) (writer as FormatWriter).printbangWriteFormat(format, ...values);
    else if (isGuard) writer.writeFormat(format, ...values);
    else format.write({ buffer: (writer as BufWriter).buffer }, ...values);
    return { ok: true };
  } catch (error) {
    return failure(error);
  }
}
