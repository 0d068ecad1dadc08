// Everyday values straight into bytes. This is the hot path, where a call costs as much as the
// work, so each function is flat. Each gives false, and adds nothing, if it lacks the room.
import { fillDigits, FOUR_DIGITS, putFill, putUnicode, type Bytes } from "./bytes.js";
import { CAPITALS, Field, PREFIX } from "./field.js";
import { codePointsIn, fillAfterNumber, fillAfterText, type Align } from "./layout.js";
import {
  ENTRY_WORDS,
  entryOf,
  IS_LITTLE_ENDIAN,
  noteMiss,
  recentSizes,
  recentTexts,
  recentWidths,
  recentWords,
  SHORT_TEXT,
} from "./recent.js";

type Put<Value> = (
  out: Bytes,
  value: Value,
  option: number,
  width: number,
  align: Align,
  fill: string,
  sign: boolean,
) => boolean;

/** The most that a number takes: 53 binary digits, a sign and a prefix, and some scratch. */
const NUMBER_ROOM = 64;
const PLUS = 43;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;

const putText: Put<string> = (out, text, _, width, align, fill) => {
  const { length } = text;
  let at = out.length;
  if (at + 3 * length + 4 * width + 8 > out.limit) return false;
  const isShort = length > 0 && length <= SHORT_TEXT;
  const entry = isShort ? entryOf(text) : 0;
  const isRecent = isShort && recentTexts[entry] === text;
  const missing = isRecent
    ? width - recentWidths[entry]!
    : length < 2 * width
      ? width - codePointsIn(text)
      : 0;
  const after = missing > 0 ? fillAfterText(missing, align) : 0;
  if (missing > after) at = putFill(out, at, fill, missing - after);
  if (isRecent) {
    const end = at + recentSizes[entry]!;
    for (let word = entry * ENTRY_WORDS; at < end; at += 8)
      out.view.setFloat64(at, recentWords[word++]!, IS_LITTLE_ENDIAN);
    at = end;
  } else {
    if (isShort) noteMiss(text);
    at = putUnicode(out.bytes, at, text, 0);
  }
  out.length = after > 0 ? putFill(out, at, fill, after) : at;
  return true;
};

/** A safe integer, whose last `places` digits stand after a point. -0 keeps its sign. */
export const putDecimal: Put<number> = (out, value, places, width, align, fill, sign) => {
  const { bytes, view } = out;
  let at = out.length;
  if (at + 4 * width + NUMBER_ROOM > out.limit) return false;
  if (FOUR_DIGITS[0] === 0) fillDigits();
  const head = value < 0 || (value === 0 && 1 / value < 0) ? MINUS : sign ? PLUS : 0;
  const magnitude = Math.abs(value);
  // In two halves, since arithmetic on doubles is slow.
  const high = magnitude < 1e8 ? 0 : Math.floor(magnitude / 1e8) | 0;
  let rest = (magnitude - high * 1e8) | 0;
  const top = high > 0 ? high : rest;
  let digits =
    top < 1e4
      ? top < 100
        ? top < 10
          ? 1
          : 2
        : top < 1e3
          ? 3
          : 4
      : top < 1e6
        ? top < 1e5
          ? 5
          : 6
        : top < 1e7
          ? 7
          : 8;
  if (high > 0) digits += 8;
  if (digits <= places) digits = places + 1;
  const missing = width - digits - (head > 0 ? 1 : 0) - (places > 0 ? 1 : 0);
  let after = 0;
  if (missing > 0 && align === "0") digits += missing;
  else if (missing > 0) {
    after = fillAfterNumber(missing, align);
    at = putFill(out, at, fill, missing - after);
  }
  if (head > 0) bytes[at++] = head;
  const start = at;
  let end = (at += digits);
  for (let group = 0; end - start >= 4; end -= 4) {
    const next = (rest / 10_000) | 0;
    view.setInt32(end - 4, FOUR_DIGITS[rest - next * 10_000]!, true);
    rest = next;
    if (++group === 2) rest = high;
  }
  for (let word = FOUR_DIGITS[rest]!; end > start; word <<= 8) bytes[--end] = word >> 24;
  if (places > 0) {
    for (end = at++; places > 0; places--, end--) bytes[end] = bytes[end - 1]!;
    bytes[end] = POINT;
  }
  out.length = after > 0 ? putFill(out, at, fill, after) : at;
  return true;
};

/** A safe integer in base 2, 8 or 16. */
const putRadix: Put<number> = (out, value, option, width, align, fill, sign) => {
  const { bytes } = out;
  let at = out.length;
  if (at + 4 * width + NUMBER_ROOM > out.limit) return false;
  const bits = option & 7;
  const magnitude = Math.abs(value);
  // In two parts, of which the lower has 24 bits, a multiple of every digit's.
  const high = magnitude < 2 ** 24 ? 0 : Math.floor(magnitude / 2 ** 24) | 0;
  let rest = magnitude & 0xffffff;
  const used = high > 0 ? 56 - Math.clz32(high) : 32 - Math.clz32(rest | 1);
  let digits = bits === 4 ? (used + 3) >> 2 : bits === 3 ? ((used + 2) / 3) | 0 : used;
  const head = value < 0 ? MINUS : sign ? PLUS : 0;
  const missing = width - digits - (head > 0 ? 1 : 0) - (option & PREFIX ? 2 : 0);
  let after = 0;
  if (missing > 0 && align === "0") digits += missing;
  else if (missing > 0) {
    after = fillAfterNumber(missing, align);
    at = putFill(out, at, fill, missing - after);
  }
  if (head > 0) bytes[at++] = head;
  if (option & PREFIX) {
    bytes[at++] = ZERO;
    bytes[at++] = bits === 4 ? 120 : bits === 3 ? 111 : 98;
  }
  const toLetters = option & CAPITALS ? 7 : 39;
  const mask = (1 << bits) - 1;
  for (let end = at + digits, done = 0; end > at;) {
    const digit = rest & mask;
    bytes[--end] = ZERO + digit + (((9 - digit) >> 31) & toLetters);
    rest = (done += bits) === 24 ? high : rest >> bits;
  }
  at += digits;
  out.length = after > 0 ? putFill(out, at, fill, after) : at;
  return true;
};

const BY_KIND: readonly Put<never>[] = [putText, putDecimal, putRadix];

export function putField(out: Bytes, field: Field): boolean {
  return BY_KIND[field.kind]!(
    out,
    field.value as never,
    field.option,
    field.width,
    field.align,
    field.fill,
    field.sign,
  );
}

/** The field is passed no further, so where V8 inlines this it need not allocate one. */
export function writeField(out: Bytes & { write(text: string): void }, field: Field): void {
  const { kind, value, option, width, align, fill, sign } = field;
  if (BY_KIND[kind]!(out, value as never, option, width, align, fill, sign)) return;
  out.write(new Field(kind, value, option, width, align, fill, sign).toString());
}
