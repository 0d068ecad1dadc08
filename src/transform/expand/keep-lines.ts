import type { Source } from "../analyze/analyze.js";
import { LINE_BREAK } from "../text.js";
import { layOut, withTrivia, type GeneratedEdit } from "./layout.js";
import { planExpansion } from "./plan.js";

function lineBreaksIn(text: string): number {
  return text.match(LINE_BREAK)?.length ?? 0;
}

/**
 * Edits that leave all of the user's code on its own lines, with each expansion on one.
 * Bun and some loaders drop the source map that they are given, and still report the right line.
 */
export function editsKeepingLines(source: Source): GeneratedEdit[] {
  const { code, lines } = source;
  const plan = planExpansion(source, undefined, true);
  for (const expansion of plan.expansions) expansion.after = expansion.after.replace(/\n+/, " ");
  return layOut(code, lines, plan).map((edit) => {
    const { start, end, newText } = edit;
    const lost = lineBreaksIn(code.slice(start, end)) - lineBreaksIn(newText);
    return lost > 0 ? { ...edit, newText: withTrivia(newText, "\n".repeat(lost)) } : edit;
  });
}
