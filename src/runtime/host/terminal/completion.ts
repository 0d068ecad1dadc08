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

/** Completes all of `typed`, since a word may hold spaces, or else its last token. */
export function complete(typed: string, words: readonly string[]): Completion | undefined {
  const lastToken = Math.max(typed.lastIndexOf(" "), typed.lastIndexOf("\t")) + 1;
  for (const start of [typed.length - typed.trimStart().length, lastToken]) {
    const part = typed.slice(start);
    const matches = words.filter((word) => word !== "" && startsWith(word, part));
    if (matches.length === 0 || (matches.length === 1 && matches[0] === part)) continue;
    const common = [...matches[0]!];
    while (!matches.every((word) => startsWith(word, common.join("")))) common.pop();
    return { start, matches, common: common.join("") };
  }
  return undefined;
}
