const SHOWN = 32;
const ESCAPES: Record<string, string> = {
  "\t": "\\t",
  "\n": "\\n",
  "\v": "\\v",
  "\f": "\\f",
  "\r": "\\r",
  '"': '\\"',
  "\\": "\\\\",
};

/** Bytes as strace shows them. */
export function quoteBytes(bytes: Uint8Array): string {
  const text = Buffer.from(bytes.subarray(0, SHOWN)).toString("latin1");
  const escaped = text.replace(/[^ -~]|["\\]/g, (byte, at: number) => {
    const digits = /[0-7]/.test(text[at + 1] ?? "") ? 3 : 1;
    return ESCAPES[byte] ?? `\\${byte.charCodeAt(0).toString(8).padStart(digits, "0")}`;
  });
  return `"${escaped}"${bytes.length > SHOWN ? "..." : ""}`;
}
