import type { PluginContext } from "./plugin.js";

/** A variable in the "2020" format, which has no type for format syntax. */
const VARIABLE = (7 + 1) << 8;

export function addSemanticTokens(context: PluginContext): void {
  context.decorate("getEncodedSemanticClassifications", (original, file, span, format) => {
    if ((format as string | undefined) !== "2020") return original;
    const triples = context
      .documentOf(file)
      .placeholders()
      .filter(({ start, end }) => end > span.start && start < span.start + span.length)
      .map(({ start, end }) => [start, end - start, VARIABLE]);
    if (triples.length === 0) return original;
    for (let at = 0; at < original.spans.length; at += 3)
      triples.push(original.spans.slice(at, at + 3));
    return { ...original, spans: triples.sort((a, b) => a[0]! - b[0]!).flat() };
  });
}
