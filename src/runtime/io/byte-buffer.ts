import { allocate, byteLength, encodeInto } from "./bytes.js";
import {
  ENTRY_SIZE,
  LITERAL_ENTRIES,
  fourDigits,
  IS_LITTLE_ENDIAN,
  recentSizes,
  recentTexts,
  recentWords,
  remember,
  SHORT_TEXT,
} from "./encoded.js";

/**
 * Bytes, and the quick ways to add to them. This is the hot path: each method is flat, since
 * a call costs as much as the copy. They write whole words, and may overshoot into free room.
 */
export abstract class ByteBuffer {
  length: number = 0;
  protected readonly bytes: Uint8Array;
  /** The quick ways are open while `length` is below this. */
  private readonly limit: number;
  private readonly view: DataView;
  private misses: number = 0;

  constructor(capacity: number) {
    this.bytes = allocate(capacity);
    this.limit = capacity - ENTRY_SIZE;
    this.view = new DataView(this.bytes.buffer, this.bytes.byteOffset, capacity);
  }

  /** Takes a number as its digits. */
  write(data: string | Uint8Array | number): void {
    const { view } = this;
    let at = this.length;
    if (at < this.limit && typeof data === "string" && data.length <= SHORT_TEXT) {
      const entry = data.length;
      if (recentTexts[entry] !== data) return this.writeNew(data);
      const end = at + recentSizes[entry]!;
      for (let word = entry << 4; at < end; at += 8) {
        view.setFloat64(at, recentWords[word++]!, IS_LITTLE_ENDIAN);
      }
      this.length = end;
    } else if (at < this.limit && typeof data === "number" && (data | 0) === data && data >= 0) {
      const middle = (data / 10_000) | 0;
      const high = (middle / 10_000) | 0;
      const first = high || middle || data;
      const digits = first < 100 ? (first < 10 ? 1 : 2) : first < 1000 ? 3 : 4;
      view.setInt32(at, fourDigits[first]! >> (32 - 8 * digits), true);
      at += digits;
      if (high > 0) view.setInt32((at += 4) - 4, fourDigits[middle - high * 10_000]!, true);
      if (middle > 0) view.setInt32((at += 4) - 4, fourDigits[data - middle * 10_000]!, true);
      this.length = at;
    } else this.writeAny(typeof data === "number" ? String(data) : data);
  }

  /** As `write`, but small enough to inline, and with literals alone `===` compares pointers. */
  writeLiteral(text: string): void {
    const size = text.length;
    const entry = LITERAL_ENTRIES + size;
    const at = this.length;
    if (size > 8 || recentTexts[entry] !== text || at >= this.limit) return this.writeOther(text);
    this.view.setFloat64(at, recentWords[entry << 4]!, IS_LITTLE_ENDIAN);
    this.length = at + size;
  }

  private writeOther(text: string): void {
    if (text.length <= 8 && this.isTimeToRemember() && byteLength(text) === text.length) {
      remember(text, LITERAL_ENTRIES + text.length);
    }
    this.write(text);
  }

  private writeNew(text: string): void {
    const { bytes, length: start } = this;
    let size = 0;
    for (; size < text.length; size++) {
      const unit = text.charCodeAt(size);
      if (unit > 127) break;
      bytes[start + size] = unit;
    }
    this.length = start + (size < text.length ? encodeInto(text, bytes, start) : size);
    if (this.isTimeToRemember()) remember(text, text.length);
  }

  /** Seldom, so that text that never repeats pays little, and two texts do not fight over an entry. */
  private isTimeToRemember(): boolean {
    this.misses = (this.misses + 1) % 251;
    return this.misses === 0;
  }

  protected abstract writeAny(data: string | Uint8Array): void;
}
