import { excerpt } from "../parse/excerpt.js";
import type { ParseError } from "../parse/parse-error.js";
import { errorAt, isSpace } from "../parse/parser.js";
import { EXACT_DIGITS } from "../parse/scalars.js";
import { allocate, asciiLength, byteLength, decode } from "./bytes.js";
import { charsetOf, UTF8, type Charset } from "./charset.js";
import { Decoder, type DecoderState, type Source } from "./decoder.js";
import { IoError } from "./errors.js";
import { COPY_STEP, lastLine } from "./last-line.js";
import { looksLikeUtf16 } from "./unmarked-utf16.js";

const CAPACITY = 64 * 1024;
const MIB = 1024 * 1024;
export const LONGEST_LINE: number = 64 * MIB;
const MAX_TEXT_BYTES = 256 * MIB;
const MAX_BINARY_BYTES = 1024 * MIB;
/** After this many lines in a row, more are likely to follow. */
const LINES_BEFORE_BATCHING = 16;
const LF = 10;
const CR = 13;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const NINE = 57;
/** A batch outlives each minor garbage collection, and a larger one would make V8 grow its heap. */
const BATCH_BYTES = 4096;
/** How far a batch goes past a long run of ASCII. */
const MIXED_BATCH_BYTES = 256;
/** The most bytes that are examined for UTF-16 with no byte-order mark, and the fewest to rule it out. */
const MAX_SAMPLE = 1024;
const MIN_SAMPLE = 8;
/** The `revision` of this release's reader: see `SharedReader`. */
export const READER_REVISION = 2;

/** Where the input comes from, for errors. */
export interface Origin {
  /** Completes "cannot read from …". */
  readonly name: string;
  /** The path, if it is a file. */
  readonly file?: string;
  /** Whether the bytes were made from a string, and so are UTF-8 whatever the program says. */
  readonly isText?: boolean | undefined;
}

function countOf(byte: number, bytes: Uint8Array): number {
  let count = 0;
  for (let at = bytes.indexOf(byte); at >= 0; at = bytes.indexOf(byte, at + 1)) count++;
  return count;
}

/** Replaces `byte` in place, and returns whether there was one. */
function replaceAll(bytes: Uint8Array, byte: number, replacement: number): boolean {
  const first = bytes.indexOf(byte);
  for (let at = first; at >= 0; at = bytes.indexOf(byte, at + 1)) bytes[at] = replacement;
  return first >= 0;
}

/**
 * Splits input into lines and tokens, over one buffer. A read takes these steps:
 * 1. Scan the unread bytes, `bytes[start..end]`, for the end of the line or token.
 * 2. If the scan reaches `end`, `fill` reads more through the `Decoder`, and the scan goes on.
 * 3. `take` decodes the bytes, checks that they were valid, and moves `start` past them.
 *
 * Two fast paths skip step 3. `nextDecimal`, `nextInteger` and `nextIntegers` parse numbers
 * straight from the bytes. After a run of lines, `nextLine` decodes many at once into `batch`; any
 * other kind of read first puts the unread ones back. It also notes each line in `lastLine` of
 * last-line.ts, for a print to copy.
 *
 * Every scan looks for LF alone. If the input ends without one, `settleLineEnding` rewrites its CRs.
 *
 * Copies of the runtime share the reader, and release c59e580 uses its public members, so those
 * cannot be renamed.
 */
