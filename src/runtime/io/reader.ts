import { excerpt } from "../parse/excerpt.js";
import { ParseError } from "../parse/parse-error.js";
import { allocate, decode, encodes } from "./bytes.js";
import { Decoder, type Source } from "./decoder.js";
import { IoError } from "./errors.js";

const CAPACITY = 64 * 1024;
const LIMIT_MIB = 64;
export const LONGEST_LINE: number = LIMIT_MIB * 1024 * 1024;
const LF = 10;
const CR = 13;
/** A double holds this many digits exactly, so one division rounds correctly. */
const EXACT_DIGITS = 15;

function isSpace(byte: number): boolean {
  return byte === 32 || (byte >= 9 && byte <= CR);
}

/** Splits input into lines and tokens, over one buffer. */
export class Reader {
  /** The input line of the last line or token given. */
  lastLine: number = 0;
  private readonly advice: string;
  private readonly decoder: Decoder;
  /** Unread input is `bytes[start..end]`. A newline stands at `end`, to stop every scan. */
  private bytes: Uint8Array = allocate(CAPACITY + 1).fill(LF, 0, 1);
  private start: number = 0;
  private end: number = 0;
  private line: number = 1;
  private afterToken: boolean = false;
  /** The end was seen, and no caller has been told yet. */
  private ended: boolean = false;

  /** `isTyped` says that the input comes from a person, which changes the advice in an error. */
  constructor(source: Source, isTyped: boolean = false) {
    this.advice = isTyped
      ? "set the terminal's encoding to UTF-8, or type plain letters"
      : "save the input as UTF-8";
    this.decoder = new Decoder(source);
  }

  nextLine(): string | undefined {
    if (this.afterToken) this.skipBlankRest();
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

  /** Reads the next token if it is a short plain decimal, without making a string. */
  nextDecimal(): number | undefined {
    if (!this.skipSpace()) return undefined;
    const bytes = this.bytes;
    const negative = bytes[this.start] === 45;
    const first = negative ? this.start + 1 : this.start;
    let at = first;
    let value = 0;
    let byte = bytes[at]!;
    for (; byte >= 48 && byte <= 57; byte = bytes[++at]!) value = value * 10 + (byte - 48);
    if (at === first) return undefined;
    if (byte === 46) {
      let scale = 1;
      for (byte = bytes[++at]!; byte >= 48 && byte <= 57; byte = bytes[++at]!) {
        value = value * 10 + (byte - 48);
        scale *= 10;
      }
      value /= scale;
    }
    if (at - first > EXACT_DIGITS || at === this.end || !isSpace(byte)) return undefined;
    this.start = at;
    this.afterToken = true;
    return negative ? -value : value;
  }

  /** Drops what is left of a line whose token was refused, as far as it has arrived. */
  discardRestOfLine(): void {
    if (this.afterToken) this.start = this.bytes.indexOf(LF, this.start);
  }

  private skipSpace(): boolean {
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
  private skipBlankRest(): void {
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

  private take(what: string, length: number, ending: number): string {
    this.checkLength(what, length);
    const { bytes, start } = this;
    this.start += length + ending;
    this.lastLine = this.line;
    if (ending > 0) this.line++;
    const text = decode(bytes, start, start + length);
    if (text.includes("\ufffd") && !encodes(text, bytes.subarray(start, start + length))) {
      const expected = this.decoder.encoding === "utf8" ? "UTF-8" : "UTF-16";
      const line = this.lastLine;
      throw new ParseError(
        `input line ${line}: ${excerpt(text)} is not valid ${expected}; ${this.advice}`,
        { line, text, expected: `${expected} text` },
      );
    }
    return text;
  }

  private checkLength(what: string, length: number): void {
    if (length <= LONGEST_LINE) return;
    throw new IoError(
      `cannot read from stdin: input line ${this.line} holds a ${what} over the limit of ${LIMIT_MIB} MiB`,
      "E2BIG",
    );
  }

  /** A terminal can give more after Ctrl-D, so the next read asks the source again. */
  private reportEnd(): undefined {
    this.ended = false;
    return undefined;
  }

  private fill(): boolean {
    if (this.ended) return false;
    const unread = this.end - this.start;
    const old = this.bytes;
    if (unread === old.length - 1) this.bytes = allocate(2 * unread + 1);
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
