import { byteLength } from "../../io/bytes.js";
import {
  bytesAccepted,
  errorCode,
  IoError,
  toIoError,
  withBytesAccepted,
} from "../../io/errors.js";
import type { Piece, Writer, WriteResult } from "../../io/writer.js";
import { BufWriter } from "../../io/writers.js";
import { ChannelGuard } from "./guard.js";

/** A guard and a `BufWriter` take pieces as they are. Any other writer gets the whole text at once. */
function writePieces(writer: Writer, pieces: Piece[]): void {
  if (!(writer instanceof ChannelGuard)) {
    if (writer instanceof BufWriter && BufWriter.tryAppend(writer, pieces)) return;
    let text = "";
    for (const each of pieces) text += typeof each === "object" ? each.toString() : each;
    return writer.write(text);
  }
  let done = 0;
  try {
    for (; done < pieces.length; done++) {
      const each = pieces[done]!;
      if (typeof each === "object") writer.writeField(each);
      else writer.write(each);
    }
  } catch (error) {
    const before = byteLength(pieces.slice(0, done).join(""));
    throw withBytesAccepted(error, before + bytesAccepted(error));
  }
}

/** Writes the pieces and returns an I/O failure. Any other error is a bug, and is thrown. */
export function tryWrite(writer: Writer, ...pieces: Piece[]): WriteResult {
  try {
    writePieces(writer, pieces);
    return { ok: true };
  } catch (error) {
    if (error instanceof IoError) return { ok: false, error };
    if (!/^E[A-Z0-9]+$/.test(errorCode(error) ?? "")) throw error;
    return { ok: false, error: toIoError(error, "write") };
  }
}
