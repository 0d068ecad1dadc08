import { concat, toBytes } from "../../io/bytes.js";
import { Reader } from "../../io/reader.js";
import { withCallerStack } from "./current-reader.js";
import { ReaderHandle } from "./reader-handle.js";

/** No UTF-8 holds this byte. */
const INVALID_BYTE = 0xff;

/** Encodes `text`, with an invalid byte for each lone surrogate, and so never a silent U+FFFD. */
function toUtf8(text: string): Uint8Array {
  const runs = text.split(/\p{Surrogate}/u);
  return concat(runs.flatMap((run) => [Uint8Array.of(INVALID_BYTE), toBytes(run)]).slice(1));
}

/**
 * Reads a string as `stdin` reads the input.
 *
 * @throws `TypeError` if `text` is not a string.
 *
 * @example
 * ```ts
 * import { read, StringReader, type Int } from "printbang";
 *
 * const data = new StringReader("3\n10 20 30\n");
 * read!<Int[]>(data, read!<Int>(data)); // [10, 20, 30]
 * ```
 */
export class StringReader extends ReaderHandle {
  constructor(text: string) {
    if (typeof text !== "string") {
      const error = new TypeError(`StringReader takes a string, not ${typeof text}`);
      throw withCallerStack(error, StringReader);
    }
    const name = "a string";
    let unread = toUtf8(text);
    const source = (bytes: Uint8Array, offset: number, length: number): number => {
      const chunk = unread.subarray(0, length);
      bytes.set(chunk, offset);
      unread = unread.subarray(chunk.length);
      return chunk.length;
    };
    const reader = new Reader(source, false, { name, isText: true });
    super(name, () => reader);
  }
}
