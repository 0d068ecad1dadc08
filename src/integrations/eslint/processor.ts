// The processor that filters other rules' reports, which a rule cannot see.
import type { Linter } from "eslint";
import { analysisOf } from "./analysis.js";
import { withoutFalsePositives } from "./false-positives.js";

declare const BUILD_ID: string;

/** The text of each file, kept from `preprocess` until `postprocess`. */
const texts = new Map<string, string>();

/** Leaves the text unchanged, and drops the false positives that macros cause. */
export const processor: Linter.Processor = {
  // A new version invalidates ESLint's cache.
  meta: { name: "printbang/macros", version: BUILD_ID },
  supportsAutofix: true,

  preprocess(text, filename) {
    // ESLint's positions do not count a byte-order mark.
    texts.set(filename, text.replace(/^\ufeff/, ""));
    return [text];
  },

  postprocess([messages = []], filename) {
    const text = texts.get(filename)!;
    texts.delete(filename);
    const source = messages.length > 0 ? analysisOf(text, filename).source : undefined;
    return source ? withoutFalsePositives(messages, source) : messages;
  },
};
