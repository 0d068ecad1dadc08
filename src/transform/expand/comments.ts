// Keeps the comments of code that is replaced: none is lost, and a directive still covers its line.
import type { MacroCall } from "../analyze/call.js";
import type { Source } from "../analyze/source.js";
import { ts, type TS } from "../compiler.js";
import { LINE_BREAK, type Range, type TextEdit } from "../text.js";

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

export const LINE_DIRECTIVE =
  /@ts-(?:expect-error|ignore)|lint-disable-(?:next-)?line|biome-ignore/;
const EXPECT_ERROR = "@ts-expect-error";

/** As in TypeScript, a directive reaches past blank lines and line comments. */
const NO_CODE = /(?:\s|\/\/.*)*/y;

/**
 * The comments such as `@ts-expect-error` of one file. They cover one line, so a call on that line is
 * expanded without adding lines. A match inside a string counts too, which only affects layout.
 */
export class LineDirectives {
  private readonly source: Source;
  /** For each covered line, the offsets of its directives. */
  private readonly covered: Map<number, number[]> = new Map();

  constructor(source: Source) {
    this.source = source;
    const { code, lines } = source;
    let next = -1;
    for (const { 0: text, index } of code.matchAll(new RegExp(LINE_DIRECTIVE, "g"))) {
      if (next < index) {
        NO_CODE.lastIndex = lines.range(lines.lineOf(index)).end;
        NO_CODE.test(code);
        next = NO_CODE.lastIndex;
      }
      const line = lines.lineOf(text.endsWith("disable-line") ? index : next);
      if (!this.covered.get(line)?.push(index)) this.covered.set(line, [index]);
    }
  }

  /** Whether a directive applies to any line of the call. */
  covers({ start, end }: MacroCall): boolean {
    if (this.covered.size === 0) return false;
    const { lines } = this.source;
    const last = lines.lineOf(end);
    for (let line = lines.lineOf(start); line <= last; line++) {
      if (this.covered.has(line)) return true;
    }
    return false;
  }

  /**
   * Turns `@ts-expect-error` into `@ts-ignore` above macros that are not imported. The expected
   * error may be the unknown name, which the expansion removes.
   */
  relaxExpectErrors(calls: readonly MacroCall[]): TextEdit[] {
    const { code, lines } = this.source;
    const offsets = calls.flatMap(({ binding, node, start }) =>
      (binding ? [] : (this.covered.get(lines.lineOf(start)) ?? [])).filter(
        (offset) =>
          code.startsWith(EXPECT_ERROR, offset) && isInLeadingComment(offset, node, calls),
      ),
    );
    return [...new Set(offsets)].map((start) => ({
      start,
      end: start + EXPECT_ERROR.length,
      newText: "@ts-ignore",
    }));
  }
}

/** Whether `offset` is in a comment above `node` or a node around it, and outside every call. */
function isInLeadingComment(offset: number, node: TS.Node, calls: readonly MacroCall[]): boolean {
  const { text } = node.getSourceFile();
  const owner = ts.findAncestor(node, ({ pos }) => pos <= offset);
  const comments = owner && ts.getLeadingCommentRanges(text, owner.pos);
  return (
    (comments?.some(({ pos, end }) => pos <= offset && offset < end) ?? false) &&
    !calls.some(({ start, end }) => start <= offset && offset < end)
  );
}
