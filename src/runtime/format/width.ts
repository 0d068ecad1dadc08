// How many columns a terminal uses for text.
import { graphemes } from "./graphemes.js";
import { lazyPattern } from "./lazy-pattern.js";

/**
 * The first and last code point of each range that is Wide or Fullwidth in Unicode 17's
 * EastAsianWidth.txt. Emoji are left to `\p{Emoji_Presentation}`, and ranges are merged across
 * marks and unassigned code points.
 */
// prettier-ignore
const WIDE: readonly (readonly [number, number])[] = [
  [0x1100, 0x115f], [0x2329, 0x232a], [0x2630, 0x2637], [0x268a, 0x268f], [0x2e80, 0x303e],
  [0x3041, 0x3247], [0x3250, 0xa4c6], [0xa960, 0xa97c], [0xac00, 0xd7a3], [0xf900, 0xfad9],
  [0xfe10, 0xfe6b], [0xff01, 0xff60], [0xffe0, 0xffe6], [0x16fe0, 0x1b2fb], [0x1d300, 0x1d376],
  [0x1f200, 0x1f265], [0x20000, 0x3fffd],
];

const SPACE = 0x20;
/** The second range of control characters runs from here to just before the no-break space. */
const DELETE = 0x7f;
const NO_BREAK_SPACE = 0xa0;
/** Below the combining accents, all but the control characters take one column. */
const FIRST_MARK = 0x300;

/** A CSI sequence such as a colour, a string such as an OSC 8 link, or a short escape. */
const ESCAPE =
  // eslint-disable-next-line no-control-regex
  /(?:\x1b\[|\x9b)[0-?]*[ -/]*[@-~]|\x1b[\]PX^_][^\x07\x1b\x9c]*(?:[\x07\x9c]|\x1b\\)|\x1b[ -/]*[0-~]/g;

/** The two ranges are the vowels and final consonants of decomposed Hangul. */
const ZERO_WIDTH = /* @__PURE__ */ lazyPattern(
  "[\\p{Mn}\\p{Me}\\p{Cf}\\u1160-\\u11ff\\ud7b0-\\ud7ff]",
);
const WIDE_EMOJI = /* @__PURE__ */ lazyPattern("(?!\\p{RI})\\p{Emoji_Presentation}");
const EMOJI_SEQUENCE = /* @__PURE__ */ lazyPattern(
  "^\\p{Emoji}(?:[\\ufe0f\\u20e3\\p{Emoji_Modifier}]|\\u200d\\p{Extended_Pictographic})",
);

/** Returns the columns of one code point on its own: 0, 1 or 2. A control character has none. */
export function codePointWidth(codePoint: number): number {
  if (codePoint < SPACE || (codePoint >= DELETE && codePoint < NO_BREAK_SPACE)) return 0;
  if (codePoint < FIRST_MARK) return 1;
  const character = String.fromCodePoint(codePoint);
  if (ZERO_WIDTH().test(character)) return 0;
  const isWide = WIDE.some(([first, last]) => codePoint >= first && codePoint <= last);
  return isWide || WIDE_EMOJI().test(character) ? 2 : 1;
}

/** Returns the columns of one grapheme. A joined emoji, a flag, a skin tone or a keycap has 2. */
export function graphemeWidth(grapheme: string): number {
  if (grapheme.length === 1) return codePointWidth(grapheme.charCodeAt(0));
  if (EMOJI_SEQUENCE().test(grapheme)) return 2;
  let width = 0;
  for (const character of grapheme) width += codePointWidth(character.codePointAt(0)!);
  return width;
}

/** Replaces each escape sequence with what `replace` returns for it, by default nothing. */
export function replaceEscapes(
  text: string,
  replace: (sequence: string) => string = () => "",
): string {
  return text.replace(ESCAPE, replace);
}

/** Returns the text between the escape sequences at even indexes, and the sequences at odd ones. */
export function splitAtEscapes(text: string): string[] {
  return text.split(new RegExp(`(${ESCAPE.source})`));
}

/** Returns the columns of one line. Escape sequences and control characters have none. */
export function textWidth(text: string): number {
  let width = 0;
  for (const grapheme of graphemes(replaceEscapes(text))) width += graphemeWidth(grapheme);
  return width;
}

/** Keeps the characters that fit in `columns`, and every escape sequence, so that a colour still ends. */
export function cutToColumns(text: string, columns: number): string {
  let units = 0;
  for (const grapheme of graphemes(replaceEscapes(text))) {
    columns -= graphemeWidth(grapheme);
    if (columns < 0) break;
    units += grapheme.length;
  }
  let result = "";
  for (const [index, part] of splitAtEscapes(text).entries()) {
    const isEscape = index % 2 === 1;
    const kept = isEscape ? part : part.slice(0, units);
    if (!isEscape) units -= kept.length;
    result += kept;
  }
  return result;
}
