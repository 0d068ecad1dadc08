import { EndOfInputError } from "../io/errors.js";
import { Reader } from "../io/reader.js";
import { excerpt } from "../parse/excerpt.js";
import { ParseError } from "../parse/parse-error.js";
import { asNumber, asString, Mismatch, type Parser } from "../parse/parsers.js";
import { platform } from "./host.js";
import type { SharedReader, SharedStdio } from "./shared.js";
import { currentStdio } from "./state.js";
import { stderr, stdout } from "./streams.js";

type Unit = "line" | "token";

function readerOf(stdio: SharedStdio): SharedReader {
  return (stdio.stdin ??= new Reader(
    (bytes, offset, length) => stdio.read(bytes, offset, length),
    stdio.isInteractive(),
  ));
}

function parseNext<T>(reader: SharedReader, unit: Unit, parser: Parser<T>): T | undefined {
  const text = unit === "line" ? reader.nextLine() : reader.nextToken();
  if (text === undefined) return undefined;
  const value = parser.parse(text);
  if (!(value instanceof Mismatch)) return value;
  const { expected } = parser;
  const line = reader.lastLine;
  const detail = value.detail ? `: ${value.detail}` : "";
  throw new ParseError(`input line ${line}: expected ${expected}, got ${excerpt(text)}${detail}`, {
    line,
    text,
    expected,
  });
}

function askAgain({ message }: ParseError, prompt: string): void {
  const reason = message.replace(/^input line \d+: /, "");
  const { keyboard } = platform.host;
  if (keyboard) return keyboard.askAgain(reason, prompt);
  stderr.write(`${reason}\n`);
  stdout.write(prompt);
  stdout.flush();
}

/** Reads until the text parses, if there is a person to ask. */
function ask<T>(unit: Unit, parser: Parser<T>, prompt: string): T | undefined {
  const stdio = currentStdio();
  const reader = readerOf(stdio);
  if (!stdio.isInteractive()) return parseNext(reader, unit, parser);
  const { keyboard } = platform.host;
  if (keyboard) keyboard.words = parser.words ?? [];
  try {
    for (;;) {
      try {
        return parseNext(reader, unit, parser);
      } catch (error) {
        if (!(error instanceof ParseError)) throw error;
        reader.discardRestOfLine();
        stdout.flush();
        askAgain(error, prompt);
      }
    }
  } finally {
    if (keyboard) keyboard.words = [];
    keyboard?.release();
  }
}

/** Comes before the prompt of `input!`, so that the editor gets every key that follows it. */
export function expectInput(): void {
  if (currentStdio().isInteractive()) platform.host.keyboard?.listen();
}

function askToken<T>(parser: Parser<T>): T | undefined {
  const decimal = parser === asNumber ? readerOf(currentStdio()).nextDecimal() : undefined;
  return (decimal as T | undefined) ?? ask("token", parser, "");
}

function endOfInput(unit: Unit, parser: Parser<unknown>): never {
  const text = unit === "line" ? "a line" : "a word";
  const wanted = parser === asString ? text : parser.expected;
  throw new EndOfInputError(`the input ended while the program was waiting for ${wanted}`);
}

/** Starts the stack trace in the program's own code. */
function fromCaller(error: unknown, callee: (...args: never[]) => unknown): unknown {
  if (error instanceof Error) Error.captureStackTrace?.(error, callee);
  return error;
}

/** The read of `input!`. `prompt` has been shown; it is shown again after a typing mistake. */
export function readLine<T>(parser: Parser<T>, prompt: string = ""): T {
  try {
    return ask("line", parser, prompt) ?? endOfInput("line", parser);
  } catch (error) {
    throw fromCaller(error, readLine);
  }
}

/** The read of `tryInput!`. */
export function tryReadLine<T>(parser: Parser<T>, prompt: string = ""): T | undefined {
  try {
    return ask("line", parser, prompt);
  } catch (error) {
    throw fromCaller(error, tryReadLine);
  }
}

/** The read of `read!`. */
export function readToken<T>(parser: Parser<T>): T {
  try {
    return askToken(parser) ?? endOfInput("token", parser);
  } catch (error) {
    throw fromCaller(error, readToken);
  }
}

/** The read of `tryRead!`. */
export function tryReadToken<T>(parser: Parser<T>): T | undefined {
  try {
    return askToken(parser);
  } catch (error) {
    throw fromCaller(error, tryReadToken);
  }
}

function* lines(): Generator<string, void, undefined> {
  const reader = readerOf(currentStdio());
  try {
    for (let line = reader.nextLine(); line !== undefined; line = reader.nextLine()) yield line;
  } catch (error) {
    throw fromCaller(error, lines);
  }
}

export interface Stdin {
  /** The remaining lines, without their line ends. A loop that stops early loses nothing. */
  lines(): Generator<string, void, undefined>;
}

/** File descriptor 0. */
export const stdin: Stdin = { lines };
