// Quotes the data of a read or write for the trace.
/** The same as strace's default. */
const MAX_SHOWN_BYTES = 32;
const ESCAPES: Record<string, string> = {
  "\t": "\\t",
  "\n": "\\n",
  "\v": "\\v",
  "\f": "\\f",
  "\r": "\\r",
  '"': '\\"',
  "\\": "\\\\",
};

/** Returns up to `limit` bytes as a C string literal, as strace prints them. */
export function quoteBytes(bytes: Uint8Array, limit: number): string {
  const shown = Math.min(limit, MAX_SHOWN_BYTES);
  const text = Buffer.from(bytes.subarray(0, shown)).toString("latin1");
  const escaped = text.replace(/[^ -~]|["\\]/g, (byte, at: number) => {
    // Pad an octal escape to its full length if an octal digit follows it.
    const digits = /[0-7]/.test(text[at + 1] ?? "") ? 3 : 1;
    return ESCAPES[byte] ?? `\\${byte.charCodeAt(0).toString(8).padStart(digits, "0")}`;
  });
  return `"${escaped}"${bytes.length > shown ? "..." : ""}`;
}
