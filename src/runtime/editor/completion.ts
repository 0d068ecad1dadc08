import { boundaryFrom, graphemes } from "../format/graphemes.js";

export interface Completion {
  /** Where the word that is being typed starts. */
  start: number;
  matches: string[];
  /** What all the matches start with. */
  common: string;
}

function startsWith(word: string, start: string): boolean {
  return word.toLowerCase().startsWith(start.toLowerCase());
}

/** Returns the whole graphemes that every word starts with, in the first word's case. */
function commonStart(words: readonly string[]): string {
  let common = "";
  for (const grapheme of graphemes(words[0]!)) {
    const longer = common + grapheme;
    const isShared = (word: string): boolean =>
      startsWith(word, longer) && boundaryFrom(word, longer.length) === longer.length;
    if (!words.every(isShared)) break;
    common = longer;
  }
  return common;
}

/** Completes all of `typed`, since a word may hold spaces, or else its last token. */
export function complete(typed: string, words: readonly string[]): Completion | undefined {
  const lastToken = Math.max(typed.lastIndexOf(" "), typed.lastIndexOf("\t")) + 1;
  for (const start of [typed.length - typed.trimStart().length, lastToken]) {
    const part = typed.slice(start);
    const matches = words.filter((word) => word !== "" && startsWith(word, part));
    if (matches.length === 0 || (matches.length === 1 && matches[0] === part)) continue;
    return { start, matches, common: commonStart(matches) };
  }
  return undefined;
}
