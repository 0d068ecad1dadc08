import { ts, type TS } from "../compiler.js";

const COMMENT = /\/\/.*|\/\*[^]*?\*\//g;

/** The comments inside `root` that are not inside one of the `kept` nodes. */
export function commentsIn(root: TS.Node, kept: readonly TS.Node[] = []): string[] {
  const file = root.getSourceFile();
  const start = root.getStart(file);
  if (!/\/[/*]/.test(file.text.slice(start, root.end))) return [];
  const comments: string[] = [];
  const opaque = new Set(kept);
  const visit = (node: TS.Node): void => {
    if (ts.isJSDoc(node) || node.pos === node.end) return;
    if (!opaque.has(node) && !ts.isToken(node)) return node.getChildren(file).forEach(visit);
    if (node.pos < start) return;
    comments.push(...(file.text.slice(node.pos, node.getStart(file)).match(COMMENT) ?? []));
  };
  visit(root);
  return comments;
}

/** Comments as text that code can follow. Line breaks are LF. */
export function asPrefix(comments: string[]): string {
  return comments
    .map((comment) => comment.replace(/\r\n?/g, "\n") + (comment.startsWith("//") ? "\n" : " "))
    .join("");
}
