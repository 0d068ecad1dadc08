// Keeps converted code free of new reports from a project's linter.
import path from "node:path";
import { foldersAbove } from "../project/config-files.js";
import type { Source } from "../transform/analyze/source.js";
import type { TextEdit } from "../transform/text.js";
import type { FileReader } from "../transform/types/files.js";
import type { ConsoleCall } from "./console-calls.js";

const LINTER = /"(?:eslint|xo|oxlint|@biomejs\/biome|(?:ts-)?standard|vite-plus)"\s*:/;
const ESLINT_CONFIGS = ["js", "mjs", "cjs", "ts", "mts", "cts"].map(
  (each) => `eslint.config.${each}`,
);

/**
 * Whether the linter would take a variable that only a format names for unused. Only ESLint with our
 * plugin sees into formats. A workspace may keep its linter at its root.
 */
export function hasBlindLinter(file: string, files: FileReader): boolean {
  for (const folder of foldersAbove(path.resolve(file))) {
    const read = (name: string): string | undefined => files.readFile(path.join(folder, name));
    const config = ESLINT_CONFIGS.map(read).find((each) => each !== undefined);
    if (config !== undefined) return !config.includes("printbang/eslint");
    if (
      LINTER.test(read("package.json") ?? "") ||
      (read("deno.json") ?? read("deno.jsonc")) !== undefined
    )
      return true;
  }
  return false;
}

/** Matches a comment that says only this, with or without a reason. */
function comment(directive: string): string {
  return String.raw`(?://\s?${directive}(?:(?: --|:).*)?|/\* ?${directive}(?: --[^*]*)? ?\*/)[ \t]*`;
}

const NEXT_LINE = String.raw`(?:(?:es|ox)lint-disable-next-line no-console|biome-ignore lint/suspicious/noConsole\w*)`;
const DISABLE = "(?:es|ox)lint-disable no-console";
const OWN_LINE = "(?:es|ox)lint-disable-line no-console";
const ALLOWS_LINE = new RegExp(
  String.raw`^[ \t]*${comment(NEXT_LINE)}\r?\n|[ \t]*${comment(OWN_LINE)}(?=\r?$)`,
  "gm",
);

/** A comment for the lines that follow. After a blank line or at the top, the next blank lines go with it. */
const ALLOWS_BLOCK = new RegExp(
  String.raw`(?<=^|\n\r?\n)[ \t]*${comment(DISABLE)}(?:\r?\n)+|(?<=\n)[ \t]*${comment(DISABLE)}\r?\n`,
  "g",
);
const ENDS_BLOCK = new RegExp(
  String.raw`^[ \t]*${comment("(?:es|ox)lint-enable no-console")}(?:\r?\n)?`,
  "gm",
);

/** Removes each comment that allowed only these calls, which a linter would now report as needless. */
export function unusedDirectives(source: Source, converted: ConsoleCall[]): TextEdit[] {
  const { code, lines, nameIndex } = source;
  const done = new Set(converted.map(({ root }) => root));
  const uses = nameIndex.uses.get("console") ?? [];
  const removal = ({ 0: text, index: start }: RegExpExecArray, covered: typeof uses): TextEdit[] =>
    covered.length > 0 && covered.every((use) => done.has(use))
      ? [{ start, end: start + text.length, newText: "" }]
      : [];
  const ends = [...code.matchAll(ENDS_BLOCK)];
  const ofBlocks = [...code.matchAll(ALLOWS_BLOCK)].flatMap((start) => {
    const end = ends.find(({ index }) => index > start.index);
    // A comment that ends other rules too has to stay, and so does its start.
    if (!end && code.includes("lint-enable", start.index)) return [];
    const covered = uses.filter(
      (use) => start.index < use.end && use.end <= (end?.index ?? Infinity),
    );
    return (end ? [start, end] : [start]).flatMap((each) => removal(each, covered));
  });
  const ofLines = [...code.matchAll(ALLOWS_LINE)].flatMap((match) => {
    const line = lines.lineOf(match.index + match[0].length);
    return removal(
      match,
      uses.filter((use) => lines.lineOf(use.getStart()) === line),
    );
  });
  return [...ofBlocks, ...ofLines];
}
