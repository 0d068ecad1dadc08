import type { Source } from "../../transform/analyze/analyze.js";
import type { Site } from "../../transform/analyze/find-macros.js";
import { rangeOf } from "../../transform/compiler.js";
import type { Range, TextEdit } from "../../transform/text.js";

export interface Action {
  /** Tells it from the other actions at the same place. */
  id: string;
  title: string;
  /** Worked out only when asked for. In source order; no two touch. */
  edits(): TextEdit[];
}

/** Editors disagree on the order of edits that meet at one position, so those become one. */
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

/** A cursor at either end of a range counts as on it. */
export function touches(a: Range, b: Range): boolean {
  return a.start <= b.end && b.start <= a.end;
}

/** The innermost macro call at the cursor, or else the first one in the selection. */
export function siteAt({ sites }: Source, range: Range): Site | undefined {
  const cursor = { start: range.start, end: range.start };
  const near = sites.filter(({ node }) => node.pos <= range.end && touches(rangeOf(node), range));
  return near.findLast(({ node }) => touches(rangeOf(node), cursor)) ?? near[0];
}
