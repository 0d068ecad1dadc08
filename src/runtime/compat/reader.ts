// For releases 48524dc and c59e580, when one of them read from stdin first and so made the reader.
import { concat, toBytes } from "../io/bytes.js";
import type { DecoderState } from "../io/decoder.js";
import { Reader } from "../io/reader.js";
import type { SharedReader, SharedStdio } from "../stdio/shared.js";

/** The reader of either release, with the private fields that hold its position. */
interface OldReader extends SharedReader {
  bytes: Uint8Array;
  start: number;
  end: number;
  line: number;
  afterToken: boolean;
  /** Lines that are decoded and, from `batchAt` on, unread. Absent in release 48524dc. */
  batch?: string;
  batchAt?: number;
  /** Release 48524dc has only `encoding` and `read`. */
  decoder: DecoderState & { read: SharedStdio["read"] };
}

function continuationOf(old: OldReader, stdio: SharedStdio): Reader {
  const { decoder, revision } = old;
  // Only the old decoder knows that the input is UTF-16, since it consumed the byte-order mark.
  // That of c59e580 can hand over its state. That of 48524dc has to stay in use.
  const source = revision || decoder.encoding === "utf8" ? stdio : decoder;
  const reader = new Reader((...args) => source.read(...args), stdio.isInteractive());
  const batch = toBytes(old.batch?.slice(old.batchAt) ?? "");
  const unread = concat([batch, old.bytes.subarray(old.start, old.end)]);
  reader.continueFrom(unread, old.line, old.afterToken, revision ? decoder : undefined);
  return reader;
}

/**
 * Returns a `Reader` that continues where `stdio.stdin` stopped, with the input that it had read
 * ahead. The old reader lacks methods that this release calls.
 */
export function takeOverOldReader(stdio: SharedStdio): Reader {
  const old = stdio.stdin as OldReader;
  const reader = continuationOf(old, stdio);
  // A `lines()` loop or a waiting `ask!` of that release still holds the old reader.
  Object.defineProperties(old, {
    nextLine: { value: reader.nextLine.bind(reader) },
    nextLineFrom: { value: reader.nextLineFrom.bind(reader) },
    lastLine: { get: () => reader.lastLine },
  });
  return reader;
}
