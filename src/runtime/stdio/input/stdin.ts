import { withCallerStack, readerOf } from "./current-reader.js";
import { currentStdio } from "../state.js";

export interface Stdin {
  /**
   * Yields the remaining lines, without their line endings. A loop that stops early loses nothing.
   *
   * @throws `ParseError` if the input is not valid text.
   * @throws `IoError` if the read fails, or a line is over 64 MiB.
   *
   * @example
   * ```ts
   * import { println, stdin } from "printbang";
   *
   * for (const line of stdin.lines()) println!("{}", line.toUpperCase());
   * ```
   */
  lines(): Generator<string, void, undefined>;
  /**
   * Returns all remaining input, including what earlier reads have buffered.
   *
   * @throws `ParseError` if the input is not valid text.
   * @throws `IoError` if the read fails, or over 256 MiB remain.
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
   * @throws `IoError` if the read fails, or over 1 GiB remains.
   *
   * @example
   * ```ts
   * import { println, stdin } from "printbang";
   *
   * println!("{} bytes", stdin.bytes().length);
   * ```
   */
  bytes(): Uint8Array;
}

function* lines(): Generator<string, void, undefined> {
  const reader = readerOf(currentStdio());
  try {
    for (let line = reader.nextLine(); line !== undefined; line = reader.nextLine()) yield line;
  } catch (error) {
    throw withCallerStack(error, lines);
  }
}

function text(): string {
  try {
    return readerOf(currentStdio()).restAsText();
  } catch (error) {
    throw withCallerStack(error, text);
  }
}

function bytes(): Uint8Array {
  try {
    return readerOf(currentStdio()).restAsBytes();
  } catch (error) {
    throw withCallerStack(error, bytes);
  }
}

/**
 * The standard input, file descriptor 0. It shares one buffer with the macros that read.
 *
 * @example
 * ```ts
 * import { input, println, stdin } from "printbang";
 *
 * const header = input!();
 * for (const line of stdin.lines()) println!("{header}: {line}");
 * ```
 */
export const stdin: Stdin = { lines, text, bytes };
