// How the bytes of a line become text: as UTF-8, or in an encoding that `setEncoding` names.
//
// In every encoding but UTF-16, the bytes of ASCII white space stand for themselves. So a reader
// finds lines and tokens in the raw bytes, and decodes each afterwards. `Decoder` does UTF-16.
import { decode, encodes } from "./bytes.js";

export interface Charset {
  /** As messages show it. */
  readonly name: string;
  /** Returns the text, with U+FFFD for invalid bytes. */
  decode(bytes: Uint8Array, start: number, end: number): string;
  /** Whether `bytes` really hold each U+FFFD of `text`, which was decoded from them. */
  isValid(text: string, bytes: Uint8Array): boolean;
}

export const UTF8: Charset = { name: "UTF-8", decode, isValid: encodes };

/** Node 20 decodes windows-1252 rightly only as a stream: https://github.com/nodejs/node/issues/56542 */
function decodeWith(decoder: InstanceType<typeof TextDecoder>, bytes: Uint8Array): string {
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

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

/** `encoding` is a standard name. */
export function charsetOf(encoding: string): Charset {
  if (encoding.startsWith("utf-")) return UTF8;
  const lenient = new TextDecoder(encoding);
  return {
    name: encoding,
    decode: (bytes, start, end) => decodeWith(lenient, bytes.subarray(start, end)),
    isValid(_, bytes) {
      try {
        decodeWith(new TextDecoder(encoding, { fatal: true }), bytes);
        return true;
      } catch {
        return false;
      }
    },
  };
}
