import type { Source } from "../../../src/transform/analyze/source.js";
import type { GeneratedEdit } from "../../../src/transform/expand/layout.js";
import type { Range } from "../../../src/transform/text.js";

/** Where each macro stands before and after `edits`. The edits of one macro share their origin. */
export function macroRanges(
  { calls }: Source,
  edits: GeneratedEdit[],
): { source: Range; expansion: Range }[] {
  const byOrigin = new Map<number, { source: Range; expansion: Range }>();
  let shift = 0;
  for (const { start, end, newText, origin } of edits) {
    const from = start + shift;
    shift += newText.length - (end - start);
    if (start === end) continue;
    const first = byOrigin.get(origin);
    byOrigin.set(origin, {
      source: { start: origin, end },
      expansion: { start: first?.expansion.start ?? from, end: end + shift },
    });
  }
  // The others change imports.
  return [...byOrigin.values()].filter(({ source }) =>
    calls.some(({ start, end }) => start < source.end && source.start < end),
  );
}
