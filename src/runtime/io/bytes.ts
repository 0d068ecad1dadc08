// Bytes and UTF-8. `Buffer` is used where there is one: it is faster, and writers expect it.

const native: BufferConstructor | undefined = (globalThis as { Buffer?: BufferConstructor }).Buffer;

type Utf8Write = (this: Uint8Array, text: string, at: number, most: number) => number;

/** What `write` calls once it has sorted out its arguments, which takes as long as a line's copy. */
const utf8Write = (native?.prototype as { utf8Write?: Utf8Write } | undefined)?.utf8Write;

/** The bytes may hold anything. */
export function allocate(size: number): Uint8Array {
  return native ? native.allocUnsafeSlow(size) : new Uint8Array(size);
}

export function viewOf(memory: ArrayBufferLike): Uint8Array {
  return native ? native.from(memory) : new Uint8Array(memory);
}

export function toBytes(data: string | Uint8Array): Uint8Array {
  if (typeof data === "string") return native ? native.from(data) : new TextEncoder().encode(data);
  // Not `instanceof`: test runners load code in other realms.
  if (ArrayBuffer.isView(data) && data.BYTES_PER_ELEMENT === 1) return data;
  throw new TypeError(`write takes a string or a Uint8Array, not ${typeof data}`);
}

export function byteLength(data: string | Uint8Array): number {
  return native ? native.byteLength(data) : toBytes(data).length;
}

/** Always a copy. */
export function concat(parts: Uint8Array[]): Uint8Array {
  if (native) return native.concat(parts);
  const all = allocate(parts.reduce((size, part) => size + part.length, 0));
  parts.reduce((at, part) => (all.set(part, at), at + part.length), 0);
  return all;
}

/** Gives the count of bytes. `bytes` comes from this module, and has the room. */
export function encodeInto(text: string, bytes: Uint8Array, at: number): number {
  if (utf8Write) return utf8Write.call(bytes, text, at, bytes.length - at);
  if (native) return (bytes as Buffer).write(text, at);
  return new TextEncoder().encodeInto(text, bytes.subarray(at)).written;
}

/** `bytes` comes from this module. What is not UTF-8 gives U+FFFD. */
export function decode(bytes: Uint8Array, start: number = 0, end: number = bytes.length): string {
  if (native) return (bytes as Buffer).toString("utf8", start, end);
  return new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes.subarray(start, end));
}

/** Whether `bytes` are exactly the UTF-8 of `text`. */
export function encodes(text: string, bytes: Uint8Array): boolean {
  const encoded = toBytes(text);
  return encoded.length === bytes.length && encoded.every((byte, at) => byte === bytes[at]);
}
