// `write!` and `writeln!`: they return an I/O failure. Any other error is a bug, and is thrown.
import { errorCode, IoError, toIoError } from "../../io/errors.js";
import { isObject, type Format } from "../../io/format.js";
import type { Writer, WriteResult } from "../../io/writer.js";
import { BufWriter } from "./buf-writer.js";
import { ChannelGuard } from "./guard.js";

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

/** Writes `values` by a format: straight into the buffer of a guard or a `BufWriter`, or as one text. */
export function tryWriteFormat(writer: Writer, format: Format, ...values: unknown[]): WriteResult {
  const isGuard = writer instanceof ChannelGuard;
  // A subclass's own `write` has to see the text.
  const hasBuffer = isGuard || writer.write === BufWriter.prototype.write;
  // What an object's `toString` throws is no failure of the write.
  if (!hasBuffer || values.some(isObject)) return tryWrite(writer, format.toText(values));
  try {
    if (isGuard) writer.writeFormat(format, ...values);
    else format.write({ buffer: (writer as BufWriter).buffer }, ...values);
    return { ok: true };
  } catch (error) {
    return failure(error);
  }
}
