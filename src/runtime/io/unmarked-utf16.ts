// Recognizes UTF-16 that has no byte-order mark. Its ASCII letters are valid UTF-8 with a NUL beside
// each, so it has to be told apart from data that is separated by NULs, as by `find -print0`.
import { isSpace } from "../parse/parser.js";

/** The alphabets from Latin to Arabic have code units below this. No two bytes of text make one. */
const ALPHABETS_END = 0x900;
/** Fewer letters than this, with no space, are more likely to be one-letter items between NULs. */
const MIN_LETTERS = 4;
/** The share of a text that must be in those alphabets. Short paths between NULs reach a half. */
const MIN_ALPHABETIC_SHARE = 2 / 3;

export interface Sample {
  /** The start of the input, as far as it has arrived. */
  bytes: Uint8Array;
  /** Whether the input ends after `bytes`. */
  isComplete: boolean;
  /** Whether it is known not to be UTF-8, so that less evidence is enough. */
  isInvalid: boolean;
}

function fitsByteOrder({ bytes, isInvalid }: Sample, littleEndian: boolean): boolean {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const units = Array.from({ length: bytes.length >> 1 }, (_, index) =>
    view.getUint16(2 * index, littleEndian),
  );
  if (units.includes(0)) return false;
  const share = units.filter((unit) => unit < ALPHABETS_END).length / units.length;
  if (units.some(isSpace)) return isInvalid || share > MIN_ALPHABETIC_SHARE;
  // A read stops at the first byte of a little-endian line ending, and the second may be to come.
  const endsInHalfSpace = littleEndian && bytes.length % 2 === 1 && isSpace(bytes.at(-1)!);
  return share === 1 && units.length >= (endsInHalfSpace ? MIN_LETTERS / 2 : MIN_LETTERS);
}

/** Whether input with no byte-order mark is UTF-16, by all appearances. */
export function looksLikeUtf16(sample: Sample): boolean {
  if (sample.isComplete && sample.bytes.length % 2 === 1) return false;
  return fitsByteOrder(sample, true) || fitsByteOrder(sample, false);
}
