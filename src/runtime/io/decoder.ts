import { allocate, concat, decode, toBytes } from "./bytes.js";

/** Waits for input and returns the count of bytes read, which is 0 only at the end. */
export type Source = (bytes: Uint8Array, offset: number, length: number) => number;

type Encoding = "utf8" | "utf16le" | "utf16be";

const BYTE_ORDER_MARKS: [Encoding, number[]][] = [
  ["utf8", [0xef, 0xbb, 0xbf]],
  ["utf16le", [0xff, 0xfe]],
  ["utf16be", [0xfe, 0xff]],
];
const UTF16_NAMES: Record<string, Encoding> = { "utf-16le": "utf16le", "utf-16be": "utf16be" };
const CHUNK_SIZE = 16 * 1024;
/** No UTF-8 holds this byte, so broken UTF-16 is reported when its line is read. */
const INVALID = Uint8Array.of(0xff);
/** The range of the upper byte of a high surrogate, the first half of a pair. */
const HIGH_SURROGATE_FIRST = 0xd8;
const HIGH_SURROGATE_LAST = 0xdb;
const LONE_SURROGATE = /\p{Surrogate}/u;

/** Unlike `TextDecoder`, this keeps a lone surrogate, for the caller to refuse. */
function fromUtf16(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const units: number[] = [];
  for (let at = 0; at < bytes.length; at += 2) units.push(view.getUint16(at, littleEndian));
  return String.fromCharCode(...units);
}

function toUtf16(text: string, littleEndian: boolean): Uint8Array {
  const view = new DataView(new ArrayBuffer(2 * text.length));
  for (let at = 0; at < text.length; at++)
    view.setUint16(2 * at, text.charCodeAt(at), littleEndian);
  return new Uint8Array(view.buffer);
}

/** Encodes `text`, with an invalid byte for each lone surrogate, and so never a silent U+FFFD. */
export function toUtf8(text: string): Uint8Array {
  const runs = text.split(LONE_SURROGATE);
  return concat(runs.flatMap((run) => [INVALID, toBytes(run)]).slice(1));
}

/** What a decoder holds between reads. The names are those of release c59e580. */
export interface DecoderState {
  encoding: Encoding | undefined;
  raw: Uint8Array;
  ready: Uint8Array;
}

/** Turns input into UTF-8 as its byte-order mark says, and drops the mark. */
export class Decoder {
  encoding: Encoding | undefined = undefined;
  source: Source;
  /** Whether the input started with a byte-order mark, which outranks what a program says of it. */
  hasMark: boolean = false;
  /** The encoding of input that has no mark. */
  private unmarked: Encoding = "utf8";
  /** Read from the source, and not yet decoded. */
  private raw: Uint8Array = new Uint8Array();
  /** Decoded, and not yet handed out. */
  private ready: Uint8Array = new Uint8Array();
  /** The source ended after the bytes above. A terminal says so only once. */
  private ended: boolean = false;

  constructor(source: Source) {
    this.source = source;
  }

  /** Starts where another decoder of the same source has got to. */
  continueFrom({ encoding, raw, ready }: DecoderState): void {
    [this.encoding, this.raw, this.ready] = [encoding, raw, ready];
    this.hasMark = encoding === "utf16le" || encoding === "utf16be";
  }

  /** Sets the encoding of input with no mark, by its standard name. Any but UTF-16 is passed on. */
  expect(name: string): void {
    const encoding = UTF16_NAMES[name] ?? "utf8";
    if (this.encoding !== undefined && this.encoding !== encoding && !this.hasMark)
      throw new TypeError("setEncoding can switch to or from UTF-16 only before the first read");
    this.unmarked = encoding;
  }

  /** A `Source` of UTF-8. With a `length` of 1, it takes no byte past the next character. */
  read(bytes: Uint8Array, offset: number, length: number): number {
    while (this.ready.length === 0) {
      if (this.ended) {
        this.ended = false;
        return 0;
      }
      if (this.encoding === "utf8") return this.source(bytes, offset, length);
      this.decodeMore(Math.min(length, CHUNK_SIZE));
    }
    const count = Math.min(length, this.ready.length);
    bytes.set(this.ready.subarray(0, count), offset);
    this.ready = this.ready.subarray(count);
    return count;
  }

  /**
   * Stops decoding. Returns `decoded` and all that is buffered here, in the encoding of the source.
   */
  stop(decoded: Uint8Array): Uint8Array {
    let bytes = concat([decoded, this.ready]);
    if (this.encoding && this.encoding !== "utf8")
      bytes = toUtf16(decode(bytes), this.encoding === "utf16le");
    this.encoding = "utf8";
    this.ready = new Uint8Array();
    return concat([bytes, this.take(this.raw.length)]);
  }

  private decodeMore(size: number): void {
    const chunk = allocate(size);
    const count = this.source(chunk, 0, size);
    this.ended = count === 0;
    this.raw = concat([this.raw, chunk.subarray(0, count)]);
    this.encoding ??= this.detect();
    if (this.encoding === "utf8") this.ready = this.take(this.raw.length);
    else if (this.encoding) this.ready = this.transcode();
  }

  /**
   * Returns the encoding and consumes its mark, or returns `undefined` while the bytes may be the
   * start of a mark.
   */
  private detect(): Encoding | undefined {
    const { raw } = this;
    const found = BYTE_ORDER_MARKS.find(([, mark]) =>
      mark.every((byte, at) => (raw[at] ?? byte) === byte),
    );
    if (!found) return this.unmarked;
    const [encoding, mark] = found;
    if (raw.length < mark.length) return this.ended ? this.unmarked : undefined;
    this.take(mark.length);
    this.hasMark = true;
    return encoding;
  }

  private transcode(): Uint8Array {
    let end = this.raw.length & ~1;
    const high = this.raw[this.encoding === "utf16le" ? end - 1 : end - 2] ?? 0;
    const splitsPair = high >= HIGH_SURROGATE_FIRST && high <= HIGH_SURROGATE_LAST;
    if (splitsPair && !this.ended) end -= 2;
    const parts = [toUtf8(fromUtf16(this.take(end), this.encoding === "utf16le"))];
    if (this.ended && this.take(this.raw.length).length > 0) parts.push(INVALID);
    return concat(parts);
  }

  private take(count: number): Uint8Array {
    const taken = this.raw.subarray(0, count);
    this.raw = this.raw.subarray(count);
    return taken;
  }
}
