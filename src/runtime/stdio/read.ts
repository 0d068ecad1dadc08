// One value, from a line or a token.
import { EndOfInputError } from "../io/errors.js";
import type { Reader } from "../io/reader.js";
import { ParseError } from "../parse/parse-error.js";
import { Mismatch, toParseError, type Parser } from "../parse/parser.js";
import { asNumber, asString, IntParser } from "../parse/scalars.js";
import { platform } from "./host.js";
import { fromCaller, readerOf } from "./input.js";
import { currentStdio } from "./state.js";
import { stderr, stdout } from "./streams.js";

type Unit = "line" | "token";

/** Which item of a counted read is meant. It is put into words only for an error. */
export interface Position {
  toString(): string;
}

function parseNext<T>(
  reader: Reader,
  unit: Unit,
  parser: Parser<T>,
  position?: Position,
): T | undefined {
  const text = unit === "line" ? reader.nextLine() : reader.nextToken();
  if (text === undefined) return undefined;
  const value = parser.parse(text);
  if (!(value instanceof Mismatch)) return value;
  const line = reader.lastLine;
  throw toParseError(
    value,
    parser.expected,
    text,
    line,
    `input line ${line}: ${position ? `${String(position)}: ` : ""}`,
  );
}

/** The message for the person who typed the line, and needs no number for it. */
export function reasonOf({ message }: ParseError): string {
  return message.replace(/^input line \d+: /, "");
}

function askAgain(error: ParseError, prompt: string): void {
  const { keyboard } = platform.host;
  stdout.flush();
  if (keyboard) return keyboard.askAgain(reasonOf(error), prompt);
  stderr.write(`${reasonOf(error)}\n`);
  stdout.write(prompt);
  stdout.flush();
}

function askPerson<T>(
  reader: Reader,
  unit: Unit,
  parser: Parser<T>,
  prompt: string,
  position?: Position,
): T | undefined {
  const { keyboard } = platform.host;
  if (keyboard) keyboard.wishes = { words: parser.words ?? [] };
  try {
    for (;;) {
      try {
        return parseNext(reader, unit, parser, position);
      } catch (error) {
        if (!(error instanceof ParseError)) throw error;
        reader.discardRestOfLine();
        askAgain(error, prompt);
      }
    }
  } finally {
    keyboard?.release();
  }
}

/** Reads until the text parses, if there is a person to ask. */
function next<T>(
  reader: Reader,
  unit: Unit,
  parser: Parser<T>,
  prompt: string,
  position?: Position,
): T | undefined {
  return reader.isTyped
    ? askPerson(reader, unit, parser, prompt, position)
    : parseNext(reader, unit, parser, position);
}

export function nextToken<T>(
  reader: Reader,
  parser: Parser<T>,
  position?: Position,
): T | undefined {
  let number: number | undefined;
  if (parser instanceof IntParser) number = reader.nextInteger(parser.min, parser.max);
  else if (parser === asNumber) number = reader.nextDecimal();
  return (number as T | undefined) ?? next(reader, "token", parser, "", position);
}

export function endOfInput(unit: Unit, parser: Parser<unknown>, position?: Position): never {
  const text = unit === "line" ? "a line" : "a word";
  const wanted =
    (parser === asString ? text : parser.expected) + (position ? `, as ${String(position)}` : "");
  throw new EndOfInputError(`the input ended while the program was waiting for ${wanted}`);
}

/** Comes before the prompt of `input!`, so that the editor gets every key that follows it. */
export function expectInput(): void {
  if (currentStdio().isInteractive()) platform.host.keyboard?.listen(1);
}

/** The read of `input!`. `prompt` has been shown; it is shown again after a typing mistake. */
export function readLine<T>(parser: Parser<T>, prompt: string = ""): T {
  try {
    return next(readerOf(currentStdio()), "line", parser, prompt) ?? endOfInput("line", parser);
  } catch (error) {
    throw fromCaller(error, readLine);
  }
}

/** The read of `tryInput!`. */
export function tryReadLine<T>(parser: Parser<T>, prompt: string = ""): T | undefined {
  try {
    return next(readerOf(currentStdio()), "line", parser, prompt);
  } catch (error) {
    throw fromCaller(error, tryReadLine);
  }
}

/** The read of `read!`. */
export function readToken<T>(parser: Parser<T>): T {
  try {
    return nextToken(readerOf(currentStdio()), parser) ?? endOfInput("token", parser);
  } catch (error) {
    throw fromCaller(error, readToken);
  }
}

/** The read of `tryRead!`. */
export function tryReadToken<T>(parser: Parser<T>): T | undefined {
  try {
    return nextToken(readerOf(currentStdio()), parser);
  } catch (error) {
    throw fromCaller(error, tryReadToken);
  }
}
