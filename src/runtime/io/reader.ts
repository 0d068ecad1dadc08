import { excerpt } from "../parse/excerpt.js";
import { ParseError } from "../parse/parse-error.js";
import { isSpace } from "../parse/parser.js";
import { allocate, byteLength, decode, encodes } from "./bytes.js";
import { Decoder, type Source } from "./decoder.js";
import { IoError } from "./errors.js";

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
/** A batch grows by this many bytes for each consecutive line read. */
const BATCH_BYTES_PER_LINE = 256;
/** A double holds this many digits exactly, so one division rounds correctly. */
const EXACT_DIGITS = 15;

/**
 * Splits input into lines and tokens, over one buffer. A read takes these steps:
 * 1. Scan the unread bytes, `bytes[start..end]`, for the end of the line or token.
 * 2. If the scan reaches `end`, `fill` reads more through the `Decoder`, and the scan goes on.
 * 3. `take` decodes the bytes, checks that they were valid, and moves `start` past them.
 *
 * Two fast paths skip step 3. `nextDecimal` and `nextInteger` parse a number straight from the
 * bytes. After a run of lines, `nextLine` decodes many at once into `batch`; any other kind of read
 * first puts the unread ones back.
 *
 * Copies of the runtime share the reader, and release c59e580 uses its public members, so those
 * cannot be renamed.
 */
export class Reader {
  /** The line number of the last line or token returned. */
  lastLine: number = 0;
  /** Tells this reader from that of release 48524dc: see `SharedReader`. */
  readonly revision: number = 1;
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

  constructor(source: Source, isTyped: boolean = false) {
    this.decoder = new Decoder(source);
    this.isTyped = isTyped;
  }

  /** Starts where another reader of the same source has got to. */
  continueFrom(unread: Uint8Array, line: number, afterToken: boolean): void {
    this.setUnread(this.decoder.stop(unread));
    this.line = line;
    this.afterToken = afterToken;
  }

  /** Returns the next line without its LF or CRLF, or `undefined` at the end of the input. */
  nextLine(): string | undefined {
    const { batch, batchAt } = this;
    if (batchAt === batch.length) return this.decodeBatch() ? this.nextLine() : this.readLine();
    const end = batch.indexOf("\n", batchAt);
    this.batchAt = end + 1;
    this.lastLine = this.line++;
    return batch.slice(batchAt, end > batchAt && batch.charCodeAt(end - 1) === CR ? end - 1 : end);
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
    if (!this.skipSpace()) return this.reportEnd();
    let length = 0;
    do {
      const { bytes, start } = this;
      while (!isSpace(bytes[start + length]!)) length++;
      this.checkLength("token", length);
    } while (this.start + length === this.end && this.fill());
    this.afterToken = true;
    return this.take("token", length, 0);
  }

