import { Mismatch, type Parser } from "./parser.js";

/** The program's own `URL`, so that these types need neither Node's nor the DOM's. */
type GlobalUrl = typeof globalThis extends { URL: { prototype: infer Url } } ? Url : never;

/** The parser of `URL`. It accepts what `new URL` does. */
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
