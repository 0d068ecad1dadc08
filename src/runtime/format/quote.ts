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
    /(?! )["\\\p{C}\p{Z}\p{Grapheme_Extend}]/gu,
    (character) => SHORT_ESCAPES[character] ?? `\\u{${character.codePointAt(0)!.toString(16)}}`,
  );
  return `"${escaped}"`;
}
