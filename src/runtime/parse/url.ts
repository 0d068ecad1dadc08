import { Mismatch, type Parser } from "./parser.js";

/** The program's own `URL`, so that these types need neither Node's nor the DOM's. */
type GlobalUrl = typeof globalThis extends { URL: { prototype: infer Url } } ? Url : never;

/**
 * The parser of `URL`. It accepts what `new URL` does.
 *
 * @example
 * ```ts
 * import { asUrl, scanText } from "printbang/core";
 *
 * scanText(asUrl, "https://example.com/a").pathname; // "/a"
 * ```
 */
export const asUrl: Parser<GlobalUrl> = {
  expected: "a URL (such as https://example.com/a)",
  parse(text) {
    try {
      return new URL(text.trim());
    } catch {
      return new Mismatch();
    }
  },
  show: (value) => (value instanceof URL ? value.href : undefined),
  allows: (value) => value instanceof URL,
};
