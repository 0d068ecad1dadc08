// What `stdin`, `openReader` and `StringReader` have in common: the public face of a `Reader`.
/* eslint-disable @typescript-eslint/unbound-method -- A method only marks where a stack trace starts. */
import { debug } from "../../format/debug.js";
import { nextBytes, nextSection, type BufferedReader } from "../../io/reader.js";
import { encodingOf } from "../../io/decoder.js";
import { IoError } from "../../io/errors.js";
import { withCallerStack } from "../../parse/parse-error.js";
import { isBlank, Mismatch, type Parser } from "../../parse/parser.js";
import type { LineScanner } from "../../parse/parse-text.js";
import { asString } from "../../parse/scalars.js";
import { currentStdio } from "../state.js";
import { ownReader, replaceReader } from "./current-reader.js";
import { linesOf } from "./iterators.js";
import { parseNextLine } from "./read.js";

/**
 * A source of input for `read!` and `scan!`: `stdin`, a `StringReader` or an open file.
 *
 * @example
 * ```ts
 * import { StringReader, type Reader } from "printbang";
 *
 * const countLines = (reader: Reader) => [...reader.lines()].length;
 * countLines(new StringReader("a\nb\n")); // 2
 * ```
 */
export interface Reader {
  /**
   * Returns the next line without its ending, or `undefined` at the end of the input.
   *
   * @throws `ParseError` if the input is not valid text.
   * @throws `IoError` if the read fails, the reader is closed, or the line is over 64 MiB.
   *
   * @example
   * ```ts
   * import { openReader, println } from "printbang";
   *
   * println!("{}", openReader("notes.txt").readLine() ?? "(empty)");
   * ```
   */
  readLine(): string | undefined;
  /**
   * Yields the remaining lines, without their endings. With `keepEnds`, each has its own ending, so
   * that joined they are the text of the input. A loop that stops early loses nothing.
   *
   * @throws `ParseError` if the input is not valid text.
   * @throws `IoError` if the read fails, the reader is closed, or a line is over 64 MiB.
   *
   * @example
   * ```ts
   * import { println, stdin } from "printbang";
   *
   * for (const line of stdin.lines()) println!("{}", line.toUpperCase());
   * ```
   */
  lines(options?: { keepEnds?: boolean | undefined }): Generator<string, void, undefined>;
  /**
   * Yields each remaining group of lines between blank lines. A group is never empty.
   *
   * @throws `ParseError` if the input is not valid text.
   * @throws `IoError` if the read fails, the reader is closed, or a line is over 64 MiB.
   *
   * @example
   * ```ts
   * import { println, stdin } from "printbang";
   *
   * for (const group of stdin.paragraphs()) println!("{} lines", group.length);
   * ```
   */
  paragraphs(): Generator<string[], void, undefined>;
  /**
   * Yields a reader for each remaining group of lines between blank lines. Its errors name the file
   * and the true line. Each holds its whole group, so they can be kept and read in any order.
   *
   * @throws `IoError` if the read fails, the reader is closed, or a group is over 256 MiB.
   *
   * @example
   * ```ts
   * import { parseLines, println, stdin, type Int } from "printbang";
   *
   * for (const section of stdin.sections()) println!("{:?}", [...parseLines!<Int>(section)]);
   * ```
   */
  sections(): Generator<Reader, void, undefined>;
  /**
   * Returns all remaining input, including what earlier reads have buffered.
   *
   * @throws `ParseError` if the input is not valid text.
   * @throws `IoError` if the read fails, the reader is closed, or over 256 MiB remain.
   *
   * @example
   * ```ts
   * import { println, stdin } from "printbang";
   *
   * println!("{} characters", stdin.text().length);
   * ```
   */
  text(): string;
  /**
   * Returns all remaining input as bytes, which need not be text.
   *
   * @throws `IoError` if the read fails, the reader is closed, or over 1 GiB remains.
   *
   * @example
   * ```ts
   * import { println, stdin } from "printbang";
   *
   * println!("{} bytes", stdin.bytes().length);
   * ```
   */
  bytes(): Uint8Array;
  /**
   * Returns the next `count` bytes, and fewer only at the end of the input. It mixes with reads of text.
   *
   * @throws `RangeError` if `count` is not a whole number from 0 up.
   * @throws `IoError` if the read fails, the reader is closed, or the result would be over 1 GiB.
   *
   * @example
   * ```ts
   * import { joined, println, stdin } from "printbang";
   *
   * println!("{:02x}", joined(stdin.readBytes(4), " "));
   * ```
   */
  readBytes(count: number): Uint8Array;
  /**
   * Decodes what is still unread by `label`, which is any that `TextDecoder` knows. With `lossy`, a
   * bad byte becomes U+FFFD and is no error. A byte-order mark outranks the label, and so does
   * input that is text already: a string, or what a person types.
   *
   * @throws `RangeError` if the label is unknown.
   * @throws `TypeError` for a switch to or from UTF-16 after any text was read.
   *
   * @example
   * ```ts
   * import { println, stdin } from "printbang";
   *
   * stdin.setEncoding("latin1");
   * for (const line of stdin.lines()) println!("{line}");
   * ```
   */
  setEncoding(label: string, options?: { lossy?: boolean | undefined }): void;
  /**
   * Releases the file, and makes later reads throw. A second call does nothing, and `stdin` itself
   * always stays open.
   *
   * @throws `IoError` if the system fails to close the file.
   *
   * @example
   * ```ts
   * import { openReader, println, read } from "printbang";
   *
   * const file = openReader("count.txt");
   * println!("{}", read!<number>(file));
   * file.close();
   * ```
   */
  close(): void;
  /**
   * Calls `close`, for `using`.
   *
   * @throws `IoError` if the system fails to close the file.
   *
   * @example
   * ```ts
   * import { openReader, println } from "printbang";
   *
   * using file = openReader("notes.txt");
   * println!("{}", file.text());
   * ```
   */
  [Symbol.dispose](): void;
}

