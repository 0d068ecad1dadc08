// Bytes and UTF-8. `Buffer` is used where there is one: it is faster, and writers expect it.

const native: BufferConstructor | undefined = (globalThis as { Buffer?: BufferConstructor }).Buffer;

type Utf8Write = (this: Uint8Array, text: string, at: number, most: number) => number;

/**
 * Node's undocumented method behind `Buffer#write`, whose argument checks take as long as copying a
 * line.
 */
const utf8Write = (native?.prototype as { utf8Write?: Utf8Write } | undefined)?.utf8Write;

/** Returns uninitialized bytes. */
export function allocate(size: number): Uint8Array {
  return native ? native.allocUnsafeSlow(size) : new Uint8Array(size);
}

export function toBytes(data: string | Uint8Array): Uint8Array {
  if (typeof data === "string") return native ? native.from(data) : new TextEncoder().encode(data);
  // Not `instanceof`: test runners load code in other realms.
  if (ArrayBuffer.isView(data) && data.BYTES_PER_ELEMENT === 1) return data;
  throw new TypeError(`write takes a string or a Uint8Array, not ${typeof data}`);
}

/** No UTF-8 holds this byte. */
const INVALID_BYTE = 0xff;

/** Encodes `text`, with an invalid byte for each lone surrogate, and so never a silent U+FFFD. */
export function toBytesStrictly(text: string): Uint8Array {
  const runs = text.split(/\p{Surrogate}/u);
  return concat(runs.flatMap((run) => [Uint8Array.of(INVALID_BYTE), toBytes(run)]).slice(1));
}

export function byteLength(data: string | Uint8Array): number {
  return native ? native.byteLength(data) : toBytes(data).length;
}

/** Joins the parts into a new array, even if there is only one. */
export function concat(parts: Uint8Array[]): Uint8Array {
  if (native) return native.concat(parts);
  const all = allocate(parts.reduce((size, part) => size + part.length, 0));
  let at = 0;
  for (const part of parts) {
    all.set(part, at);
    at += part.length;
  }
  return all;
}

/**
 * Writes `text` as UTF-8, and returns the byte count. `bytes` must come from this module, and have
 * room.
 */
export function encodeInto(text: string, bytes: Uint8Array, at: number): number {
  if (utf8Write) return utf8Write.call(bytes, text, at, bytes.length - at);
  if (native) return (bytes as Buffer).write(text, at);
  return new TextEncoder().encodeInto(text, bytes.subarray(at)).written;
}

/**
 * Decodes UTF-8, with U+FFFD for invalid bytes. `bytes` must come from this module, so that it is a
 * `Buffer` on Node.
 */
export function decode(bytes: Uint8Array, start: number = 0, end: number = bytes.length): string {
  if (native) return (bytes as Buffer).toString("utf8", start, end);
  return new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes.subarray(start, end));
}

const HIGH_BITS = 0x80808080 | 0;

/** Returns how many of the bytes before `end` are ASCII from the first on. It may be seven too few. */
export function asciiLength(view: DataView, end: number): number {
  let at = 0;
  while (at + 8 <= end && !((view.getInt32(at, true) | view.getInt32(at + 4, true)) & HIGH_BITS))
    at += 8;
  return at;
}

/** Whether `bytes` are exactly the UTF-8 of `text`. */
export function encodes(text: string, bytes: Uint8Array): boolean {
  const encoded = toBytes(text);
  return encoded.length === bytes.length && encoded.every((byte, at) => byte === bytes[at]);
}
