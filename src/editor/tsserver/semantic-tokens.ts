// Adds the highlighting of placeholders to tsserver.
import type { PluginContext } from "./plugin.js";

const VARIABLE_TOKEN_TYPE = 7;
const MODIFIER_BITS = 8;

/**
 * The classification of a variable in TypeScript's "2020" format, which has no type for format
 * syntax. It is encoded as the token type plus one, above the modifier bits.
 */
const VARIABLE = (VARIABLE_TOKEN_TYPE + 1) << MODIFIER_BITS;
/** Each span is a start, a length and a classification. */
const SPAN_FIELDS = 3;

export function addSemanticTokens(context: PluginContext): void {
  context.decorate("getEncodedSemanticClassifications", (original, file, span, format) => {
    if ((format as string | undefined) !== "2020") return original;
    const triples = context
      .documentOf(file)
      .placeholders()
      .filter(({ start, end }) => end > span.start && start < span.start + span.length)
      .map(({ start, end }) => [start, end - start, VARIABLE]);
    if (triples.length === 0) return original;
    for (let at = 0; at < original.spans.length; at += SPAN_FIELDS)
      triples.push(original.spans.slice(at, at + SPAN_FIELDS));
    return { ...original, spans: triples.sort((a, b) => a[0]! - b[0]!).flat() };
  });
}
