// Splits text into grapheme clusters: what a person sees as one character.
import { MAX_SINGLE_UNIT } from "./layout.js";

/** `Intl.Segmenter` takes quadratic time on Node 20, so it sees this many code units at a time. */
const WINDOW = 256;

const FIRST_FLAG_LETTER = 0x1f1e6;
const LAST_FLAG_LETTER = 0x1f1ff;

/** Made on first use, since loading the Unicode data takes milliseconds. */
const lazy: { split?: (text: string) => string[] } = {};

function createSplitter(): (text: string) => string[] {
  if (typeof Intl === "object" && typeof Intl.Segmenter === "function") {
    const segmenter = new Intl.Segmenter();
    return (text) => Array.from(segmenter.segment(text), ({ segment }) => segment);
  }
  // Without it, this keeps marks, skin tones, joined emoji, flags and Hangul jamo together.
  const cluster = new RegExp(
    String.raw`(?:\p{RI}{2}|[^])(?:[\p{M}\p{Grapheme_Extend}\p{Emoji_Modifier}\u1160-\u11ff]|\u200d\p{Extended_Pictographic}?)*`,
    "gu",
  );
  return (text) => text.match(cluster) ?? [];
}

/** Whether a code unit is one of the common letters that never join each other. */
function standsAlone(unit: number): boolean {
  return (
    unit < 0x300 || // ASCII and Latin
    (unit >= 0x370 && unit <= 0x482) || // Greek and Cyrillic
    (unit >= 0x3400 && unit <= 0x9fff) || // Han
    (unit >= 0xac00 && unit <= 0xd7a3) // Hangul syllables
  );
}

/** Whether a grapheme starts at `index`, as far as can be told without Unicode data. */
function isPlainBoundary(text: string, index: number): boolean {
  if (index <= 0 || index >= text.length) return true;
  return standsAlone(text.charCodeAt(index - 1)) && standsAlone(text.charCodeAt(index));
}

/** Returns `index`, or the index before it if it is in the middle of a surrogate pair. */
export function codePointStart(text: string, index: number): number {
  return (text.codePointAt(index - 1) ?? 0) > MAX_SINGLE_UNIT ? index - 1 : index;
}

/** Yields the graphemes from `start` on, in linear time. One that outgrows the window is cut. */
export function* graphemes(text: string, start: number = 0): Generator<string, void> {
  while (start < text.length) {
    if (isPlainBoundary(text, start + 1)) {
      yield text[start++]!;
      continue;
    }
    const end = codePointStart(text, start + WINDOW);
    const found = (lazy.split ??= createSplitter())(text.slice(start, end));
    // The last one may go on past the window.
    if (end < text.length && found.length > 1) found.pop();
    for (const grapheme of found) {
      yield grapheme;
      start += grapheme.length;
    }
  }
}

function isFlagLetter(codePoint: number): boolean {
  return codePoint >= FIRST_FLAG_LETTER && codePoint <= LAST_FLAG_LETTER;
}

/** Returns the start of the grapheme that holds `index`, or the nearer end of the text. */
export function graphemeStart(text: string, index: number): number {
  if (index <= 0 || index >= text.length) return Math.max(0, Math.min(index, text.length));
  let start = index;
  // A flag is two letters, so a run of flags can be paired only from its start.
  while (!isPlainBoundary(text, start)) {
    if (index - start >= WINDOW && !isFlagLetter(text.codePointAt(start)!)) break;
    start = codePointStart(text, start - 1);
  }
  for (const { length } of graphemes(text, start)) {
    if (start + length > index) break;
    start += length;
  }
  return start;
}

/** Returns the end of the grapheme that starts at `start`. */
export function graphemeEnd(text: string, start: number): number {
  const [grapheme = ""] = graphemes(text, start);
  return start + grapheme.length;
}

/** Returns `index`, or the end of the grapheme that it falls inside. */
export function boundaryFrom(text: string, index: number): number {
  const start = graphemeStart(text, index);
  return start === index ? index : graphemeEnd(text, start);
}
