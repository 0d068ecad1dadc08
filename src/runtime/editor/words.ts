// Where the word keys stop, in any script.
import { boundaryFrom, codePointStart, graphemeStart } from "../format/graphemes.js";
import { MAX_SINGLE_UNIT } from "../format/layout.js";
import { lazyPattern } from "../format/lazy-pattern.js";

type CharacterKind = "space" | "word" | "mark" | "symbol";

/** The most code units that the dictionary is asked about. No word is longer. */
const WINDOW = 256;

const WORD = /* @__PURE__ */ lazyPattern("[\\p{L}\\p{N}_]");
const MARK = /* @__PURE__ */ lazyPattern("[\\p{M}\\p{Cf}]");
/** Scripts that put no space between words. */
const UNSPACED = /* @__PURE__ */ lazyPattern(
  "[\\p{sc=Han}\\p{sc=Hira}\\p{sc=Kana}\\p{sc=Thai}\\p{sc=Laoo}\\p{sc=Khmr}\\p{sc=Mymr}]",
);

/** Made on first use, since loading its data takes milliseconds. */
let segmenter: Intl.Segmenter | undefined;

function kindAt(text: string, index: number): CharacterKind {
  const character = String.fromCodePoint(text.codePointAt(index)!);
  if (WORD().test(character)) return "word";
  if (MARK().test(character)) return "mark";
  return character.trim() === "" ? "space" : "symbol";
}

/** Returns the end of the characters of one kind, with their marks, that start at `start`. */
function runEnd(text: string, start: number): number {
  const kind = kindAt(text, start);
  let end = start;
  while (end < text.length && [kind, "mark"].includes(kindAt(text, end))) {
    end += text.codePointAt(end)! > MAX_SINGLE_UNIT ? 2 : 1;
  }
  return end;
}

/** Returns the start of the characters of one kind, with their marks, that end at `end`. */
function runStart(text: string, end: number): number {
  let start = graphemeStart(text, end - 1);
  const kind = kindAt(text, start);
  for (let index = start; index > 0;) {
    index = codePointStart(text, index - 1);
    const found = kindAt(text, index);
    if (found === kind) start = index;
    else if (found !== "mark") break;
  }
  return start;
}

/** Splits letters of an unspaced script by dictionary, if the host has one. */
function dictionaryWords(letters: string): string[] {
  if (!UNSPACED().test(letters)) return [];
  if (typeof Intl !== "object" || typeof Intl.Segmenter !== "function") return [];
  segmenter ??= new Intl.Segmenter(undefined, { granularity: "word" });
  return Array.from(segmenter.segment(letters), ({ segment }) => segment);
}

/** Returns the start of the word, or the run of symbols, before `cursor`. */
export function wordBefore(text: string, cursor: number): number {
  const end = text.slice(0, cursor).trimEnd().length;
  if (end === 0) return 0;
  const start = runStart(text, end);
  const word = dictionaryWords(text.slice(Math.max(start, end - WINDOW), end)).at(-1);
  return graphemeStart(text, word ? end - word.length : start);
}

/** Returns the index after the word, or the run of symbols, at `cursor` and the spaces after it. */
export function wordAfter(text: string, cursor: number): number {
  if (cursor === text.length) return cursor;
  const end = runEnd(text, cursor);
  const [word] = dictionaryWords(text.slice(cursor, Math.min(end, cursor + WINDOW)));
  const rest = text.slice(word ? cursor + word.length : end).trimStart();
  return boundaryFrom(text, text.length - rest.length);
}

/** Returns the index after the last white space before the token at `cursor`, as Ctrl-W wants. */
export function tokenBefore(text: string, cursor: number): number {
  let start = text.slice(0, cursor).trimEnd().length;
  while (start > 0 && text[start - 1]!.trim() !== "") start--;
  return graphemeStart(text, start);
}
