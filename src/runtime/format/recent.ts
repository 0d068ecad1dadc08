// The UTF-8 of short texts that were written lately. Names and labels repeat, and reading a
// string costs as much for one character as this does for eight bytes.
import { putUnicode } from "./bytes.js";
import { codePointsIn } from "./layout.js";

export const SHORT_TEXT = 16;
/** Room for the UTF-8 of any short text, in words of eight bytes. */
export const ENTRY_WORDS = 8;
const ENTRIES = 256;

export const recentTexts: string[] = /* @__PURE__ */ new Array<string>(ENTRIES).fill("");
export const recentSizes: Uint8Array = /* @__PURE__ */ new Uint8Array(ENTRIES);
export const recentWidths: Uint8Array = /* @__PURE__ */ new Uint8Array(ENTRIES);
/** Moved as doubles, the widest unit. Neither UTF-8 nor the zeros after it can spell a NaN. */
export const recentWords: Float64Array = /* @__PURE__ */ new Float64Array(ENTRIES * ENTRY_WORDS);
export const IS_LITTLE_ENDIAN: boolean = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;

const misses = { count: 0 };

/** `text` is short, and not empty. */
export function entryOf(text: string): number {
  return (text.charCodeAt(0) + 29 * text.length) & (ENTRIES - 1);
}

/** Seldom, so that text that never repeats pays little, and two texts do not fight over an entry. */
export function noteMiss(text: string): void {
  if (++misses.count === 251) remember(text);
}

function remember(text: string): void {
  misses.count = 0;
  const entry = entryOf(text);
  const bytes = new Uint8Array(recentWords.buffer, 8 * ENTRY_WORDS * entry, 8 * ENTRY_WORDS).fill(
    0,
  );
  recentSizes[entry] = putUnicode(bytes, 0, text, 0);
  recentWidths[entry] = codePointsIn(text);
  recentTexts[entry] = text;
}
