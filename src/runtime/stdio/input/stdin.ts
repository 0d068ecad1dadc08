import { withCallerStack, readerOf } from "./current-reader.js";
import { currentStdio } from "../state.js";

export interface Stdin {
  /** The remaining lines, without their line ends. A loop that stops early loses nothing. */
  lines(): Generator<string, void, undefined>;
  /** All that is left, read-ahead included, up to 256 MiB. */
  text(): string;
  /** The same as bytes, which need not be text, up to 1 GiB. */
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

/** File descriptor 0. */
export const stdin: Stdin = { lines, text, bytes };
