// Gives generated code the quotes and semicolons of the file that it goes into.
import type { Source } from "../analyze/source.js";
import { rangeOf, ts, walk, type TS } from "../compiler.js";
import { applyEdits, type TextEdit } from "../text.js";
import { ARGUMENT_SLOT, type Expansion, type Plan } from "./layout.js";
import { stringLiteral } from "./literals.js";
import { usesSemicolons } from "./statements.js";

export type Quote = '"' | "'";

/** The quote of most of the file's strings. JSX attributes have a style of their own. */
export function quoteOf(file: TS.SourceFile): Quote {
  let lead = 0;
  walk(file, (node) => {
    if (ts.isStringLiteral(node) && !ts.isJsxAttribute(node.parent))
      lead += file.text[node.end - 1] === "'" ? 1 : -1;
  });
  return lead > 0 ? "'" : '"';
}

/** Source for a string, between `quote`s. */
function quoted(text: string, quote: Quote): string {
  const literal = stringLiteral(text);
  if (quote === '"') return literal;
  const body = literal.slice(1, -1).replace(/\\.|'/g, (found) => {
    if (found === "'") return "\\'";
    return found === '\\"' ? '"' : found;
  });
  return `'${body}'`;
}

/** Matches if a line ends, and no later line would continue a statement that has no semicolon. */
const ENDS_STATEMENT = /^[ \t]*(?:$|[\r\n]\s*(?:$|[\w$}]|\/[/*]))/;

function takesSemicolon(node: TS.Node): boolean {
  return (
    ts.isExpressionStatement(node) ||
    ts.isVariableStatement(node) ||
    ts.isReturnStatement(node) ||
    ts.isImportDeclaration(node)
  );
}

function restyled(
  { template, after, end }: Expansion,
  code: string,
  quote: Quote,
  keepsSemicolons: boolean,
): string {
  const tree = ts.createSourceFile(
    "template.ts",
    template.replaceAll(ARGUMENT_SLOT, "_"),
    ts.ScriptTarget.Latest,
    true,
  );
  const edits: TextEdit[] = [];
  walk(tree, (node) => {
    if (ts.isStringLiteral(node) && template[node.end - 1] === '"' && !node.text.includes("'"))
      edits.push({ ...rangeOf(node), newText: quoted(node.text, quote) });
    if (keepsSemicolons || !takesSemicolon(node) || template[node.end - 1] !== ";") return;
    if (ENDS_STATEMENT.test(template.slice(node.end) || after + code.slice(end)))
      edits.push({ start: node.end - 1, end: node.end, newText: "" });
  });
  return applyEdits(
    template,
    edits.sort((a, b) => a.start - b.start),
  );
}

export function followFileStyle({ expansions }: Plan, { code, parsed }: Source): void {
  const quote = quoteOf(parsed.file);
  const keepsSemicolons = usesSemicolons(parsed.file);
  if (quote === '"' && keepsSemicolons) return;
  for (const expansion of expansions)
    expansion.template = restyled(expansion, code, quote, keepsSemicolons);
}
