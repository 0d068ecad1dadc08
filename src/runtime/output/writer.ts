import { errorCode, IoError, toIoError } from "../errors.js";

/** Anything that `write!`, `writeln!` and `flush!` can use. */
export interface Writer {
  /** Takes all of `data`, strings as UTF-8, or throws. */
  write(data: string | Uint8Array): void;
  /** Sends waiting data all the way to its destination, or throws. */
  flush(): void;
}

/** What `write!` and `writeln!` give. */
export type WriteResult = { ok: true } | { ok: false; error: IoError };

/** Writes `text` and returns an I/O failure. Any other error is a bug, and is thrown. */
export function tryWrite(writer: Writer, text: string): WriteResult {
  try {
    writer.write(text);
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
