// For release 48524dc, when it read from stdin first and so made the reader.
import { Reader } from "../io/reader.js";
import type { SharedReader, SharedStdio } from "../stdio/shared.js";

/** The reader of release 48524dc, with the private fields that hold its position. */
interface OldReader extends SharedReader {
  bytes: Uint8Array;
  start: number;
  end: number;
  line: number;
  afterToken: boolean;
  decoder: { encoding: string | undefined; read: SharedStdio["read"] };
}

/**
 * Returns a `Reader` that continues where `stdio.stdin` stopped, with the input that it had read
 * ahead. The reader of release 48524dc lacks the methods for `ask!`, `Int` and `stdin.text()`.
 */
export function takeOverOldReader(stdio: SharedStdio): Reader {
  const old = stdio.stdin as OldReader;
  // Only the old decoder knows that the input is UTF-16, since it consumed the byte-order mark.
  const source = old.decoder.encoding === "utf8" ? stdio : old.decoder;
  const reader = new Reader((...args) => source.read(...args), stdio.isInteractive());
  reader.continueFrom(old.bytes.subarray(old.start, old.end), old.line, old.afterToken);
  // A `lines()` loop of that release still holds the old reader.
  old.nextLine = () => reader.nextLine();
  return reader;
}
