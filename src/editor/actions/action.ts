// The editor-neutral form of a refactoring, and helpers to find what the cursor is on.
import type { Source } from "../../transform/analyze/source.js";
import type { CallSite } from "../../transform/analyze/find-macros.js";
import { rangeOf } from "../../transform/compiler.js";
import type { Range, TextEdit } from "../../transform/text.js";

export interface Action {
  /** Unique among the actions offered at one position. */
  id: string;
  title: string;
  /** Computes the edits on demand. They are in source order, and no two touch. */
  edits(): TextEdit[];
}

/**
 * Creates an action whose adjacent edits are merged, since editors disagree on the order to apply
 * them in.
 */
export function action(id: string, title: string, makeEdits: () => TextEdit[]): Action {
  const edits = (): TextEdit[] => {
    const joined: TextEdit[] = [];
    for (const { start, end, newText } of makeEdits().sort(
      (a, b) => a.start - b.start || a.end - b.end,
    )) {
      const last = joined.at(-1);
      if (last?.end === start) Object.assign(last, { end, newText: last.newText + newText });
      else joined.push({ start, end, newText });
    }
    return joined;
  };
  return { id, title, edits };
}

/** Whether two ranges overlap or meet, so that a cursor at either end of a range is on it. */
export function touches(a: Range, b: Range): boolean {
  return a.start <= b.end && b.start <= a.end;
}

/** The innermost macro call at the cursor, or else the first one in the selection. */
export function siteAt({ sites }: Source, range: Range): CallSite | undefined {
  const cursor = { start: range.start, end: range.start };
  const near = sites.filter(({ node }) => node.pos <= range.end && touches(rangeOf(node), range));
  return near.findLast(({ node }) => touches(rangeOf(node), cursor)) ?? near[0];
}