  /**
   * Reads the next token if it is a short plain decimal, without making a string. Otherwise it
   * returns `undefined`, and leaves the token for `nextToken`.
   */
  nextDecimal(): number | undefined {
    if (!this.skipSpace()) return undefined;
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
    if (!this.skipSpace()) return undefined;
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

  /** Skips spaces, and returns whether the input ends there. */
  endsBeforeToken(): boolean {
    if (this.skipSpace()) return false;
    this.reportEnd();
    return true;
  }

  /** Reads all remaining input as text. */
  restAsText(): string {
    const rest = this.fillToEnd("text", MAX_TEXT_BYTES);
    const text = decode(rest);
    if (text.includes("\ufffd") && !encodes(text, rest)) {
      // Found by lines, for the error that names one. The input stays, for `restAsBytes`.
      const lines = new Reader(() => 0, this.isTyped);
      lines.continueFrom(rest, this.line, false);
      while (lines.nextLine() !== undefined);
    }
    this.setUnread(new Uint8Array());
    return text;
  }

  /** Reads all remaining input, undecoded. */
  restAsBytes(): Uint8Array {
    this.endBatching();
    this.setUnread(this.decoder.stop(this.bytes.subarray(this.start, this.end)));
    const rest = new Uint8Array(this.fillToEnd("bytes", MAX_BINARY_BYTES));
    this.setUnread(new Uint8Array());
    return rest;
  }

  /** Drops what is left of a line whose token was refused, as far as it has arrived. */
  discardRestOfLine(): void {
    if (this.afterToken) this.start = this.bytes.indexOf(LF, this.start);
  }

  private readLine(): string | undefined {
    if (this.afterToken) this.skipTrailingSpace();
    let length = 0;
    for (;;) {
      length = this.bytes.indexOf(LF, this.start + length) - this.start;
      if (this.start + length < this.end) break;
      // The last byte may prove to be the CR of a CRLF.
      this.checkLength("line", length - 1);
      if (!this.fill()) return length === 0 ? this.reportEnd() : this.take("line", length, 0);
    }
    const ending = length > 0 && this.bytes[this.start + length - 1] === CR ? 2 : 1;
    return this.take("line", length + 1 - ending, ending);
  }

  /**
   * Decodes many lines in one call, and returns whether it did. Batches grow with the run of lines,
   * so little is decoded in vain.
   */
  private decodeBatch(): boolean {
    const { bytes, start } = this;
    if (this.consecutiveLines++ < LINES_BEFORE_BATCHING || start === this.end) return false;
    let end = Math.min(
      this.end,
      start + this.consecutiveLines * BATCH_BYTES_PER_LINE,
      start + CAPACITY,
    );
    while (end > start && bytes[end - 1] !== LF) end--;
    const batch = decode(bytes, start, end);
    if (batch === "" || batch.includes("\ufffd")) {
      this.consecutiveLines = 0;
      return false;
    }
    [this.batch, this.batchAt, this.start] = [batch, 0, end];
    return true;
  }

  /** Puts the unread part of the batch back. */
  private endBatching(): void {
    if (this.batchAt < this.batch.length) this.start -= byteLength(this.batch.slice(this.batchAt));
    this.batch = "";
    this.batchAt = this.consecutiveLines = 0;
  }

  private skipSpace(): boolean {
    if (this.consecutiveLines > 0) this.endBatching();
    do {
      const { bytes, end } = this;
      let at = this.start;
      for (; at < end && isSpace(bytes[at]!); at++) if (bytes[at] === LF) this.line++;
      this.start = at;
      if (at < end) return true;
    } while (this.fill());
    return false;
  }

  /** Skips the spaces after a token, and the line's end if nothing else stands before it. */
  private skipTrailingSpace(): void {
    while (this.start < this.end || this.fill()) {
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
  private take(what: string, length: number, ending: number): string {
    this.checkLength(what, length);
    const { bytes, start } = this;
    this.start += length + ending;
    this.lastLine = this.line;
    if (ending > 0) this.line++;
    const text = decode(bytes, start, start + length);
    if (text.includes("\ufffd") && !encodes(text, bytes.subarray(start, start + length))) {
      const expected = this.decoder.encoding === "utf8" ? "UTF-8" : "UTF-16";
      const advice = this.isTyped
        ? "set the terminal's encoding to UTF-8, or type plain letters"
        : "save the input as UTF-8";
      const line = this.lastLine;
      throw new ParseError(
        `input line ${line}: ${excerpt(text)} is not valid ${expected}; ${advice}`,
        { line, text, expected: `${expected} text` },
      );
    }
    return text;
  }

  private checkLength(what: string, length: number): void {
    if (length <= LONGEST_LINE) return;
    throw new IoError(
      `cannot read from stdin: input line ${this.line} holds a ${what} over the limit of ${LONGEST_LINE / MIB} MiB`,
      "E2BIG",
    );
  }

  /**
   * Returns `undefined` for the end of the input, and forgets the end, since a terminal can send
   * more after Ctrl-D.
   */
  private reportEnd(): undefined {
    this.ended = false;
    return undefined;
  }

  private setUnread(bytes: Uint8Array): void {
    this.bytes = allocate(Math.max(bytes.length, CAPACITY) + 1);
    this.bytes.set(bytes);
    [this.start, this.end] = [0, bytes.length];
    this.bytes[this.end] = LF;
  }

  private fillToEnd(method: string, limit: number): Uint8Array {
    this.endBatching();
    while (this.end - this.start <= limit) {
      if (this.fill()) continue;
      this.reportEnd();
      this.afterToken = false;
      return this.bytes.subarray(this.start, this.end);
    }
    throw new IoError(
      `cannot read from stdin: what is left is over the limit of ${limit / MIB} MiB for stdin.${method}(); read it with stdin.lines()`,
      "E2BIG",
    );
  }

  /**
   * Moves the unread bytes to the front, resizing the buffer if need be, and reads once. Returns
   * false at the end of the input.
   */
  private fill(): boolean {
    if (this.ended) return false;
    const unread = this.end - this.start;
    const old = this.bytes;
    if (unread === old.length - 1)
      this.bytes = allocate(Math.min(2 * unread, MAX_BINARY_BYTES + CAPACITY) + 1);
    else if (unread === 0 && old.length > CAPACITY + 1) this.bytes = allocate(CAPACITY + 1);
    if (this.bytes !== old || this.start > 0) this.bytes.set(old.subarray(this.start, this.end));
    this.start = 0;
    this.end = unread;
    try {
      this.end += this.decoder.read(this.bytes, unread, this.bytes.length - 1 - unread);
    } finally {
      this.bytes[this.end] = LF;
    }
    this.ended = this.end === unread;
    return !this.ended;
  }
}
