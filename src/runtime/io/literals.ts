// Recent short ASCII literals, each as one word to copy. A format repeats its literals.
import { byteLength, encodeInto, viewOf } from "./bytes.js";

export const LITERAL_SIZE = 8;

/** Two entries for each length, which V8 works out at compile time, as it could not a hash. */
export const literalTexts: string[] = new Array<string>(2 * LITERAL_SIZE + 2).fill("");
/** Moved as doubles, the widest unit. ASCII cannot spell a NaN. */
export const literalWords: Float64Array = new Float64Array(literalTexts.length);

const literalBytes: Uint8Array = viewOf(literalWords.buffer);
const misses = { count: 0 };

/** Seldom, so that three texts of one length do not fight over its entries. */
export function mayRemember(text: string): void {
  if (++misses.count % 251 !== 0 || byteLength(text) > text.length) return;
  const entry = 2 * text.length;
  literalTexts[entry + 1] = literalTexts[entry]!;
  literalWords[entry + 1] = literalWords[entry]!;
  literalTexts[entry] = text;
  encodeInto(text, literalBytes, entry * LITERAL_SIZE);
}