export class Reader {
  /** The line number of the last line or token returned. */
  lastLine: number = 0;
  /** If false, a read takes no byte past the line that it needs. */
  readsAhead: boolean = true;
  /** Tells this reader from those of older releases: see `SharedReader`. */
  readonly revision: number = READER_REVISION;
  readonly origin: Origin;
  /** Whether the input is interactive: a person types it at a terminal, and can be asked again. */
  readonly isTyped: boolean;
  private readonly decoder: Decoder;
  /** Unread input is `bytes[start..end]`. A sentinel newline at `end` stops every scan. */
  private bytes: Uint8Array = allocate(CAPACITY + 1).fill(LF, 0, 1);
  private start: number = 0;
  private end: number = 0;
  private line: number = 1;
  /**
   * Whether the last read was a token. The next line read then skips a blank remainder of its line.
   */
  private afterToken: boolean = false;
  /** The end was seen, and no caller has been told yet. */
  private ended: boolean = false;
  /** Lines read since anything else was. */
  private consecutiveLines: number = 0;
  /** Whole lines from just before `start`, decoded at once. Those from `batchAt` on are unread. */
  private batch: string = "";
  private batchAt: number = 0;
  /** The bytes of the batch, and how many of the first are known to be ASCII. */
  #batchView: DataView | undefined = undefined;
  #asciiInBatch: number = 0;
  /** The CRs of line 1 that have left the buffer. They are line endings if no LF ever comes. */
  private droppedCrs: number = 0;
  /** Whether each LF among the unread bytes stands for a CR of the input. */
  private hasRewrittenCrs: boolean = false;
  /** Whether the input is UTF-16 with no byte-order mark. Undefined until enough has been seen. */
  private isUnmarkedUtf16: boolean | undefined = undefined;
  /** The last line that `endsAfterBlankLines` found text on, so that it scans no line twice. */
  private lineWithText: number = 0;
  /** What `setEncoding` chose. */
  private chosenCharset: Charset = UTF8;
  private isLossy: boolean = false;

  constructor(source: Source, isTyped: boolean = false, origin: Origin = { name: "stdin" }) {
    this.decoder = new Decoder(source);
    this.isTyped = isTyped;
    this.origin = origin;
  }

  /**
   * Starts where another reader of the same source has got to. Without the state of its `decoder`,
   * the rest is taken to be UTF-8.
   */
  continueFrom(
    unread: Uint8Array,
    line: number,
    afterToken: boolean,
    decoder?: DecoderState,
  ): void {
    if (decoder) this.decoder.continueFrom(decoder);
    this.#setUnread(decoder ? unread : this.decoder.stop(unread));
    this.line = line;
    this.afterToken = afterToken;
  }

  /** Decodes what is still unread by `encoding`, a standard name. With `isLossy`, none is refused. */
  setEncoding(encoding: string, isLossy: boolean): void {
    this.#endBatching();
    if (!this.isTyped && !this.origin.isText) {
      this.decoder.expect(encoding);
      this.chosenCharset = charsetOf(encoding);
    }
    this.isLossy = isLossy;
  }

  /** Returns the next line without its LF or CRLF, or `undefined` at the end of the input. */
  nextLine(): string | undefined {
    const { batch, batchAt } = this;
    if (batchAt === batch.length) return this.#decodeBatch() ? this.nextLine() : this.#readLine();
    const end = batch.indexOf("\n", batchAt);
    this.batchAt = end + 1;
    this.lastLine = this.line++;
    const text = batch.slice(
      batchAt,
      end > batchAt && batch.charCodeAt(end - 1) === CR ? end - 1 : end,
    );
    if (end <= this.#asciiInBatch && text.length >= COPY_STEP) {
      lastLine.length = text.length;
      lastLine.text = text;
      lastLine.view = this.#batchView;
      lastLine.start = batchAt;
    }
    return text;
  }

