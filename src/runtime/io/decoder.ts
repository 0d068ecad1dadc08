// Turns the bytes of one input into text: as UTF-8, or by a streaming `TextDecoder`.
import { isSpace } from "../parse/parser.js";
import { decode, encodes } from "./bytes.js";

/** Returns the standard name for a label, such as "windows-1252" for "latin1". */
export function encodingOf(label: string): string {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    throw new RangeError(
      `setEncoding knows no encoding ${JSON.stringify(label)}; pass a label of TextDecoder, such as "latin1"`,
    );
  }
}

/** Node 20 decodes windows-1252 rightly only as a stream: https://github.com/nodejs/node/issues/56542 */
function decodeAll(decoder: InstanceType<typeof TextDecoder>, bytes: Uint8Array): string {
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

export class Decoder {
  /** A standard name. */
  readonly encoding: string;
  /** Whether a bad byte is read as U+FFFD, and is no error. */
  readonly isLossy: boolean;
  readonly isUtf8: boolean;
  /** The bytes of a code unit. In every encoding, ASCII white space is one unit of its own value. */
  readonly unitSize: 1 | 2;
  /** It lasts as long as the input, since a shift state may span lines. */
  readonly #stream: InstanceType<typeof TextDecoder> | undefined;

  constructor(encoding: string = "utf-8", isLossy: boolean = false) {
    this.encoding = encoding;
    this.isLossy = isLossy;
    this.isUtf8 = encoding === "utf-8";
    this.unitSize = encoding.startsWith("utf-16") ? 2 : 1;
    this.#stream = this.isUtf8 ? undefined : new TextDecoder(encoding, { ignoreBOM: true });
  }

  /** Returns the code unit that starts at `at`. */
  unitAt(bytes: Uint8Array, at: number): number {
    if (this.unitSize === 1) return bytes[at]!;
    const low = this.encoding === "utf-16le" ? 0 : 1;
    return bytes[at + low]! | (bytes[at + 1 - low]! << 8);
  }

  /**
   * Returns the text from `start` to `end`, with U+FFFD for bad bytes. `spaceSize` bytes of white
   * space follow it, and none at the end of the input. The stream sees those too, and so leaves no
   * half of a character pending.
   */
  decode(bytes: Uint8Array, start: number, end: number, spaceSize: number): string {
    const stream = this.#stream;
    if (!stream) return decode(bytes, start, end);
    if (spaceSize === 0) return decodeAll(stream, bytes.subarray(start, end));
    const text = stream.decode(bytes.subarray(start, end + spaceSize), { stream: true });
    const shortest = text.length - spaceSize / this.unitSize;
    let length = text.length;
    while (length > shortest && isSpace(text.charCodeAt(length - 1))) length--;
    return text.slice(0, length);
  }

  /** Whether `text` has a U+FFFD that is an error, and not what its bytes really hold. */
  refuses(text: string, bytes: Uint8Array, start: number, end: number): boolean {
    if (this.isLossy || !text.includes("\ufffd")) return false;
    const own = bytes.subarray(start, end);
    if (this.isUtf8) return !encodes(text, own);
    try {
      const strict = new TextDecoder(this.encoding, { fatal: true, ignoreBOM: true });
      return decodeAll(strict, own) !== text;
    } catch {
      return true;
    }
  }
}
