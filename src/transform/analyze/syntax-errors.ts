// Reports syntax errors. JavaScript is parsed as TSX, for the sake of `!` and `<T>`, so this file
// also makes up for the difference between the two.
import { ts, walk, withoutParentheses, type ParsedFile, type TS } from "../compiler.js";
import type { Problem } from "../diagnostic.js";
import { syntaxHelp } from "../advice/foreign-syntax.js";
import { MACROS } from "../macros.js";
import type { LineIndex } from "../text.js";
import type { CallSite } from "./find-macros.js";

/** Returns the parser's errors. After one that has help, the rest of its line's are left out. */
export function syntaxProblems({ file, syntaxErrors }: ParsedFile, lines: LineIndex): Problem[] {
  const problems: Problem[] = [];
  let explainedLine = -1;
  for (const { code, start, length, messageText } of syntaxErrors) {
    const line = lines.lineOf(start);
    if (line === explainedLine) continue;
    const help = syntaxHelp(file.text, lines.range(line), start, code);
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

interface Parsed {
  parsed: ParsedFile;
  sites: CallSite[];
}

/** Comments, strings, templates and regular expressions, in which a name is not a call. */
const SKIPPED = [
  /\/\/.*|\/\*[^]*?(?:\*\/|$)/,
  /"[^"\\\n]*(?:\\[^][^"\\\n]*)*"?/,
  /'[^'\\\n]*(?:\\[^][^'\\\n]*)*'?/,
  /`[^`\\]*(?:\\[^][^`\\]*)*`?/,
  /(?<=[(=,:!&|?;] ?)\/[^/\\\n]*(?:\\.[^/\\\n]*)*\/?/,
];
const ROUGH_TOKEN = new RegExp(
  `${SKIPPED.map(({ source }) => source).join("|")}|([\\w$]+)(!(?=[(<\`]))?`,
  "g",
);

/** Guesses from the text whether a file that cannot be parsed calls a macro. */
function seemsToCallMacro(code: string): boolean {
  for (const [, name, bang] of code.matchAll(ROUGH_TOKEN)) {
    if (bang && MACROS.has(name!)) return true;
  }
  return false;
}

/** Each `!` after an expression that is no macro, and so would stay in the output. */
function strayNonNullAssertions({ parsed, sites }: Parsed): Problem[] {
  const callees = new Set<TS.Node>(
    sites.map(({ node }) =>
      withoutParentheses(ts.isCallExpression(node) ? node.expression : node.tag),
    ),
  );
  const problems: Problem[] = [];
  walk(parsed.file, (node) => {
    if (!ts.isNonNullExpression(node) || callees.has(node)) return;
    problems.push({
      code: "syntax-error",
      message: "in JavaScript, only a macro's name can be followed by `!`",
      help: "remove it, or check the name and its import",
      start: node.end - 1,
      end: node.end,
    });
  });
  return problems;
}

/** Adjusts the problems of a JavaScript file. One that calls no macro gets no errors. */
export function javaScriptProblems(
  code: string,
  source: Parsed | undefined,
  problems: Problem[],
): Problem[] {
  if (!source) return seemsToCallMacro(code) ? problems : [];
  if (source.sites.length === 0) return problems.map((each) => ({ ...each, severity: "warning" }));
  return [...problems, ...strayNonNullAssertions(source)];
}
