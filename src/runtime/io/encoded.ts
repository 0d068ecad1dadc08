// Ready-made UTF-8 for the small pieces that formats are made of, to be copied a word at a time.
import { encodeInto, viewOf } from "./bytes.js";

/** Longer text is left to the native encoder. */
export const SHORT_TEXT = 40;
/** Room for the UTF-8 of any short text. */
export const ENTRY_SIZE = 128;
/** A text's entry is its length, since reading a character to hash it costs as much as the copy. */
export const LITERAL_ENTRIES: number = SHORT_TEXT + 1;
const ENTRIES = LITERAL_ENTRIES + 9;

/** A recent text of each length, then a recent literal of each. Most pieces repeat. */
export const recentTexts: string[] = new Array<string>(ENTRIES).fill("");
export const recentSizes: Uint8Array = new Uint8Array(ENTRIES);
/** Moved as doubles, the widest unit. Neither UTF-8 nor the zeros after it can spell a NaN. */
export const recentWords: Float64Array = new Float64Array((ENTRIES * ENTRY_SIZE) / 8);
const recentBytes: Uint8Array = viewOf(recentWords.buffer);
export const IS_LITTLE_ENDIAN: boolean = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;

export function remember(text: string, entry: number): void {
  const start = entry * ENTRY_SIZE;
  const size = encodeInto(text, recentBytes, start);
  for (let at = size; at & 7; at++) recentBytes[start + at] = 0;
  recentTexts[entry] = text;
  recentSizes[entry] = size;
}

/** "0000" to "9999", each as one little-endian word. */
export const fourDigits: Int32Array = new Int32Array(10_000).fill(0x30303030);
for (let n = 1; n < 10_000; n++) {
  fourDigits[n] = (fourDigits[(n / 10) | 0]! >> 8) + ((48 + (n % 10)) << 24);
}
