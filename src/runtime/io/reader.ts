import { isSpace } from "../parse/parser.js";
import { Decoder } from "./decoder.js";
import {
  InputBuffer,
  MAX_BINARY_BYTES,
  MAX_TEXT_BYTES,
  type InputOrigin,
  type ByteSource,
} from "./input-buffer.js";
import { Lines, type ReadLine } from "./lines.js";
import { takeNumber } from "./numbers.js";

/** The `revision` of this release's reader: see `SharedReader`. */
export const READER_REVISION = 2;

/** Where another reader of the same source has got to. */
interface Progress {
  unread: Uint8Array;
  line: number;
  afterToken: boolean;
  /** The encoding that a byte-order mark has set, if one has. */
  encoding?: string | undefined;
}

/**
 * Reads lines, tokens, numbers and bytes from one `InputBuffer`, in any mix.
 *
 * Copies of the runtime share the reader of stdin, and older releases use its public members, so
 * those cannot be renamed.
 */
export class BufferedReader {
  /** Tells this reader from those of older releases: see `SharedReader`. */
  readonly revision: number = READER_REVISION;
  readonly origin: InputOrigin;
  /** Whether the input is interactive: a person types it at a terminal, and can be asked again. */
  readonly isTyped: boolean;
  readonly #input: InputBuffer;
  readonly #lines: Lines;

