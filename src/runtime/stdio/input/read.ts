// Reads one value, from a line or a token. Bad input throws, but at a terminal it is asked for again.
import { codePointsIn, cut } from "../../format/layout.js";
import { EndOfInputError } from "../../io/errors.js";
import type { BufferedReader } from "../../io/reader.js";
import { ParseError, withCallerStack } from "../../parse/parse-error.js";
import { describeMismatch, errorAt, isBlank, Mismatch, type Parser } from "../../parse/parser.js";
import { asNumber, asString, IntParser } from "../../parse/scalars.js";
import { platform, type Terminal } from "../host.js";
import { currentStdio, flushBeforeWaiting, runtime } from "../state.js";
import { readerOf } from "./current-reader.js";
import { stderr, stdout } from "../output/streams.js";

type Unit = "line" | "token";

/** Which item of a counted read is meant. It is put into words only for an error. */
export interface ReadPosition {
  toString(): string;
}

/** The terminal of an interactive read. Under `capture`, a script stands in for the person. */
function currentTerminal(): Terminal | undefined {
  return currentStdio() === runtime.state.process ? platform.host.terminal : undefined;
}

/** Returns the next line, and tells a terminal that it was read. */
function notedLine(reader: BufferedReader): string | undefined {
  const text = reader.nextLine();
  if (reader.isTyped && text !== undefined) currentTerminal()?.noteLine(text);
  return text;
}

/** Adds the other lines of a pattern that has several. If the input ends first, it will not match. */
function withLinesAfter(first: string, reader: BufferedReader, parser: Parser<unknown>): string {
  let text = first;
  for (let left = parser.linesAfter?.(first) ?? 0; left > 0; left--) {
    const line = notedLine(reader);
    if (line === undefined) break;
    text += `\n${line}`;
  }
  return text;
}

/** Reads a line or a token as a `T`, or returns `undefined` at the end. A mismatch throws. */
export function parseNext<T>(
  reader: BufferedReader,
  unit: Unit,
  parser: Parser<T>,
  position?: ReadPosition,
): T | undefined {
  const first = unit === "line" ? notedLine(reader) : reader.nextToken();
  if (first === undefined) return undefined;
  const text = withLinesAfter(first, reader, parser);
  const value = parser.parse(text);
  if (!(value instanceof Mismatch)) return value;
  throw mismatchError(reader, value, parser, text, position);
}

function mismatchError(
  reader: BufferedReader,
  mismatch: Mismatch,
  { expected }: Parser<unknown>,
  text: string,
  position?: ReadPosition,
): ParseError {
  let line = reader.lineForError("last");
  let { column } = mismatch;
  const { hint } = mismatch;
  if (column !== undefined && text.includes("\n")) {
    const linesBefore = cut(text, column - 1).split("\n");
    line -= text.split("\n").length - linesBefore.length;
    column = codePointsIn(linesBefore.at(-1)!) + 1;
  }
  const reason =
    (position ? `${String(position)}: ` : "") + describeMismatch(mismatch, expected, text);
  const details = { line, text, expected, column, hint, file: reader.origin.file };
  return errorAt(reader.placeOf(line), reason, details);
}

/** What a person at a terminal is told. An error from an older copy of the runtime has no `reason`. */
export function reasonOf(error: ParseError): string {
  return error.reason ?? error.message;
}

function askAgain(error: ParseError, prompt: string): void {
  const terminal = currentTerminal();
  stdout.flush();
  if (terminal) return terminal.askAgain(reasonOf(error));
  stderr.write(`${reasonOf(error)}\n`);
  stdout.write(prompt);
  stdout.flush();
}

/** Runs all of one macro's reading at a terminal, as one read with one prompt. */
export function withTerminalRead<T>(prompt: string, read: () => T): T {
  const terminal = currentTerminal();
  // Text that was printed before the macro is part of its prompt.
  flushBeforeWaiting();
  terminal?.beginRead(prompt);
  try {
    return read();
  } finally {
    terminal?.endRead();
  }
}

/** Calls `read` until it throws no `ParseError`. Call inside `withTerminalRead`. */
export function askUntilAccepted<T>(reader: BufferedReader, prompt: string, read: () => T): T {
  for (;;) {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof ParseError)) throw error;
      reader.discardRestOfLine();
      askAgain(error, prompt);
    }
  }
}

/** Lets Tab complete the words of the type that is read next. */
export function offerWords({ words = [] }: Parser<unknown>): void {
  const terminal = currentTerminal();
  if (terminal) terminal.words = words;
}

