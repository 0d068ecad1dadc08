import type { Linter } from "eslint";
import { analysisOf } from "./analysis.js";
import { withoutFalsePositives } from "./false-positives.js";

declare const BUILD_ID: string;

const texts = new Map<string, string>();

/** Passes the text on as it is. Only a processor sees the reports of other plugins' rules. */
export const processor: Linter.Processor = {
  // ESLint's cache goes by the version.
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
