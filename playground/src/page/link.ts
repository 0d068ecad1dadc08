// A link's fragment is `code=…&mode=…&stdout=…`, and may name the example that it began as in `from`.
// People keep links, so this form has to stay readable.
import { checkBuffering } from "../../../src/runtime/stdio/output/buffering.js";
import type { Settings } from "../shared/messages.js";

/** Of the program's text, since a short link can unpack to a great deal. */
const MOST_BYTES = 256 * 1024;
const TOO_LARGE = "the program is over 256 KiB";

export interface Linked extends Settings {
  code: string;
}

async function through(bytes: BlobPart, stream: GenericTransformStream): Promise<Buffer> {
  const reader = new Blob([bytes]).stream().pipeThrough<Uint8Array>(stream).getReader();
  const parts: Uint8Array[] = [];
  for (let size = 0; ;) {
    const { value } = await reader.read();
    if (!value) return Buffer.concat(parts);
    if ((size += value.length) > MOST_BYTES) throw new RangeError(TOO_LARGE);
    parts.push(value);
  }
}

export async function toFragment({ code, mode, stdout }: Linked, from?: string): Promise<string> {
  if (Buffer.byteLength(code) > MOST_BYTES) throw new RangeError(TOO_LARGE);
  const base64 = (await through(code, new CompressionStream("deflate"))).toString("base64");
  const packed = base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  return `#${new URLSearchParams({ code: packed, mode, stdout, ...(from && { from }) }).toString()}`;
}

/** Throws if the link is damaged, which zlib's checksum shows. */
export async function fromFragment(
  fragment: string,
): Promise<Linked & { from: string | undefined }> {
  const fields = new URLSearchParams(fragment.slice(1));
  const packed = new Uint8Array(Buffer.from(fields.get("code") ?? "", "base64"));
  const bytes = await through(packed, new DecompressionStream("deflate")).catch((error) => {
    throw error instanceof RangeError ? error : new Error("its program is cut short or changed");
  });
  const mode = checkBuffering(fields.get("mode") ?? "immediate", "its mode");
  return {
    code: bytes.toString(),
    from: fields.get("from") ?? undefined,
    mode,
    stdout: fields.get("stdout") === "pipe" ? "pipe" : "terminal",
  };
}
