// `parseLines!`: each remaining line of a reader, as a value.
import { debug } from "../../format/debug.js";
import { isBlank, Mismatch, type Parser } from "../../parse/parser.js";
import { withCallerStack } from "./current-reader.js";
import { parseNextLine } from "./read.js";
import { isHandle, type Reader, type ReaderHandle } from "./reader-handle.js";
import { openStdin } from "./stdin.js";
import { withTableHint } from "./table-mismatch.js";

const BLANK = Symbol("a blank line");

function* valuesOf<T>(parser: Parser<T>, source: ReaderHandle): Generator<T, void, undefined> {
  const orBlank: Parser<T | typeof BLANK> = {
    expected: parser.expected,
    words: parser.words ?? [],
    parse(text) {
      if (isBlank(text)) return BLANK;
      const value = parser.parse(text);
      if (!(value instanceof Mismatch)) return value;
      const reader = source.bufferedReader();
      return reader.isTyped ? value : withTableHint(value, text, reader.lineForError("last") === 1);
    },
  };
  try {
    for (;;) {
      // Asked for at each line, since the loop's body may close the reader.
      const value = parseNextLine(source.bufferedReader(), orBlank, true);
      if (value === undefined) return;
      if (value !== BLANK) yield value;
    }
  } catch (error) {
    throw withCallerStack(error, valuesOf);
  }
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
export function parsedLines<T>(parser: Parser<T>, source?: Reader): Generator<T, void, undefined> {
  try {
    return valuesOf(parser, sourceAndOptions("parseLines!", source, {})[0]);
  } catch (error) {
    throw withCallerStack(error, parsedLines);
  }
}
