// The bytes that a reader has read ahead, and its place among them.
import { excerpt } from "../parse/excerpt.js";
import type { ParseError } from "../parse/parse-error.js";
import { errorAt, isSpace } from "../parse/parser.js";
import { allocate } from "./bytes.js";
import { Decoder } from "./decoder.js";
import { IoError } from "./errors.js";
import { lastLine } from "./last-line.js";

const CAPACITY = 64 * 1024;
const MIB = 0x100000;
export const LONGEST_LINE: number = 64 * MIB;
export const MAX_TEXT_BYTES: number = 256 * MIB;
export const MAX_BINARY_BYTES: number = 1024 * MIB;
export const LF = 10;
export const CR = 13;

const BYTE_ORDER_MARKS: [encoding: string, mark: number[]][] = [
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];

/** Waits for input and returns the count of bytes read, which is 0 only at the end. */
export type ByteSource = (bytes: Uint8Array, offset: number, length: number) => number;

/** Returns a source that gives out `unread`, and then ends. */
export function sourceOf(unread: Uint8Array): ByteSource {
  return (bytes, offset, length) => {
    const chunk = unread.subarray(0, length);
    bytes.set(chunk, offset);
    unread = unread.subarray(chunk.length);
    return chunk.length;
  };
}

/** Where the input comes from, for errors. */
export interface InputOrigin {
  /** Completes "cannot read from …". */
  readonly name: string;
  /** The path, if it is a file. */
  readonly file?: string;
  /** Whether the bytes were made from a string, and so are UTF-8 whatever the program says. */
  readonly isText?: boolean | undefined;
}

/**
 * Holds the input as it came, in whatever encoding, so that text and bytes can be read in any mix. A
 * read scans the unread bytes for its end, calls `fill` for as long as that has not arrived, and then
 * takes what it found. An offset counts from `start`, and so stays true across a `fill`.
 */
export class InputBuffer {
  /** Unread input is `bytes[start..end]`. A sentinel `newline` at `end` stops every scan. */
  bytes: Uint8Array;
  start: number = 0;
  end: number;
  source: ByteSource;
  /** If false, a read takes no byte past the line or the bytes that it needs. */
  readsAhead: boolean = true;
  decoder: Decoder = new Decoder();
  /** Whether the input starts with a byte-order mark. Undefined until something is read. */
  hasMark: boolean | undefined = undefined;
  /** What ends a line. It becomes CR once the input has ended with no LF. */
  newline: number = LF;
  /** The line that `start` is on. */
  line: number = 1;
  /** The line of the last text that was taken. */
  lastLine: number = 0;
  /** Whether the last read was a token. A line read then skips a blank remainder of its line. */
  afterToken: boolean = false;
  readonly origin: InputOrigin;
  /** Whether a person types the input at a terminal. */
  readonly isTyped: boolean;
  /** The end was seen, and no caller has been told yet. */
  #hasEnded: boolean = false;
  /** The CRs of line 1 that have left the buffer. They are line endings if no LF ever comes. */
  #droppedCrs: number = 0;

  /** With `unread`, the input starts with those bytes. With no `source`, they are all of it. */
  constructor(
    source: ByteSource | undefined,
    isTyped: boolean,
    origin: InputOrigin,
    unread?: Uint8Array,
  ) {
    this.source = source ?? (() => 0);
    this.isTyped = isTyped;
    this.origin = origin;
    this.end = unread?.length ?? 0;
    this.bytes = allocate(Math.max(this.end, source ? CAPACITY : 0) + 1);
    if (unread) this.bytes.set(unread);
    this.bytes[this.end] = LF;
  }

  get size(): number {
    return this.end - this.start;
  }

  /** Takes on the place, the encoding and the line ending of `other`, to read a part of its input. */
  continueFrom(other: InputBuffer, decoder: Decoder): void {
    this.decoder = decoder;
    this.hasMark = other.hasMark;
    this.line = other.line;
    this.lastLine = other.lastLine;
    this.afterToken = other.afterToken;
    this.setNewline(other.newline);
  }

  /** Drops all that is unread, and lets go of a buffer that has grown. */
  clear(): void {
    this.start = this.end;
    this.hasMark ??= false;
    this.afterToken = false;
    this.#makeRoom();
    this.setNewline(this.newline);
  }

  setNewline(unit: number): void {
    this.newline = this.bytes[this.end] = unit;
  }

