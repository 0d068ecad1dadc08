import { currentStdio } from "../state.js";
import { readerOf, withCallerStack } from "./current-reader.js";
import { ReaderHandle, type Reader } from "./reader-handle.js";

/** The type of `stdin`. */
export interface Stdin extends Reader {
  /**
   * With `false`, later reads take no byte past the line that they need, so that a child process can
   * have the rest. That takes a system call for each byte. Call it before the first read.
   *
   * @throws `TypeError` if `isOn` is not a boolean.
   *
   * @example
   * ```ts
   * import { spawnSync } from "node:child_process";
   * import { input, println, stdin } from "printbang";
   *
   * stdin.setReadAhead(false);
   * println!("{}", input!());
   * spawnSync("sort", { stdio: "inherit" }); // Sorts all but the first line
   * ```
   */
  setReadAhead(isOn: boolean): void;
}

/** Returns a new handle on stdin. Closing it leaves the others usable. */
export function openStdin(): ReaderHandle {
  return new ReaderHandle("stdin", () => readerOf(currentStdio()));
}

function setReadAhead(isOn: boolean): void {
  if (typeof isOn !== "boolean") {
    const error = new TypeError(`setReadAhead takes true or false, not ${typeof isOn}`);
    throw withCallerStack(error, setReadAhead);
  }
  readerOf(currentStdio()).readsAhead = isOn;
}

function createStdin(): Stdin {
  const handle = openStdin();
  // The methods are bound, so that `const { lines } = stdin` works.
  return Object.assign(handle, {
    readLine: handle.readLine.bind(handle),
    readBytes: handle.readBytes.bind(handle),
    sections: handle.sections.bind(handle),
    lines: handle.lines.bind(handle),
    paragraphs: handle.paragraphs.bind(handle),
    text: handle.text.bind(handle),
    bytes: handle.bytes.bind(handle),
    setEncoding: handle.setEncoding.bind(handle),
    close: () => {},
    setReadAhead,
  });
}

/** Programs import this through `on-node-input.ts`, which documents it. */
export const stdin: Stdin = /* @__PURE__ */ createStdin();
