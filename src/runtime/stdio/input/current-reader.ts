import { BufferedReader, READER_REVISION } from "../../io/reader.js";
import { platform } from "../host.js";
import type { SharedStdio } from "../shared.js";

function open(stdio: SharedStdio): BufferedReader {
  const origin = { name: "stdin", isText: stdio.isText };
  return (stdio.stdin = stdio.stdin
    ? platform.adoptReader!(stdio)
    : new BufferedReader((...args) => stdio.read(...args), stdio.isInteractive(), origin));
}

/** Returns the one reader of these streams, and creates it on first use. */
export function readerOf(stdio: SharedStdio): BufferedReader {
  const reader = stdio.stdin;
  return (reader?.revision ?? 0) >= READER_REVISION ? (reader as BufferedReader) : open(stdio);
}

/** Puts a reader of this release in the place of one that another copy of the runtime made. */
export function replaceReader(stdio: SharedStdio): BufferedReader {
  const { readsAhead } = readerOf(stdio);
  return Object.assign(open(stdio), { readsAhead });
}

/** Returns `reader`, unless an older copy of the runtime made it, whose reader cannot serve `feature`. */
export function ownReader(reader: BufferedReader, feature: string): BufferedReader {
  if ("peek" in reader) return reader;
  throw new TypeError(
    `${feature} cannot read stdin, which an older copy of printbang in this process has already read from; update that copy`,
  );
}
