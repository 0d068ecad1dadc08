// The layout that preserves line numbers, for hosts that ignore source maps.
import type { Source } from "../analyze/source.js";
import { LINE_BREAK } from "../text.js";
import { layOut, withTrivia, type GeneratedEdit } from "./layout.js";
import { planExpansion } from "./plan.js";

function lineBreaksIn(text: string): number {
  return text.match(LINE_BREAK)?.length ?? 0;
}

/**
 * Returns edits that put each expansion on one line and leave the user's code on its own lines.
 * Stack traces are then right in Bun and in loaders that drop the source map.
 */
export function editsKeepingLines(source: Source): GeneratedEdit[] {
  const { code, lines } = source;
  const plan = planExpansion(source, { keepLines: true });
  for (const expansion of plan.expansions) expansion.after = expansion.after.replace(/\n+/, " ");
  return layOut(code, lines, plan).map((edit) => {
    const { start, end, newText } = edit;
    const lost = lineBreaksIn(code.slice(start, end)) - lineBreaksIn(newText);
    return lost > 0 ? { ...edit, newText: withTrivia(newText, "\n".repeat(lost)) } : edit;
  });
}