/** Returns `parser`, with the mismatches of another copy of the runtime turned into this copy's. */
function adopt<T>(parser: Parser<T>, foreign: typeof Mismatch): Parser<T> {
  const parse = (text: string): T | Mismatch => {
    const value = parser.parse(text);
    return value instanceof foreign ? new Mismatch(value.detail, value.column, value.hint) : value;
  };
  const linesAfter = (first: string): number => parser.linesAfter?.(first) ?? 0;
  return { expected: parser.expected, words: parser.words ?? [], linesAfter, parse };
}

/**
 * Implements the public `Reader` over a buffered one. A macro from another copy of the runtime calls
 * `bufferedReader` and `scanLine`, so those names are fixed.
 */
export class ReaderHandle implements Reader, LineScanner {
  /** Undefined once the handle is closed. */
  private find: (() => BufferedReader) | undefined;
  private readonly name: string;
  private readonly release: (() => void) | undefined;

  /** `find` runs at each read, since stdin's reader depends on the enclosing `capture`. */
  constructor(name: string, find: () => BufferedReader, release?: () => void) {
    this.name = name;
    this.find = find;
    this.release = release;
  }

  get isClosed(): boolean {
    return !this.find;
  }

  readLine(): string | undefined {
    try {
      return parseNextLine(this.bufferedReader(), asString, true);
    } catch (error) {
      throw withCallerStack(error, ReaderHandle.prototype.readLine);
    }
  }

  lines(options?: { keepEnds?: boolean | undefined }): Generator<string, void, undefined> {
    return linesOf(this, Boolean(options?.keepEnds));
  }

  *sections(): Generator<Reader, void, undefined> {
    try {
      for (;;) {
        const section = nextSection(ownReader(this.bufferedReader(), "sections()"));
        if (!section) return;
        yield new ReaderHandle(this.name, () => section);
      }
    } catch (error) {
      throw withCallerStack(error, ReaderHandle.prototype.sections);
    }
  }

  *paragraphs(): Generator<string[], void, undefined> {
    try {
      let group: string[] = [];
      for (const line of this.lines()) {
        if (!isBlank(line)) group.push(line);
        else if (group.length > 0) {
          yield group;
          group = [];
        }
      }
      if (group.length > 0) yield group;
    } catch (error) {
      throw withCallerStack(error, ReaderHandle.prototype.paragraphs);
    }
  }

  text(): string {
    try {
      return this.bufferedReader().restAsText();
    } catch (error) {
      throw withCallerStack(error, ReaderHandle.prototype.text);
    }
  }

  bytes(): Uint8Array {
    try {
      return this.bufferedReader().restAsBytes();
    } catch (error) {
      throw withCallerStack(error, ReaderHandle.prototype.bytes);
    }
  }

  readBytes(count: number): Uint8Array {
    try {
      if (!Number.isInteger(count) || count < 0)
        throw new RangeError(`readBytes takes a whole number from 0 up, not ${debug(count)}`);
      return nextBytes(ownReader(this.bufferedReader(), "readBytes()"), count);
    } catch (error) {
      throw withCallerStack(error, ReaderHandle.prototype.readBytes);
    }
  }

  setEncoding(label: string, { lossy = false }: { lossy?: boolean | undefined } = {}): void {
    try {
      if (typeof label !== "string" || typeof lossy !== "boolean")
        throw new TypeError(
          'setEncoding takes a label, as in setEncoding("utf-8", { lossy: true })',
        );
      const reader = this.bufferedReader();
      // Only the reader of stdin can be from another copy of the runtime, which may lack the method.
      const own = "setEncoding" in reader ? reader : replaceReader(currentStdio());
      own.setEncoding(encodingOf(label), lossy);
    } catch (error) {
      throw withCallerStack(error, ReaderHandle.prototype.setEncoding);
    }
  }

  close(): void {
    this.find = undefined;
    this.release?.();
  }

  [Symbol.dispose](): void {
    this.close();
  }

  /** For the macros only. */
  bufferedReader(): BufferedReader {
    if (!this.find) throw this.closedError();
    return this.find();
  }

  /** For the macros only. */
  scanLine<T>(parser: Parser<T>, mismatch: typeof Mismatch, mayEnd: boolean): T | undefined {
    const own = mismatch === Mismatch ? parser : adopt(parser, mismatch);
    return parseNextLine(this.bufferedReader(), own, mayEnd);
  }

  private closedError(): IoError {
    return new IoError(`cannot read from ${this.name}: the reader is closed`, "EBADF");
  }
}

/** Whether `value` is a reader, from this copy of the runtime or another. */
export function isHandle(value: unknown): value is ReaderHandle {
  return typeof (value as Partial<ReaderHandle> | null | undefined)?.bufferedReader === "function";
}
