// Puts text and digits straight into bytes. The caller has checked that there is room.
import { encodeInto } from "./bytes.js";
import { lastLine, putLastLine } from "./last-line.js";

/** A buffer that is being filled. Copies of the runtime share this shape. */
export interface Bytes {
  readonly bytes: Uint8Array;
  readonly view: DataView;
  length: number;
  /** How far a caller may write without asking. It may use bytes past the new `length` as scratch. */
  readonly limit: number;
}

/** The most UTF-8 that one UTF-16 code unit takes. */
export const MAX_BYTES_PER_UNIT = 3;
/** From this length on, the native encoder is worth the cost of calling it. */
const LONG_TEXT = 24;
const LAST_ASCII = 0x7f;
/** The bits that are clear in two ASCII code units side by side. */
const NOT_TWO_ASCII = ~0x007f007f;
const LAST_TWO_BYTE = 0x7ff;
const FIRST_SURROGATE = 0xd800;
const ZERO = 0x30;

/** "0000" to "9999", each as one little-endian word. It is empty until `fillDigits` has run. */
const FOUR_DIGITS: Int32Array = /* @__PURE__ */ new Int32Array(10_000);

/** Call before `putDigits`. It is not done at load, where it would slow every program's start. */
export function fillDigits(): void {
  if (FOUR_DIGITS[0] !== 0) return;
  FOUR_DIGITS[0] = 0x30303030;
  for (let n = 1; n < FOUR_DIGITS.length; n++)
    FOUR_DIGITS[n] = (FOUR_DIGITS[(n / 10) | 0]! >> 8) + ((ZERO + (n % 10)) << 24);
}

/** Returns how many decimal digits a safe integer from 0 up has. */
export function digitCount(n: number): number {
  if (n < 1e4) return n < 100 ? (n < 10 ? 1 : 2) : n < 1000 ? 3 : 4;
  if (n < 1e8) return n < 1e6 ? (n < 1e5 ? 5 : 6) : n < 1e7 ? 7 : 8;
  return 8 + digitCount(Math.floor(n / 1e8));
}

/** Puts a safe integer from 0 up as `count` digits, with leading zeros. It may overshoot by three. */
export function putDigits(view: DataView, at: number, n: number, count: number): void {
  if (count > 8) return putManyDigits(view, at, n, count);
  let low = n | 0;
  if (count > 4) {
    const high = (low / 10_000) | 0;
    view.setInt32(at, FOUR_DIGITS[high]! >> (64 - 8 * count), true);
    low -= high * 10_000;
    at += count - 4;
    count = 4;
  }
  view.setInt32(at, FOUR_DIGITS[low]! >> (32 - 8 * count), true);
}

function putManyDigits(view: DataView, at: number, n: number, count: number): void {
  const high = Math.floor(n / 1e8);
  putDigits(view, at, high, count - 8);
  putDigits(view, at + count - 8, n - high * 1e8, 8);
}

/** Puts `text` as UTF-8, and returns the new end. */
export function putText({ bytes, view }: Bytes, at: number, text: string): number {
  const { length } = text;
  if (length === lastLine.length && text === lastLine.text) return putLastLine(view, at);
  if (length >= LONG_TEXT) return at + encodeInto(text, bytes, at);
  let index = 0;
  // Four at a time, since a turn of the loop costs more than a character.
  for (; index + 4 <= length; index += 4) {
    const first = text.charCodeAt(index) | (text.charCodeAt(index + 2) << 16);
    const second = text.charCodeAt(index + 1) | (text.charCodeAt(index + 3) << 16);
    if ((first | second) & NOT_TWO_ASCII) break;
    view.setInt32(at + index, first | (second << 8), true);
  }
  for (; index < length; index++) {
    const unit = text.charCodeAt(index);
    if (unit > LAST_ASCII) return putUnicode(bytes, at + index, text, index);
    bytes[at + index] = unit;
  }
  return at + length;
}

/** Puts short `text` from `index` on. UTF-8 has six bits of a code point in each later byte. */
function putUnicode(bytes: Uint8Array, at: number, text: string, index: number): number {
  for (; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    if (unit >= FIRST_SURROGATE) return at + encodeInto(text.slice(index), bytes, at);
    if (unit <= LAST_ASCII) {
      bytes[at++] = unit;
      continue;
    }
    if (unit <= LAST_TWO_BYTE) bytes[at++] = 0xc0 | (unit >> 6);
    else {
      bytes[at++] = 0xe0 | (unit >> 12);
      bytes[at++] = 0x80 | ((unit >> 6) & 0x3f);
    }
    bytes[at++] = 0x80 | (unit & 0x3f);
  }
  return at;
}

/** Puts `count` copies of `fill`, which is one character as UTF-8. */
export function putFill(bytes: Uint8Array, at: number, fill: Uint8Array, count: number): number {
  for (; count > 0; count--)
    for (let index = 0; index < fill.length; index++) bytes[at++] = fill[index]!;
  return at;
}

/** Puts `mark` between each three of the `count` digits at `at`, and returns the new end. */
export function putMarks(bytes: Uint8Array, at: number, count: number, mark: number): number {
  const end = at + count + (((count - 1) / 3) | 0);
  for (let from = at + count, to = end; from > at + 3; from -= 3, to -= 4) {
    bytes[to - 1] = bytes[from - 1]!;
    bytes[to - 2] = bytes[from - 2]!;
    bytes[to - 3] = bytes[from - 3]!;
    bytes[to - 4] = mark;
  }
  return end;
}