  /** As `nextLine`, but with the line's own ending, if it has one. */
  nextRawLine(): string | undefined {
    const { batch, batchAt } = this;
    if (batchAt < batch.length) {
      this.batchAt = batch.indexOf("\n", batchAt) + 1;
      this.lastLine = this.line++;
      return batch.slice(batchAt, this.batchAt);
    }
    if (!this.hasRewrittenCrs && this.#decodeBatch()) return this.nextRawLine();
    const text = this.#readLine();
    if (text === undefined || this.line === this.lastLine) return text;
    if (this.hasRewrittenCrs) return `${text}\r`;
    return text + (this.bytes[this.start - 2] === CR ? "\r\n" : "\n");
  }

  /** Returns a reader of what is still unread here, which stays so. It is valid until the next read here. */
  peek(): Reader {
    this.#endBatching();
    let offset = 0;
    const source: Source = (bytes, at, length) => {
      if (this.start + offset === this.end && !this.#fill()) return 0;
      const chunk = this.bytes.subarray(this.start + offset, this.end).subarray(0, length);
      bytes.set(chunk, at);
      offset += chunk.length;
      return chunk.length;
    };
    const ahead = new Reader(source, this.isTyped, this.origin);
    ahead.continueFrom(new Uint8Array(), this.line, this.afterToken);
    ahead.lastLine = this.lastLine;
    ahead.chosenCharset = this.#charset;
    ahead.isLossy = this.isLossy;
    return ahead;
  }

  /**
   * As `nextLine`, but reads from `source`. If that throws, nothing is lost, and the call can be
   * repeated.
   */
  nextLineFrom(source: Source): string | undefined {
    const own = this.decoder.source;
    this.decoder.source = source;
    try {
      return this.nextLine();
    } finally {
      this.decoder.source = own;
    }
  }

  /** Returns the next run of non-space characters, or `undefined` at the end of the input. */
  nextToken(): string | undefined {
    if (!this.#skipSpace()) return this.#reportEnd();
    let length = 0;
    do {
      const { bytes, start } = this;
      while (!isSpace(bytes[start + length]!)) length++;
      this.#checkLength("token", length);
    } while (this.start + length === this.end && this.#fill());
    this.afterToken = true;
    return this.#take("token", length, 0);
  }

  /**
   * Reads the next token if it is a short plain decimal, without making a string. Otherwise it
   * returns `undefined`, and leaves the token for `nextToken`.
   */
  nextDecimal(): number | undefined {
    if (!this.#skipSpace()) return undefined;
    const bytes = this.bytes;
    const negative = bytes[this.start] === MINUS;
    const first = negative ? this.start + 1 : this.start;
    let at = first;
    let value = 0;
    let byte = bytes[at]!;
    for (; byte >= ZERO && byte <= NINE; byte = bytes[++at]!) value = value * 10 + (byte - ZERO);
    if (at === first) return undefined;
    if (byte === POINT) {
      let scale = 1;
      for (byte = bytes[++at]!; byte >= ZERO && byte <= NINE; byte = bytes[++at]!) {
        value = value * 10 + (byte - ZERO);
        scale *= 10;
      }
      value /= scale;
    }
    if (at - first > EXACT_DIGITS || at === this.end || !isSpace(byte)) return undefined;
    this.start = at;
    this.afterToken = true;
    return negative ? -value : value;
  }

  /** The same for a whole number in this range. */
  nextInteger(min: number, max: number): number | undefined {
    if (!this.#skipSpace()) return undefined;
    const bytes = this.bytes;
    const negative = bytes[this.start] === MINUS;
    const first = negative ? this.start + 1 : this.start;
    let at = first;
    let value = 0;
    let byte = bytes[at]!;
    for (; byte >= ZERO && byte <= NINE; byte = bytes[++at]!) value = value * 10 + (byte - ZERO);
    if (negative) value = 0 - value;
    if (at === first || at === this.end || !isSpace(byte) || value < min || value > max)
      return undefined;
    this.start = at;
    this.afterToken = true;
    return value;
  }

  /**
   * Reads plain integers in this range into `values[from..to]`, and returns the index after the
   * last. It stops before any other token, and before one that may not have arrived whole.
   */
  nextIntegers(values: unknown[], from: number, to: number, min: number, max: number): number {
    if (this.consecutiveLines > 0) this.#endBatching();
    const { bytes, end } = this;
    let { start, line } = this;
    let index = from;
    for (; index < to; index++) {
      let at = start;
      let byte = bytes[at]!;
      let lineOfToken = line;
      for (; at < end && isSpace(byte); byte = bytes[++at]!) if (byte === LF) lineOfToken++;
      const negative = byte === MINUS;
      if (negative) byte = bytes[++at]!;
      const first = at;
      let value = 0;
      for (; byte >= ZERO && byte <= NINE; byte = bytes[++at]!) value = value * 10 + (byte - ZERO);
      if (negative) value = 0 - value;
      if (at === first || at === end || !isSpace(byte) || value < min || value > max) break;
      values[index] = value;
      start = at;
      line = lineOfToken;
    }
    this.start = start;
    this.line = line;
    if (index > from) this.afterToken = true;
    return index;
  }

  /** Skips spaces, and returns whether the input ends there. */
  endsBeforeToken(): boolean {
    if (this.#skipSpace()) return false;
    this.#reportEnd();
    return true;
  }

  /** Returns whether only blank lines remain. It consumes them if so, and otherwise nothing. */
  endsAfterBlankLines(): boolean {
    if (this.line <= this.lineWithText) return false;
    this.#endBatching();
    let [length, line] = [0, this.line];
    while (this.start + length < this.end || this.#fill()) {
      const byte = this.bytes[this.start + length++]!;
      if (byte === LF) line++;
      if (isSpace(byte) && length <= LONGEST_LINE) continue;
      this.lineWithText = line;
      return false;
    }
    [this.start, this.line] = [this.end, line];
    this.#reportEnd();
    return true;
  }

  /**
   * Returns the line for an error: that of the last text returned, or else of the next. Tokens do
   * not wait to learn whether lines end in CR, so for them this goes by what has arrived.
   */
  lineForError(which: "last" | "next"): number {
    const line = which === "last" ? this.lastLine : this.line;
    if (this.line > 1 || this.bytes.indexOf(LF, this.start) < this.end) return line;
    return line + this.#consumedCrs();
  }

  /** Returns the words that start an error about `line`. */
  placeOf(line: number): string {
    const { name, file } = this.origin;
    return file === undefined ? `input line ${line}` : `${name}, line ${line}`;
  }

  /** Reads all remaining input as text. */
  restAsText(): string {
    const rest = this.#fillToEnd("text", MAX_TEXT_BYTES);
    const text = this.#charset.decode(rest, 0, rest.length);
    const isInvalid = text.includes("\ufffd") && this.#refuses(text, rest);
    const isUtf16 = rest.length > 0 && this.#detectUnmarkedUtf16(isInvalid);
    this.#reportEnd();
    if (isUtf16) throw this.#encodingError(text, this.line);
    if (isInvalid) {
      // Found by lines, for the error that names one. The input stays, for `restAsBytes`.
      const lines = new Reader(() => 0, this.isTyped, this.origin);
      lines.continueFrom(rest, this.line, false);
      lines.chosenCharset = this.#charset;
      while (lines.nextLine() !== undefined);
    }
    this.#setUnread(new Uint8Array());
    return text;
  }

  /** Reads all remaining input, undecoded. */
  restAsBytes(): Uint8Array {
    this.#restoreUnread();
    this.#setUnread(this.decoder.stop(this.bytes.subarray(this.start, this.end)));
    const rest = new Uint8Array(this.#fillToEnd("bytes", MAX_BINARY_BYTES));
    this.#reportEnd();
    this.#setUnread(new Uint8Array());
    return rest;
  }

  /** Drops what is left of a line whose token was refused, as far as it has arrived. */
  discardRestOfLine(): void {
    if (this.afterToken) this.start = this.bytes.indexOf(LF, this.start);
  }

  /**
   * Reads up to the first LF, which a line read would wait for anyway. If the input ends first, its
   * lines end in CR, and the unread ones are rewritten to end in LF.
   */
  #settleLineEnding(): void {
    let length = 0;
    do {
      length = this.bytes.indexOf(LF, this.start + length) - this.start;
      if (this.start + length < this.end) return;
      this.#checkLength("line", length - 1);
    } while (this.#fill());
    this.line += this.#consumedCrs();
    this.hasRewrittenCrs = replaceAll(this.bytes.subarray(this.start, this.end), CR, LF);
  }

  #consumedCrs(): number {
    return this.droppedCrs + countOf(CR, this.bytes.subarray(0, this.start));
  }

  /** Makes the unread bytes what the decoder returned, with no batch and no rewritten CR. */
  #restoreUnread(): void {
    this.#endBatching();
    if (this.hasRewrittenCrs) replaceAll(this.bytes.subarray(this.start, this.end), LF, CR);
    this.hasRewrittenCrs = false;
  }

  #readLine(): string | undefined {
    if (this.line === 1 && !this.isTyped) this.#settleLineEnding();
    if (this.afterToken) this.#skipTrailingSpace();
    let length = 0;
    for (;;) {
      length = this.bytes.indexOf(LF, this.start + length) - this.start;
      if (this.start + length < this.end) break;
      // The last byte may prove to be the CR of a CRLF.
      this.#checkLength("line", length - 1);
      if (!this.#fill()) return length === 0 ? this.#reportEnd() : this.#take("line", length, 0);
    }
    const ending = length > 0 && this.bytes[this.start + length - 1] === CR ? 2 : 1;
    return this.#take("line", length + 1 - ending, ending);
  }

  /** Decodes many lines in one call, and returns whether it did. */
  #decodeBatch(): boolean {
    const { bytes, start } = this;
    if (this.consecutiveLines++ < LINES_BEFORE_BATCHING || start === this.end) return false;
    if (this.isUnmarkedUtf16 || this.#charset !== UTF8) return false;
    let end = Math.min(this.end, start + BATCH_BYTES);
    this.#batchView = new DataView(bytes.buffer, bytes.byteOffset + start);
    const ascii = (this.#asciiInBatch = asciiLength(this.#batchView, end - start));
    // V8 decodes all that follows a byte outside ASCII the slow way, so a batch ends soon after a rare one.
    if (ascii > MIXED_BATCH_BYTES) end = Math.min(end, start + ascii + MIXED_BATCH_BYTES);
    while (end > start && bytes[end - 1] !== LF) end--;
    const batch = decode(bytes, start, end);
    if (batch === "") return false;
    if (batch.includes("\ufffd")) {
      this.consecutiveLines = 0;
      return false;
    }
    this.batch = batch;
    this.batchAt = 0;
    this.start = end;
    return true;
  }

  /** Puts the unread part of the batch back. */
  #endBatching(): void {
    if (this.batchAt < this.batch.length) this.start -= byteLength(this.batch.slice(this.batchAt));
    this.batch = "";
    this.batchAt = this.consecutiveLines = 0;
  }

  #skipSpace(): boolean {
    if (this.consecutiveLines > 0) this.#endBatching();
    do {
      const { bytes, end } = this;
      let at = this.start;
      for (; at < end && isSpace(bytes[at]!); at++) if (bytes[at] === LF) this.line++;
      this.start = at;
      if (at < end) return true;
    } while (this.#fill());
    return false;
  }

  /** Skips the spaces after a token, and the line's end if nothing else stands before it. */
  #skipTrailingSpace(): void {
    while (this.start < this.end || this.#fill()) {
      const byte = this.bytes[this.start]!;
      if (!isSpace(byte)) break;
      this.start++;
      if (byte === LF) {
        this.line++;
        break;
      }
    }
    this.afterToken = false;
  }

  /**
   * Consumes `length` bytes and a line ending of `ending` bytes, and returns the text. Throws if it
   * is not valid.
   */
  #take(what: string, length: number, ending: number): string {
    this.#checkLength(what, length);
    const { bytes, start } = this;
    this.start += length + ending;
    this.lastLine = this.line;
    if (ending > 0) this.line++;
    const text = this.#charset.decode(bytes, start, start + length);
    const isInvalid =
      text.includes("\ufffd") && this.#refuses(text, bytes.subarray(start, start + length));
    if (this.#detectUnmarkedUtf16(isInvalid) || isInvalid)
      throw this.#encodingError(text, this.lineForError("last"));
    return text;
  }

  get #charset(): Charset {
    return this.decoder.hasMark ? UTF8 : this.chosenCharset;
  }

  /** Whether `text`, which holds a U+FFFD, is an error. */
  #refuses(text: string, bytes: Uint8Array): boolean {
    return !this.isLossy && !this.#charset.isValid(text, bytes);
  }

  /** Judges by the bytes that have arrived, and so never waits. */
  #detectUnmarkedUtf16(isInvalid: boolean): boolean {
    if (this.isUnmarkedUtf16 !== undefined) return this.isUnmarkedUtf16;
    if (this.isTyped || this.decoder.encoding !== "utf8") return (this.isUnmarkedUtf16 = false);
    const bytes = this.bytes.subarray(0, Math.min(this.end, MAX_SAMPLE));
    const isUtf16 = looksLikeUtf16({ bytes, isComplete: this.ended, isInvalid });
    if (isUtf16 || bytes.length >= MIN_SAMPLE) this.isUnmarkedUtf16 = isUtf16;
    return isUtf16;
  }

  #encodingError(text: string, line: number): ParseError {
    const encoding = this.decoder.encoding === "utf8" ? this.#charset.name : "UTF-16";
    const fault = this.isUnmarkedUtf16
      ? "looks like UTF-16 with no byte-order mark"
      : `is not valid ${encoding}`;
    const example = this.isUnmarkedUtf16 ? '"utf-16le"' : '"latin1", { lossy: true }';
    const advice = this.isTyped
      ? "set the terminal's encoding to UTF-8, or type plain letters"
      : "save the input as UTF-8";
    const hint = this.isTyped
      ? undefined
      : `name its encoding, as in reader.setEncoding(${example})`;
    const details = { line, text, expected: `${encoding} text`, file: this.origin.file, hint };
    return errorAt(this.placeOf(line), `${excerpt(text)} ${fault}; ${advice}`, details);
  }

  #checkLength(what: string, length: number): void {
    if (length <= LONGEST_LINE) return;
    throw new IoError(
      `cannot read from ${this.origin.name}: input line ${this.line} holds a ${what} over the limit of ${LONGEST_LINE / MIB} MiB`,
      "E2BIG",
    );
  }

