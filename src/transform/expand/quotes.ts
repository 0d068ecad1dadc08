// Writes strings in the quotes that a file already uses.
import { ts, walk, type TS } from "../compiler.js";
import { stringLiteral } from "./literals.js";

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
export function quoted(text: string, quote: Quote): string {
  const literal = stringLiteral(text);
  if (quote === '"') return literal;
  const body = literal.slice(1, -1).replace(/\\.|'/g, (found) => {
    if (found === "'") return "\\'";
    return found === '\\"' ? '"' : found;
  });
  return `'${body}'`;
}
