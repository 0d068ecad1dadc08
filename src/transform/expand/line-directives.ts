// Keeps comments such as `@ts-expect-error` working. They cover one line, so a call on that line is
// expanded without adding lines.
import type { Source } from "../analyze/source.js";
import type { MacroCall } from "../analyze/call.js";
import { ts, type TS } from "../compiler.js";
import type { TextEdit } from "../text.js";

export const LINE_DIRECTIVE =
  /@ts-(?:expect-error|ignore)|lint-disable-(?:next-)?line|biome-ignore/;
const EXPECT_ERROR = "@ts-expect-error";

/** As in TypeScript, a directive reaches past blank lines and line comments. */
const NO_CODE = /(?:\s|\/\/.*)*/y;

/** The directives of one file. A match inside a string counts too, which only affects layout. */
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