/** Reads one value at a terminal, as a macro's whole read. */
function askFor<T>(
  reader: BufferedReader,
  unit: Unit,
  parser: Parser<T>,
  prompt: string,
): T | undefined {
  return withTerminalRead(prompt, () => {
    offerWords(parser);
    return askUntilAccepted(reader, prompt, () => parseNext(reader, unit, parser));
  });
}

function nextLine<T>(reader: BufferedReader, parser: Parser<T>, prompt: string): T | undefined {
  return reader.isTyped
    ? askFor(reader, "line", parser, prompt)
    : parseNext(reader, "line", parser);
}

/**
 * Reads the next line as a `T`. If the input `mayEnd`, blank lines that the type refuses count as
 * its end when nothing follows them.
 */
export function parseNextLine<T>(
  reader: BufferedReader,
  parser: Parser<T>,
  mayEnd: boolean,
  prompt: string = "",
): T | undefined {
  if (!mayEnd) return nextLine(reader, parser, prompt) ?? endOfInput(reader, "line", parser);
  if (reader.isTyped) return nextLine(reader, parser, prompt);
  const first = reader.nextLine();
  if (first === undefined) return undefined;
  const text = withLinesAfter(first, reader, parser);
  const value = parser.parse(text);
  if (!(value instanceof Mismatch)) return value;
  if (isBlank(text) && reader.endsAfterBlankLines()) return undefined;
  throw mismatchError(reader, value, parser, text);
}

/** Reads a token that is a macro's whole read. */
export function singleToken<T>(reader: BufferedReader, parser: Parser<T>): T | undefined {
  return reader.isTyped ? askFor(reader, "token", parser, "") : nextToken(reader, parser);
}

/**
 * Reads one token as a `T`, or returns `undefined` at the end. Plain numbers are parsed straight
 * from the bytes.
 */
export function nextToken<T>(
  reader: BufferedReader,
  parser: Parser<T>,
  position?: ReadPosition,
): T | undefined {
  let number: number | undefined;
  if (parser instanceof IntParser) number = reader.nextInteger(parser.min, parser.max);
  else if (parser === asNumber) number = reader.nextDecimal();
  return (number as T | undefined) ?? parseNext(reader, "token", parser, position);
}

/** Throws an `EndOfInputError` that says what the program was waiting for. */
export function endOfInput(
  reader: BufferedReader,
  unit: Unit,
  parser: Parser<unknown>,
  position?: ReadPosition,
): never {
  const text = unit === "line" ? "a line" : "a word";
  const wanted =
    (parser === asString ? text : parser.expected) + (position ? `, as ${String(position)}` : "");
  const isFile = reader.origin.file !== undefined;
  const place = isFile ? `${reader.placeOf(reader.lineForError("next"))}: ` : "";
  throw new EndOfInputError(`${place}the input ended while the program was waiting for ${wanted}`);
}

/**
 * Called before the prompt of `input!` is written, so that the line editor gets every key typed
 * after it.
 */
export function expectInput(): void {
  if (currentStdio().isInteractive()) currentTerminal()?.expectRead();
}

/** The read of `input!`. `prompt` has been shown; it is shown again after a typing mistake. */
export function readLine<T>(parser: Parser<T>, prompt: string = ""): T {
  try {
    return parseNextLine(readerOf(currentStdio()), parser, false, prompt)!;
  } catch (error) {
    throw withCallerStack(error, readLine);
  }
}

/** The read of `tryInput!`. */
export function tryReadLine<T>(parser: Parser<T>, prompt: string = ""): T | undefined {
  try {
    return parseNextLine(readerOf(currentStdio()), parser, true, prompt);
  } catch (error) {
    throw withCallerStack(error, tryReadLine);
  }
}

/** The read of `tryScan!`. */
export const tryScanLine: <T>(parser: Parser<T>) => T | undefined = tryReadLine;

/** The read of `read!`. */
export function readToken<T>(parser: Parser<T>): T {
  try {
    const reader = readerOf(currentStdio());
    return singleToken(reader, parser) ?? endOfInput(reader, "token", parser);
  } catch (error) {
    throw withCallerStack(error, readToken);
  }
}

/** The read of `tryRead!`. */
export function tryReadToken<T>(parser: Parser<T>): T | undefined {
  try {
    return singleToken(readerOf(currentStdio()), parser);
  } catch (error) {
    throw withCallerStack(error, tryReadToken);
  }
}
