import { ts, type ParsedFile } from "../compiler.js";
import type { Problem } from "../diagnostic.js";
import { FOREIGN_MACROS } from "../advice/foreign-syntax.js";
import type { LineIndex } from "../text.js";

/** Another language's syntax, and what to write. One applies if its match touches the error. */
const HABITS: [RegExp, string][] = [
  [/(?<![\w$])r#*"/g, "Rust's raw string is ``String.raw`…` `` here"],
  [/(?<![\w$])(?:f|rf|fr)["']/gi, "remove the `f`: every format takes `{name}` from the scope"],
  [/(?<=[(,=]\s*)&(?:mut )?/g, "remove the `&`: there are no references, so pass the value itself"],
  [
    /(?:\w+::)+std(?:out|err)\(\)\s*\.flush/g,
    "write `flush!()`, or show the text with `prompt!`, which flushes",
  ],
  [/(?:\w+::)+stdin\(\)/g, "read a line with `const line = input!()`"],
  [/(?:\w+::)+std(?:out|err)\(\)/g, 'import `stdout` or `stderr` from "printbang"'],
  [/\buse \w+::.*/g, "remove this line: the macros need no `use`"],
  [/\blet mut \w+/g, "remove `mut`: a `let` can be assigned"],
  [/\bString::\w+/g, 'write a string literal, such as `""`'],
  [/\bvec!\[[^\]]*\]/g, FOREIGN_MACROS.get("vec")!],
  [
    /\)\?\s*(?:;|$)/g,
    "remove the `?`: a macro throws, except that `write!` and `writeln!` give `{ ok }`",
  ],
];

/** TypeScript's code for a string that its line does not close. */
const UNTERMINATED = 1002;

/** How far from an error to look, since a line may be a whole bundle. */
const REACH = 200;

function habitAt(text: string, at: number): string | undefined {
  return HABITS.find(([pattern]) =>
    [...text.matchAll(pattern)].some(
      ({ 0: all, index }) => index <= at && at <= index + all.length,
    ),
  )?.[1];
}

/** The parser's errors. After one that is explained, the others on its line only follow from it. */
export function syntaxProblems({ file, syntaxErrors }: ParsedFile, lines: LineIndex): Problem[] {
  const problems: Problem[] = [];
  let explainedLine = -1;
  for (const { code, start, length, messageText } of syntaxErrors) {
    const line = lines.lineOf(start);
    if (line === explainedLine) continue;
    const range = lines.range(line);
    const from = Math.max(range.start, start - REACH);
    const near = file.text.slice(from, Math.min(range.end, start + REACH));
    const help =
      code === UNTERMINATED && /\w!\(|^\s*["']/.test(near)
        ? "close the quote; to run over several lines, put the text in backticks"
        : habitAt(near, start - from);
    const message = ts.flattenDiagnosticMessageText(messageText, " ");
    problems.push({
      code: "syntax-error",
      message,
      ...(help && { help }),
      start,
      end: start + length,
    });
    if (help) explainedLine = line;
  }
  return problems;
}
