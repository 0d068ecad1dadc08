import { bytesAccepted, errorCode, IoError, toIoError, withBytesAccepted } from "./errors.js";
import { ChannelGuard } from "../stdio/guard.js";

/** Anything that `write!`, `writeln!` and `flush!` can use. */
export interface Writer {
  /** Takes all of `data`, strings as UTF-8, or throws. */
  write(data: string | Uint8Array): void;
  /** Sends waiting data all the way to its destination, or throws. */
  flush(): void;
}

/** What `write!` and `writeln!` give. */
export type WriteResult = { ok: true } | { ok: false; error: IoError };

/** A guard takes pieces as they are. Any other writer gets the whole text in one call. */
function writePieces(writer: Writer, pieces: (string | number)[]): void {
  if (!(writer instanceof ChannelGuard))
    return writer.write(pieces.length === 1 ? `${pieces[0]}` : pieces.join(""));
  let done = 0;
  try {
    for (; done < pieces.length; done++) writer.write(pieces[done]!);
  } catch (error) {
    const before = Buffer.byteLength(pieces.slice(0, done).join(""));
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

export function toBytes(data: string | Uint8Array): Uint8Array {
  if (typeof data === "string") return Buffer.from(data);
  // Not `instanceof`: test runners load code in other realms.
  if (ArrayBuffer.isView(data) && data.BYTES_PER_ELEMENT === 1) return data;
  throw new TypeError(`write takes a string or a Uint8Array, not ${typeof data}`);
}
