// For releases 48524dc, c59e580 and 992c74c, when one of them read from stdin first and so made the reader.
import { concat, toBytes } from "../io/bytes.js";
import { BufferedReader } from "../io/reader.js";
import type { SharedReader, SharedStdio } from "../stdio/shared.js";

/** The reader of those releases, with the private fields that hold its position. It holds UTF-8. */
interface OldReader extends SharedReader {
  bytes: Uint8Array;
  start: number;
  end: number;
  line: number;
  afterToken: boolean;
  /** Lines that are decoded and, from `batchAt` on, unread. Absent in release 48524dc. */
  batch?: string;
  batchAt?: number;
  /** `ready` is decoded and `raw` is not. Release 48524dc has neither. */
  decoder: { encoding?: string; ready: Uint8Array; raw: Uint8Array; read: SharedStdio["read"] };
}

function continuationOf(old: OldReader, stdio: SharedStdio): BufferedReader {
  const { decoder, revision, line, afterToken } = old;
  const batch = toBytes(old.batch?.slice(old.batchAt) ?? "");
  let unread = concat([batch, old.bytes.subarray(old.start, old.end)]);
  if (revision) unread = concat([unread, decoder.ready]);
  // The old reader consumed any byte-order mark. The decoder of 48524dc has to stay in use.
  const encoding = revision ? /^utf(16.e)$/.exec(decoder.encoding ?? "")?.[1] : undefined;
  if (encoding) unread = Buffer.from(unread.toString(), "utf16le");
  if (encoding === "16be") (unread as Buffer).swap16();
  if (revision) unread = concat([unread, decoder.raw]);
  const source = revision || decoder.encoding === "utf8" ? stdio : decoder;
  const progress = { unread, line, afterToken, encoding: encoding && `utf-${encoding}` };
  return new BufferedReader(
    (...args) => source.read(...args),
    stdio.isInteractive(),
    undefined,
    progress,
  );
}

/**
 * Returns a `BufferedReader` that continues where `stdio.stdin` stopped, with the input that it had read
 * ahead. The old reader lacks methods that this release calls.
 */
export function takeOverOldReader(stdio: SharedStdio): BufferedReader {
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
