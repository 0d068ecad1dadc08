import { fillDigits, FOUR_DIGITS, putUnicode, type Bytes } from "../format/bytes.js";
import { putDecimal } from "../format/put.js";
import {
  ENTRY_WORDS,
  entryOf,
  IS_LITTLE_ENDIAN,
  noteMiss,
  recentSizes,
  recentTexts,
  recentWords,
  SHORT_TEXT,
} from "../format/recent.js";
import { encodeInto } from "./bytes.js";
import { LITERAL_SIZE, literalTexts, literalWords, mayRemember } from "./literals.js";

/** For longer text, the native encoder is worth its call. */
const LONG_TEXT = 22;

/**
 * Bytes, and the quick ways to add to them. This is the hot path. Each method is flat, since a call
 * costs as much as the copy.
 */
export abstract class ByteBuffer implements Bytes {
  length: number = 0;
  readonly bytes: Uint8Array;
  limit: number = 0;
  readonly view: DataView;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  /** Takes a number as its digits. */
  write(data: string | Uint8Array | number): void {
    let at = this.length;
    if (typeof data === "string") {
      const { bytes } = this;
      const { length } = data;
      if (at + 3 * length + 8 > this.limit) return this.writeAny(data);
      if (length > 2 && length <= SHORT_TEXT) {
        const entry = entryOf(data);
        if (recentTexts[entry] === data) {
          const end = (this.length = at + recentSizes[entry]!);
          for (let word = entry * ENTRY_WORDS; at < end; at += 8)
            this.view.setFloat64(at, recentWords[word++]!, IS_LITTLE_ENDIAN);
          return;
        }
        noteMiss(data);
      }
      if (length > LONG_TEXT) return void (this.length = at + encodeInto(data, bytes, at));
      for (let index = 0; index < length; index++) {
        const unit = data.charCodeAt(index);
        if (unit > 127) return void (this.length = putUnicode(bytes, at + index, data, index));
        bytes[at + index] = unit;
      }
      this.length = at + length;
    } else if (
      typeof data === "number" &&
      (data | 0) === data &&
      data > -0x80000000 &&
      at + 16 <= this.limit
    ) {
      const { view } = this;
      if (FOUR_DIGITS[0] === 0) fillDigits();
      if (data < 0) view.setUint8(at++, 45);
      const low = Math.abs(data) | 0;
      const middle = (low / 10_000) | 0;
      const high = (middle / 10_000) | 0;
      const first = high || middle || low;
      const digits = first < 100 ? (first < 10 ? 1 : 2) : first < 1000 ? 3 : 4;
      view.setInt32(at, FOUR_DIGITS[first]! >> (32 - 8 * digits), true);
      at += digits;
      if (high > 0) view.setInt32((at += 4) - 4, FOUR_DIGITS[middle - high * 10_000]!, true);
      if (middle > 0) view.setInt32((at += 4) - 4, FOUR_DIGITS[low - middle * 10_000]!, true);
      this.length = at;
    } else this.writeOther(data);
  }

  /** As `write`, but small enough to inline, and with literals alone `===` compares pointers. */
  writeLiteral(text: string): void {
    const size = text.length;
    const at = this.length;
    let entry = 2 * size;
    if (
      size > LITERAL_SIZE ||
      at + LITERAL_SIZE > this.limit ||
      (literalTexts[entry] !== text && literalTexts[++entry] !== text)
    ) {
      return this.writeNew(text);
    }
    this.view.setFloat64(at, literalWords[entry]!, IS_LITTLE_ENDIAN);
    this.length = at + size;
  }

  private writeOther(data: Uint8Array | number): void {
    if (typeof data !== "number") return this.writeAny(data);
    if (!Number.isSafeInteger(data) || !putDecimal(this, data, 0, 0, "", "", false))
      this.writeAny(String(data));
  }

  private writeNew(text: string): void {
    if (text.length <= LITERAL_SIZE) mayRemember(text);
    this.write(text);
  }

  protected abstract writeAny(data: string | Uint8Array): void;
}