  /** At the start of the input, drops a byte-order mark, which then decides the encoding. */
  skipMark(): void {
    while (this.hasMark === undefined) {
      const { bytes, start, size } = this;
      const [encoding, mark] =
        BYTE_ORDER_MARKS.find(([, mark]) =>
          mark.every((byte, at) => at >= size || bytes[start + at] === byte),
        ) ?? [];
      if (mark && size >= mark.length) {
        this.start += mark.length;
        this.decoder = new Decoder(encoding, this.decoder.isLossy);
        this.hasMark = true;
      } else if (!mark || !this.fill()) this.hasMark = false;
    }
  }

  /** Returns the code unit at `offset`, and waits for it if need be. It is -1 past the end. */
  unitAt(offset: number): number {
    const { decoder } = this;
    while (offset + decoder.unitSize > this.size) if (!this.fill()) return -1;
    return decoder.unitAt(this.bytes, this.start + offset);
  }

  /** Returns the offset of the first newline from `offset` on that has arrived, or -1. */
  findNewline(offset: number): number {
    const { bytes, start, end, newline, decoder } = this;
    for (let at = start + offset; (at = bytes.indexOf(newline, at)) < end; at++) {
      const unitStart = at - ((at - start) % decoder.unitSize);
      const isWhole = unitStart + decoder.unitSize <= end;
      if (isWhole && decoder.unitAt(bytes, unitStart) === newline) return unitStart - start;
    }
    return -1;
  }

  /** Counts a code unit in `bytes[from..to]`. */
  count(unit: number, from: number, to: number): number {
    const { bytes, decoder } = this;
    let count = 0;
    for (let at = from; at < to; at += decoder.unitSize)
      if (decoder.unitAt(bytes, at) === unit) count++;
    return count;
  }

  /** Counts the CRs that have been consumed. Call it only on line 1. */
  consumedCrs(): number {
    return this.#droppedCrs + this.count(CR, 0, this.start);
  }

  /** Consumes white space, and returns whether anything follows it. */
  skipSpace(): boolean {
    for (let unit = this.unitAt(0); isSpace(unit); unit = this.unitAt(0)) {
      if (unit === this.newline) this.line++;
      this.start += this.decoder.unitSize;
    }
    return this.start < this.end;
  }

  /**
   * Consumes `length` bytes and returns their text, or throws if it is not valid. `spaceSize` bytes
   * of white space follow them. If those are the line's ending, they are consumed too.
   */
  take(what: "line" | "token", length: number, spaceSize: number): string {
    this.checkLength(what, length);
    const { bytes, start, decoder } = this;
    const endsLine = what === "line" && spaceSize > 0;
    this.start += endsLine ? length + spaceSize : length;
    this.lastLine = endsLine ? this.line++ : this.line;
    const text = decoder.decode(bytes, start, start + length, spaceSize);
    if (decoder.refuses(text, bytes, start, start + length)) throw this.encodingError(text);
    return text;
  }

  /**
   * Returns the line for an error: that of the last text taken, or else of the next. Tokens do not
   * wait to learn whether lines end in CR, so for them this goes by what has arrived.
   */
  lineForError(which: "last" | "next"): number {
    const line = which === "last" ? this.lastLine : this.line;
    const isKnown = this.line > 1 || this.newline === CR || this.findNewline(0) >= 0;
    return isKnown ? line : line + this.consumedCrs();
  }

  /** Returns the words that start an error about `line`. */
  placeOf(line: number): string {
    const { name, file } = this.origin;
    return file === undefined ? `input line ${line}` : `${name}, line ${line}`;
  }

  encodingError(text: string): ParseError {
    const line = this.lineForError("last");
    const encoding = this.decoder.encoding.replace(/^utf-(\d+).*/, "UTF-$1");
    const remedy = this.isTyped
      ? "set the terminal's encoding to UTF-8, or type plain letters"
      : "save the input as UTF-8";
    const hint = this.isTyped
      ? undefined
      : 'to read it as it is, name its encoding, as in reader.setEncoding("windows-1252")';
    const details = { line, text, expected: `${encoding} text`, file: this.origin.file, hint };
    const reason = `${excerpt(text)} is not valid ${encoding}; ${remedy}`;
    return errorAt(this.placeOf(line), reason, details);
  }

