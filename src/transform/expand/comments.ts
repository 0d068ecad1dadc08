// Collects the comments inside code that is replaced, so that none is lost.
import { ts, type TS } from "../compiler.js";
import { LINE_BREAK, type Range } from "../text.js";

const COMMENT = /\/\/.*|\/\*[^]*?\*\//g;

function commentRangesIn(root: TS.Node, kept: readonly TS.Node[]): Range[] {
  const file = root.getSourceFile();
  const start = root.getStart(file);
  if (!/\/[/*]/.test(file.text.slice(start, root.end))) return [];
  const comments: Range[] = [];
  const opaque = new Set(kept);
  const visit = (node: TS.Node): void => {
    if (ts.isJSDoc(node) || node.pos === node.end) return;
    if (!opaque.has(node) && !ts.isToken(node)) return node.getChildren(file).forEach(visit);
    if (node.pos < start) return;
    for (const { 0: text, index } of file.text
      .slice(node.pos, node.getStart(file))
      .matchAll(COMMENT))
      comments.push({ start: node.pos + index, end: node.pos + index + text.length });
  };
  visit(root);
  return comments;
}

/** The comments inside `root` that are not inside one of the `kept` nodes. */
export function commentsIn(root: TS.Node, kept: readonly TS.Node[] = []): string[] {
  const { text } = root.getSourceFile();
  return commentRangesIn(root, kept).map(({ start, end }) => text.slice(start, end));
}

/** For each gap around the `kept` nodes of `root`, its comments and its line breaks, as LF. */
export function triviaAround(root: TS.Node, kept: readonly TS.Node[]): string[] {
  const { text } = root.getSourceFile();
  const comments = commentRangesIn(root, kept).reverse();
  const breaks = (start: number, end: number): string =>
    "\n".repeat(text.slice(start, end).match(LINE_BREAK)?.length ?? 0);
  return [...kept, undefined].map((next, index) => {
    let at = kept[index - 1]?.end ?? root.getStart();
    const limit = next?.getStart() ?? root.end;
    let trivia = "";
    while (comments.length > 0 && comments.at(-1)!.end <= limit) {
      const { start, end } = comments.pop()!;
      trivia += `${breaks(at, start)} ${text.slice(start, end).replace(LINE_BREAK, "\n")}`;
      at = end;
    }
    return trivia + breaks(at, limit);
  });
}

/** Joins comments into text that code can follow. Line breaks are LF. */
export function asPrefix(comments: string[]): string {
  return comments
    .map((comment) => comment.replace(/\r\n?/g, "\n") + (comment.startsWith("//") ? "\n" : " "))
    .join("");
}