  /**
   * Returns `undefined` for the end of the input, and forgets the end, since a terminal can send
   * more after Ctrl-D.
   */
  #reportEnd(): undefined {
    this.ended = this.hasRewrittenCrs = false;
    return undefined;
  }

  #setUnread(bytes: Uint8Array): void {
    this.bytes = allocate(Math.max(bytes.length, CAPACITY) + 1);
    this.bytes.set(bytes);
    [this.start, this.end] = [0, bytes.length];
    this.bytes[this.end] = LF;
  }

  #fillToEnd(method: string, limit: number): Uint8Array {
    this.#restoreUnread();
    while (this.end - this.start <= limit) {
      if (this.#fill(true)) continue;
      this.afterToken = false;
      return this.bytes.subarray(this.start, this.end);
    }
    const { name } = this.origin;
    const owner = name === "stdin" ? "stdin." : "";
    throw new IoError(
      `cannot read from ${name}: what is left is over the limit of ${limit / MIB} MiB for ${owner}${method}(); read it with ${owner}lines()`,
      "E2BIG",
    );
  }

  /**
   * Moves the unread bytes to the front, resizing the buffer if need be, and reads once, or
   * without read-ahead, to the end of a line. Returns false at the end of the input.
   */
  #fill(readsAhead: boolean = this.readsAhead || this.isTyped): boolean {
    if (this.ended) return false;
    lastLine.length = -1;
    if (this.line === 1) this.droppedCrs = this.#consumedCrs();
    const unread = this.end - this.start;
    const old = this.bytes;
    if (unread === old.length - 1)
      this.bytes = allocate(Math.min(2 * unread, MAX_BINARY_BYTES + CAPACITY) + 1);
    else if (unread === 0 && old.length > CAPACITY + 1) this.bytes = allocate(CAPACITY + 1);
    if (this.bytes !== old || this.start > 0) this.bytes.set(old.subarray(this.start, this.end));
    this.start = 0;
    this.end = unread;
    const { bytes } = this;
    const capacity = bytes.length - 1;
    try {
      do {
        // A pipe cannot take bytes back, so only reads of one byte can stop at an LF.
        const count = this.decoder.read(bytes, this.end, readsAhead ? capacity - this.end : 1);
        this.end += count;
        this.ended = count === 0;
      } while (!readsAhead && !this.ended && this.end < capacity && bytes[this.end - 1] !== LF);
    } finally {
      bytes[this.end] = LF;
    }
    return this.end > unread;
  }
}