  checkLength(what: string, length: number, limit: number = LONGEST_LINE): void {
    if (length <= limit) return;
    throw new IoError(
      `cannot read from ${this.origin.name}: input line ${this.line} holds a ${what} over the limit of ${limit / MIB} MiB`,
      "E2BIG",
    );
  }

  /**
   * Returns `undefined` for the end of the input, and forgets the end, since a terminal can send
   * more after Ctrl-D.
   */
  reportEnd(): undefined {
    this.#hasEnded = false;
    return undefined;
  }

  /**
   * Reads once, and returns false at the end of the input. Without read-ahead, it reads at most
   * `wanted` bytes, or if that is not given, to the end of a line.
   */
  fill(wanted?: number): boolean {
    if (this.#hasEnded) return false;
    this.#makeRoom();
    const { bytes, end } = this;
    const capacity = bytes.length - 1;
    const most = this.readsAhead || this.isTyped ? capacity : wanted;
    try {
      do {
        // A pipe cannot take bytes back, so only reads of one byte can stop at an LF.
        const count = this.source(bytes, this.end, Math.min(most ?? 1, capacity - this.end));
        this.end += count;
        this.#hasEnded = count === 0;
      } while (most === undefined && !this.#hasEnded && this.end < capacity && !this.#endsInLf());
    } finally {
      bytes[this.end] = this.newline;
    }
    return this.end > end;
  }

  /** Moves to where a line read starts, and finds out how lines end if that is not yet known. */
  beginLine(): void {
    this.skipMark();
    if (this.line === 1 && !this.isTyped && this.newline === LF && this.waitForNewline(0) < 0) {
      this.line += this.consumedCrs();
      this.setNewline(CR);
    }
    // After a token, a line starts past the spaces, and past the line's end if nothing else is left.
    while (this.afterToken) {
      const unit = this.unitAt(0);
      if (isSpace(unit)) this.start += this.decoder.unitSize;
      if (unit === this.newline) this.line++;
      this.afterToken = isSpace(unit) && unit !== this.newline;
    }
  }

  /** Waits for the newline of the line at `offset`, and returns its offset, or -1 if the input ends first. */
  waitForNewline(offset: number): number {
    for (let from = offset; ;) {
      const end = this.findNewline(from);
      if (end >= 0) return end;
      // The last byte may prove to be half of a newline, or the CR of a CRLF.
      from = Math.max(offset, this.size - 1);
      this.checkLength("line", from - offset);
      if (!this.fill()) return -1;
    }
  }

  /** Waits for the white space that ends a token, and returns its offset, or -1 if the input ends first. */
  waitForSpace(): number {
    const { decoder } = this;
    const { unitSize } = decoder;
    for (let offset = 0; ;) {
      const { bytes, start, size } = this;
      for (; offset + unitSize <= size; offset += unitSize)
        if (isSpace(decoder.unitAt(bytes, start + offset))) return offset;
      this.checkLength("token", offset);
      if (!this.fill()) return -1;
    }
  }

  /** Waits until `count` bytes are unread, or the input ends. `method` is for the error at `limit`. */
  fillTo(count: number, limit: number, method: string): void {
    while (this.size < count && this.size <= limit && this.fill(count - this.size));
    if (Math.min(count, this.size) <= limit) return;
    const { name } = this.origin;
    const owner = name === "stdin" ? "stdin." : "";
    throw new IoError(
      `cannot read from ${name}: what is left is over the limit of ${limit / MIB} MiB for ${owner}${method}(); read it with ${owner}lines()`,
      "E2BIG",
    );
  }

  #endsInLf(): boolean {
    const { unitSize } = this.decoder;
    return this.size % unitSize === 0 && this.unitAt(this.size - unitSize) === LF;
  }

  /** Moves the unread bytes to the front. The buffer doubles when it is full, and shrinks when empty. */
  #makeRoom(): void {
    lastLine.length = -1;
    if (this.line === 1) this.#droppedCrs = this.consumedCrs();
    const { bytes: old, size } = this;
    if (size === old.length - 1)
      this.bytes = allocate(Math.min(2 * size, MAX_BINARY_BYTES + CAPACITY) + 1);
    else if (size === 0 && old.length > CAPACITY + 1) this.bytes = allocate(CAPACITY + 1);
    if (this.bytes !== old || this.start > 0) this.bytes.set(old.subarray(this.start, this.end));
    this.start = 0;
    this.end = size;
  }
}
