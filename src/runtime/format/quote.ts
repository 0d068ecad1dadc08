import { lazyPattern } from "./lazy-pattern.js";

const NEEDS_ESCAPE = /* @__PURE__ */ lazyPattern(
  '(?! )["\\\\\\p{C}\\p{Z}\\p{Grapheme_Extend}]',
  "gu",
);
const SHORT_ESCAPES: Record<string, string> = {
  "\0": "\\0",
  "\t": "\\t",
  "\n": "\\n",
  "\r": "\\r",
  '"': '\\"',
  "\\": "\\\\",
};

/** A string as Rust's `{:?}` shows it: invisible and combining characters are escaped. */
export function quote(text: string): string {
  const escaped = text.replace(
    NEEDS_ESCAPE(),
    (character) => SHORT_ESCAPES[character] ?? `\\u{${character.codePointAt(0)!.toString(16)}}`,
  );
  return `"${escaped}"`;
}
