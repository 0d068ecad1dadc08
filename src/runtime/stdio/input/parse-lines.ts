// `parseLines!`: each remaining line of a reader, as a value.
import { debug } from "../../format/debug.js";
import { codePointsIn } from "../../format/layout.js";
import { excerpt } from "../../parse/excerpt.js";
import { withCallerStack, type ParseError } from "../../parse/parse-error.js";
import { isBlank, Mismatch, type Parser } from "../../parse/parser.js";
import {
  findQuotedCell,
  QUOTES_HINT,
  TABLE_SEPARATORS,
} from "../../parse/separators/quoted-cells.js";
import { parseNext, parseNextLine, withTerminalRead } from "./read.js";
import { isHandle, type Reader, type ReaderHandle } from "./reader-handle.js";
import { openStdin } from "./readers.js";
import { iteratorOf, type ValueSource } from "./iterators.js";

/** How much of a line is searched, so that an explanation takes constant time. */
const SAMPLE_LENGTH = 1000;

/** Whether `text` has several cells, and none of them starts like a number or a date. */
function looksLikeHeader(text: string): boolean {
  const cells = text.split(/[,;|\t]/);
  return cells.length > 1 && !cells.some((cell) => /^[^\p{L}\d]*\d/u.test(cell));
}

/** Returns a quoted cell that holds its separator, or the `column` at which `text` was refused. */
function quotedCellAtFault(text: string, column: number = 0): string | undefined {
  for (const separator of TABLE_SEPARATORS) {
    const found = findQuotedCell(text, separator, (cell, start) => {
      const offset = column - 1 - codePointsIn(text.slice(0, start));
      const isCut = cell.includes(separator) && cell !== text;
      return isCut || (offset >= 0 && offset < codePointsIn(cell));
    });
    if (found) return found.cell;
  }
  return undefined;
}

/** Returns `mismatch`, with a word on the header or the quotes if `text` is a line of CSV. */
function withTableHint(mismatch: Mismatch, text: string, isFirstLine: boolean): Mismatch {
  const { detail, column } = mismatch;
  const adding = (note: string, hint: string): Mismatch =>
    new Mismatch(detail ? `${detail}; ${note}` : note, column, hint);
  const sample = text.slice(0, SAMPLE_LENGTH);
  if (isFirstLine && looksLikeHeader(sample))
    return adding("the line looks like a header", "parseCsv! reads a file with a header");
  const cell = mismatch.hint === QUOTES_HINT ? undefined : quotedCellAtFault(sample, column);
  if (cell === undefined) return mismatch;
  return adding(`the quotes around ${excerpt(cell.slice(1, -1))} are read as text`, QUOTES_HINT);
}

const BLANK = Symbol("a blank line");

/**
 * The options of `parseLines!`.
 *
 * @example
 * ```ts
 * import { eprintln, type LinesOptions } from "printbang";
 *
 * const options: LinesOptions = { onError: (error) => eprintln!("{error.message}") };
 * ```
 */
export interface LinesOptions {
  /** Is called for a bad line, which is then skipped. */
  onError?: ((error: ParseError) => void) | undefined;
}

function valuesOf<T>(parser: Parser<T>, source: ReaderHandle, asksAgain: boolean): ValueSource<T> {
  const skipsBlank = !parser.namesEmptyText;
  const linesAfter = parser.linesAfter?.("") ?? 0;
  const orBlank: Parser<T | typeof BLANK> = {
    expected: parser.expected,
    words: parser.words ?? [],
    linesAfter: (first) => (linesAfter === 0 || isBlank(first) ? 0 : linesAfter),
    parse(text) {
      if (skipsBlank && isBlank(text)) return BLANK;
      const value = parser.parse(text);
      if (!(value instanceof Mismatch)) return value;
      const reader = source.bufferedReader();
      return reader.isTyped ? value : withTableHint(value, text, reader.lineForError("last") === 1);
    },
  };
  return {
    next() {
      for (;;) {
        // Asked for at each line, since the loop's body may close the reader.
        const reader = source.bufferedReader();
        const value =
          reader.isTyped && !asksAgain
            ? withTerminalRead("", () => parseNext(reader, "line", orBlank))
            : parseNextLine(reader, orBlank, true);
        if (value !== BLANK) return value;
      }
    },
    canGoOn: () => true,
  };
}

function checkOptions(options: unknown): LinesOptions {
  const { onError, ...others } = options as LinesOptions;
  const isHandler = onError === undefined || typeof onError === "function";
  if (typeof options === "object" && isHandler && Object.keys(others).length === 0)
    return { onError };
  throw new TypeError(
    "the one option of parseLines! is a function, as in { onError(error) { … } }",
  );
}

function isPlainObject(value: unknown): boolean {
  // Not a comparison with `Object.prototype`: test runners load code in other realms.
  const prototype: unknown = typeof value === "object" && value && Object.getPrototypeOf(value);
  return Boolean(prototype) && Object.getPrototypeOf(prototype) === null;
}

/** Sorts out the arguments `(reader?, options?)` of `macro`, either of which may be left out. */
export function sourceAndOptions(
  macro: string,
  first: unknown,
  second: unknown,
): [source: ReaderHandle, options: unknown] {
  if (isHandle(first)) return [first, second ?? {}];
  if (first === undefined) return [openStdin(), second ?? {}];
  if (second === undefined && isPlainObject(first)) return [openStdin(), first];
  const advice =
    typeof first === "string"
      ? "for a path, pass openReader(path), and for a text, new StringReader(text)"
      : "pass stdin, openReader(path) or a StringReader";
  const got = typeof first === "object" ? "another object" : debug(first);
  throw new TypeError(`${macro} takes a reader, not ${got}; ${advice}`);
}

/** The whole of `parseLines!`. Without a reader, it reads stdin. */
export function parsedLines<T>(
  parser: Parser<T>,
  readerOrOptions?: Reader | LinesOptions,
  lastOptions?: LinesOptions,
): Generator<T, void, undefined> {
  try {
    const [source, options] = sourceAndOptions("parseLines!", readerOrOptions, lastOptions);
    const { onError } = checkOptions(options);
    return iteratorOf(valuesOf(parser, source, !onError), onError);
  } catch (error) {
    throw withCallerStack(error, parsedLines);
  }
}
