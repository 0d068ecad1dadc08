// Cuts the bytes of an `InputBuffer` into lines.
import { isSpace } from "../parse/parser.js";
import { asciiLength, byteLength, decode } from "./bytes.js";
import { CR, LF, LONGEST_LINE, type InputBuffer } from "./input-buffer.js";
import { COPY_STEP, lastLine } from "./last-line.js";

/** After this many lines in a row, more are likely to follow. */
const LINES_BEFORE_BATCHING = 16;
/** A batch outlives each minor garbage collection, and a larger one would make V8 grow its heap. */
const BATCH_BYTES = 4096;
/** How far a batch goes past a long run of ASCII. */
const MIXED_BATCH_BYTES = 256;

/** Returns the value of the line from `start` to `end` of `text`, which holds no CR, or else `undefined`. */
export type ReadLine = (text: string, start: number, end: number) => object | undefined;

/**
 * A line ends in LF or CRLF, or in CR if the input has no LF at all. After a run of lines, many are
 * decoded at once, into a batch. Any other kind of read must call `putBack` first.
 */
export class Lines {
  readonly #input: InputBuffer;
  /** Lines read since anything else was. */
  #consecutive: number = 0;
  /** Whole lines from just before the buffer's `start`. Those from `#batchAt` on are unread. */
  #batch: string = "";
  #batchAt: number = 0;
  /** The bytes of the batch, and how many of the first are known to be ASCII. */
  #batchView: DataView | undefined = undefined;
  #asciiInBatch: number = 0;
  /** Where the batch next has a CR, as far as `readInPlace` has searched. */
  #nextCr: number = -1;
  /** The last line that `areAllBlank` found text on, so that it scans no line twice. */
  #lineWithText: number = 0;

  constructor(input: InputBuffer) {
    this.#input = input;
  }

  /** Returns the next line without its ending. One from a batch is noted in `lastLine`, for a print to copy. */
  next(): string | undefined {
    const batch = this.#batch;
    const start = this.#batchAt;
    if (start === batch.length) return this.#decodeBatch() ? this.next() : this.#read(false);
    const end = batch.indexOf("\n", start);
    this.#batchAt = end + 1;
    this.#input.lastLine = this.#input.line++;
    const text = batch.slice(
      start,
      end > start && batch.charCodeAt(end - 1) === CR ? end - 1 : end,
    );
    if (end <= this.#asciiInBatch && text.length >= COPY_STEP) {
      lastLine.length = text.length;
      lastLine.text = text;
      lastLine.view = this.#batchView;
      lastLine.start = start;
    }
    return text;
  }

  /** Returns the next line with its ending, if it has one. */
  nextRaw(): string | undefined {
    const batch = this.#batch;
    const start = this.#batchAt;
    if (start === batch.length) return this.#decodeBatch() ? this.nextRaw() : this.#read(true);
    this.#batchAt = batch.indexOf("\n", start) + 1;
    this.#input.lastLine = this.#input.line++;
    return batch.slice(start, this.#batchAt);
  }

  /**
   * Lets `read` take the next line where it stands in the batch, since the characters of a slice are
   * slow to reach. If that returns `undefined`, or there is no batch, the line stays unread.
   */
  readInPlace(read: ReadLine): object | undefined {
    if (this.#batchAt === this.#batch.length && !this.#decodeBatch()) return undefined;
    const batch = this.#batch;
    const start = this.#batchAt;
    const end = batch.indexOf("\n", start);
    if (this.#nextCr < start) {
      const cr = batch.indexOf("\r", start);
      this.#nextCr = cr < 0 ? batch.length : cr;
    }
    if (this.#nextCr < end - 1) return undefined;
    const value = read(batch, start, Math.min(end, this.#nextCr));
    // If `read` looked ahead, the line has been put back.
    if (value === undefined || this.#consecutive === 0) return undefined;
    this.#batchAt = end + 1;
    this.#input.lastLine = this.#input.line++;
    return value;
  }

  /** Gives the unread part of the batch back to the buffer. */
  putBack(): void {
    if (this.#consecutive === 0) return;
    this.#input.start -= byteLength(this.#batch.slice(this.#batchAt));
    this.#batch = "";
    this.#batchAt = 0;
    this.#consecutive = 0;
  }

  /** Returns whether only blank lines remain. It consumes them if so, and otherwise nothing. */
  areAllBlank(): boolean {
    const input = this.#input;
    if (input.line <= this.#lineWithText) return false;
    this.putBack();
    let offset = 0;
    while (offset < LONGEST_LINE && isSpace(input.unitAt(offset))) offset += input.decoder.unitSize;
    const line = input.line + input.count(input.newline, input.start, input.start + offset);
    if (offset < input.size || offset === LONGEST_LINE) {
      this.#lineWithText = line;
      return false;
    }
    input.start = input.end;
    input.line = line;
    input.reportEnd();
    return true;
  }

  #read(keepsEnding: boolean): string | undefined {
    const input = this.#input;
    input.beginLine();
    const end = input.waitForNewline(0);
    if (end < 0) return input.size === 0 ? input.reportEnd() : input.take("line", input.size, 0);
    const { unitSize } = input.decoder;
    const isCrlf = input.newline === LF && end > 0 && input.unitAt(end - unitSize) === CR;
    const text = input.take(
      "line",
      isCrlf ? end - unitSize : end,
      isCrlf ? 2 * unitSize : unitSize,
    );
    if (!keepsEnding) return text;
    return text + (isCrlf ? "\r\n" : String.fromCharCode(input.newline));
  }

  /** Decodes many lines in one call, and returns whether it did. */
  #decodeBatch(): boolean {
    const input = this.#input;
    const { bytes, start } = input;
    if (this.#consecutive++ < LINES_BEFORE_BATCHING || start === input.end) return false;
    if (!input.decoder.isUtf8 || input.newline !== LF) return false;
    let end = Math.min(input.end, start + BATCH_BYTES);
    this.#batchView = new DataView(bytes.buffer, bytes.byteOffset + start);
    const ascii = (this.#asciiInBatch = asciiLength(this.#batchView, end - start));
    // V8 decodes all that follows a byte outside ASCII the slow way, so a batch ends soon after a rare one.
    if (ascii > MIXED_BATCH_BYTES) end = Math.min(end, start + ascii + MIXED_BATCH_BYTES);
    while (end > start && bytes[end - 1] !== LF) end--;
    const batch = decode(bytes, start, end);
    if (batch === "") return false;
    if (batch.includes("\ufffd")) {
      this.#consecutive = 0;
      return false;
    }
    this.#batch = batch;
    this.#nextCr = -1;
    this.#batchAt = 0;
    input.start = end;
    return true;
  }
}
