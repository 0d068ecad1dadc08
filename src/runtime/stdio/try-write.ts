import { byteLength } from "../io/bytes.js";
import { bytesAccepted, errorCode, IoError, toIoError, withBytesAccepted } from "../io/errors.js";
import type { Writer, WriteResult } from "../io/writer.js";
import { ChannelGuard } from "./guard.js";

/** A guard takes pieces as they are. Any other writer gets the whole text in one call. */
function writePieces(writer: Writer, pieces: (string | number)[]): void {
  if (!(writer instanceof ChannelGuard))
    return writer.write(pieces.length === 1 ? `${pieces[0]}` : pieces.join(""));
  let done = 0;
  try {
    for (; done < pieces.length; done++) writer.write(pieces[done]!);
  } catch (error) {
    const before = byteLength(pieces.slice(0, done).join(""));
    throw withBytesAccepted(error, before + bytesAccepted(error));
  }
}

/** Writes the pieces and returns an I/O failure. Any other error is a bug, and is thrown. */
export function tryWrite(writer: Writer, ...pieces: (string | number)[]): WriteResult {
  try {
    writePieces(writer, pieces);
    return { ok: true };
  } catch (error) {
    if (error instanceof IoError) return { ok: false, error };
    if (!/^E[A-Z0-9]+$/.test(errorCode(error) ?? "")) throw error;
    return { ok: false, error: toIoError(error, "write") };
  }
}