  constructor(
    source: ByteSource | undefined,
    isTyped: boolean = false,
    origin: InputOrigin = { name: "stdin" },
    progress?: Progress,
  ) {
    const input = (this.#input = new InputBuffer(source, isTyped, origin, progress?.unread));
    this.#lines = new Lines(input);
    this.isTyped = isTyped;
    this.origin = origin;
    if (!progress) return;
    input.line = progress.line;
    input.afterToken = progress.afterToken;
    input.hasMark = progress.encoding !== undefined;
    input.decoder = new Decoder(progress.encoding);
  }

  /** The line number of the last line or token returned. */
  get lastLine(): number {
    return this.#input.lastLine;
  }

  /** If false, a read takes no byte past the line or the bytes that it needs. */
  get readsAhead(): boolean {
    return this.#input.readsAhead;
  }

  set readsAhead(isOn: boolean) {
    this.#input.readsAhead = isOn;
  }

  /** Decodes what is still unread by `encoding`, a standard name. With `isLossy`, none is refused. */
  setEncoding(encoding: string, isLossy: boolean): void {
    const input = this.unbatched();
    const isFixed = input.hasMark || this.isTyped || this.origin.isText;
    const decoder = new Decoder(isFixed ? input.decoder.encoding : encoding, isLossy);
    // A line of UTF-16 that was read as something else has left half of its last unit behind.
    if (decoder.unitSize !== input.decoder.unitSize && input.lastLine > 0)
      throw new TypeError("setEncoding can switch to or from UTF-16 only before any text is read");
    input.decoder = decoder;
  }

  /** Returns the next line without its ending, or `undefined` at the end of the input. */
  nextLine(): string | undefined {
    return this.#lines.next();
  }

  /** As `nextLine`, but with the line's own ending, if it has one. */
  nextRawLine(): string | undefined {
    return this.#lines.nextRaw();
  }

  /** Lets `read` take the next line without a copy. If this returns `undefined`, the line stays unread. */
  readInPlace(read: ReadLine): object | undefined {
    return this.#lines.readInPlace(read);
  }

  /**
   * As `nextLine`, but reads from `source`. If that throws, nothing is lost, and the call can be
   * repeated.
   */
  nextLineFrom(source: ByteSource): string | undefined {
    const own = this.#input.source;
    this.#input.source = source;
    try {
      return this.nextLine();
    } finally {
      this.#input.source = own;
    }
  }

  /** Returns the next run of non-space characters, or `undefined` at the end of the input. */
  nextToken(): string | undefined {
    if (this.endsBeforeToken()) return undefined;
    const input = this.#input;
    const end = input.waitForSpace();
    input.afterToken = true;
    if (end < 0) return input.take("token", input.size, 0);
    return input.take("token", end, input.decoder.unitSize);
  }

  /**
   * Reads the next token if it is a short plain decimal that has arrived. Otherwise it returns `undefined`, and leaves
   * the token for `nextToken`.
   */
  nextDecimal(): number | undefined {
    return takeNumber(this.unbatched(), false, -Infinity, Infinity);
  }

  /** The same for a whole number in this range. */
  nextInteger(min: number, max: number): number | undefined {
    return takeNumber(this.unbatched(), true, min, max);
  }

  /**
   * Release 2f2d7be calls this to read a run of integers from the index `from` on. It is told that
   * none has arrived, and then reads them one by one. This release calls `takeIntegers`.
   */
  nextIntegers(_values: unknown[], from: number): number {
    return from;
  }

  /** Returns a reader of what is still unread here, which stays so. It is valid until the next read here. */
  peek(): BufferedReader {
    const input = this.unbatched();
    input.skipMark();
    let offset = 0;
    const source: ByteSource = (bytes, at, length) => {
      if (offset === input.size && !input.fill()) return 0;
      const chunk = input.bytes.subarray(input.start + offset, input.end).subarray(0, length);
      bytes.set(chunk, at);
      offset += chunk.length;
      return chunk.length;
    };
    const ahead = new BufferedReader(source, this.isTyped, this.origin);
    ahead.#input.continueFrom(input, new Decoder(input.decoder.encoding, input.decoder.isLossy));
    return ahead;
  }

  /** Skips spaces, and returns whether the input ends there. */
  endsBeforeToken(): boolean {
    const input = this.unbatched();
    input.skipMark();
    if (input.skipSpace()) return false;
    input.reportEnd();
    return true;
  }

  /** Returns whether only blank lines remain. It consumes them if so, and otherwise nothing. */
  endsAfterBlankLines(): boolean {
    return this.#lines.areAllBlank();
  }

  /** Returns the line for an error: that of the last text returned, or else of the next. */
  lineForError(which: "last" | "next"): number {
    return this.#input.lineForError(which);
  }

  /** Returns the words that start an error about `line`. */
  placeOf(line: number): string {
    return this.#input.placeOf(line);
  }

  /** Reads all remaining input as text. If that is not valid, it stays unread, for `restAsBytes`. */
  restAsText(): string {
    const input = this.unbatched();
    input.skipMark();
    input.fillTo(Infinity, MAX_TEXT_BYTES, "text");
    const { bytes, start, end, decoder } = input;
    const text = decoder.decode(bytes, start, end, 0);
    try {
      if (decoder.refuses(text, bytes, start, end)) {
        // Read again by lines, for the error that names one.
        for (const lines = this.peek(); lines.nextLine() !== undefined;);
        throw input.encodingError(text);
      }
    } finally {
      input.reportEnd();
    }
    input.clear();
    return text;
  }

  /** Reads all remaining input, undecoded. */
  restAsBytes(): Uint8Array {
    const input = this.unbatched();
    input.fillTo(Infinity, MAX_BINARY_BYTES, "bytes");
    const rest = new Uint8Array(input.bytes.subarray(input.start, input.end));
    input.reportEnd();
    input.clear();
    return rest;
  }

  /** Drops what is left of a line whose token was refused, as far as it has arrived. */
  discardRestOfLine(): void {
    const input = this.#input;
    if (!input.afterToken) return;
    const end = input.findNewline(0);
    input.start = end < 0 ? input.end : input.start + end;
  }

  /**
   * Returns the buffer, for a read that is not of a line. Other copies of the runtime call this too,
   * so it needs a new name if a member of `InputBuffer` changes.
   */
  unbatched(): InputBuffer {
    this.#lines.putBack();
    return this.#input;
  }
}

// Reads that take a run of undecoded bytes: a count of them, or a section. They are not methods of
// `BufferedReader`, so that only a program that makes them carries them.

/** Returns the next `count` bytes, and fewer only at the end. The buffer grows as they arrive. */
export function nextBytes(reader: BufferedReader, count: number): Uint8Array {
  const input = reader.unbatched();
  input.fillTo(count, MAX_BINARY_BYTES, "readBytes");
  const { start } = input;
  const end = start + Math.min(count, input.size);
  if (count > 0) {
    if (end === start) input.reportEnd();
    input.hasMark ??= false;
    input.afterToken = false;
  }
  input.line += input.count(input.newline, start, end);
  input.start = end;
  return new Uint8Array(input.bytes.subarray(start, end));
}

/** Whether there is only white space between two offsets. */
function isBlank(input: InputBuffer, from: number, to: number): boolean {
  for (let at = from; at < to; at += input.decoder.unitSize)
    if (!isSpace(input.unitAt(at))) return false;
  return true;
}

/** Returns the offset after the line that starts at `offset`, and after its ending. */
function endOfLine(input: InputBuffer, offset: number): number {
  const end = input.waitForNewline(offset);
  return end < 0 ? input.size : end + input.decoder.unitSize;
}

/** Consumes up to the offset `end`, and returns a reader of the first `size` bytes. */
function takeSection(
  input: InputBuffer,
  size: number,
  end: number,
  lineCount: number,
): BufferedReader {
  const unread = input.bytes.subarray(input.start, input.start + size);
  const section = new BufferedReader(undefined, false, input.origin, {
    unread,
    line: 0,
    afterToken: false,
  });
  section.unbatched().continueFrom(input, input.decoder);
  input.start += end;
  input.line += lineCount;
  return section;
}

/**
 * Returns a reader of the next group of lines that are not blank, or `undefined` if none is left.
 * The blank line after the group is consumed too.
 */
export function nextSection(reader: BufferedReader): BufferedReader | undefined {
  const input = reader.unbatched();
  input.beginLine();
  let size = 0;
  let lineCount = 0;
  for (let end = endOfLine(input, 0); end > size; end = endOfLine(input, size)) {
    if (!isBlank(input, size, end)) {
      input.checkLength("section", end, MAX_TEXT_BYTES);
      size = end;
      lineCount++;
    } else if (size > 0) return takeSection(input, size, end, lineCount + 1);
    else {
      input.start += end;
      input.line++;
    }
  }
  return size > 0 ? takeSection(input, size, size, lineCount) : input.reportEnd();
}
