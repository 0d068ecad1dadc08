// The smallest steps from text and digits to bytes. The caller has seen to the room.

/** Memory that is being filled. Copies of the runtime share this shape. */
export interface Bytes {
  readonly bytes: Uint8Array;
  readonly view: DataView;
  length: number;
  /** How far a quick way may write. It may use bytes past the new `length` as scratch. */
  readonly limit: number;
}

/** "0000" to "9999", each as one little-endian word. Call `fillDigits` first if it starts with 0. */
export const FOUR_DIGITS: Int32Array = /* @__PURE__ */ new Int32Array(10_000);

/** Not at the start, where it would cost every program a millisecond. */
export function fillDigits(): void {
  FOUR_DIGITS[0] = 0x30303030;
  for (let n = 1; n < 10_000; n++)
    FOUR_DIGITS[n] = (FOUR_DIGITS[(n / 10) | 0]! >> 8) + ((48 + (n % 10)) << 24);
}

/** Encodes `text` from `index` on, and gives the new end. */
export function putUnicode(bytes: Uint8Array, at: number, text: string, index: number): number {
  for (; index < text.length; index++) {
    let point = text.charCodeAt(index);
    if (point < 0x80) {
      bytes[at++] = point;
      continue;
    }
    if (point < 0x800) bytes[at++] = 0xc0 | (point >> 6);
    else {
      if (point >> 11 === 0x1b) point = text.codePointAt(index)!;
      if (point >> 11 === 0x1b) point = 0xfffd;
      if (point > 0xffff) {
        index++;
        bytes[at++] = 0xf0 | (point >> 18);
        bytes[at++] = 0x80 | ((point >> 12) & 63);
      } else bytes[at++] = 0xe0 | (point >> 12);
      bytes[at++] = 0x80 | ((point >> 6) & 63);
    }
    bytes[at++] = 0x80 | (point & 63);
  }
  return at;
}

/** Gives the new end. It writes whole words, and may overshoot by three bytes. */
export function putFill(out: Bytes, at: number, fill: string, count: number): number {
  const unit = fill.charCodeAt(0);
  if (unit > 127) {
    while (count-- > 0) at = putUnicode(out.bytes, at, fill, 0);
    return at;
  }
  for (let done = 0; done < count; done += 4)
    out.view.setInt32(at + done, Math.imul(unit, 0x01010101), true);
  return at + count;
}
