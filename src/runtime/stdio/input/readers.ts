// The three kinds of `Reader`: stdin, a string and a file.
import { toBytesStrictly } from "../../io/bytes.js";
import { IoError, toIoError } from "../../io/errors.js";
import { sourceOf } from "../../io/input-buffer.js";
import { BufferedReader } from "../../io/reader.js";
import { withCallerStack } from "../../parse/parse-error.js";
import { readSome } from "../descriptor.js";
import { locate, type FileLocation } from "../file-location.js";
import { platform, type InputFiles } from "../host.js";
import { currentStdio, flushBeforeWaiting } from "../state.js";
import { readerOf } from "./current-reader.js";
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

/**
 * Reads a string as `stdin` reads the input.
 *
 * @throws `TypeError` if `text` is not a string.
 *
 * @example
 * ```ts
 * import { read, StringReader, type Int } from "printbang";
 *
 * const data = new StringReader("3\n10 20 30\n");
 * read!<Int[]>(data, read!<Int>(data)); // [10, 20, 30]
 * ```
 */
export class StringReader extends ReaderHandle {
  constructor(text: string) {
    if (typeof text !== "string") {
      const error = new TypeError(`StringReader takes a string, not ${typeof text}`);
      throw withCallerStack(error, StringReader);
    }
    const name = "a string";
    const source = sourceOf(toBytesStrictly(text));
    const reader = new BufferedReader(source, false, { name, isText: true });
    super(name, () => reader);
  }
}

/** Runs a system call, and throws its failure as an `IoError`. `action` completes "cannot …". */
function attempt<T>(action: string, call: () => T): T {
  try {
    return call();
  } catch (error) {
    throw toIoError(error, action);
  }
}

/** A file that is open for reading. It closes itself once its last byte has been read. */
class OpenFile {
  /** The path, for messages. */
  private readonly name: string;
  private readonly files: InputFiles;
  private fd: number | undefined;
  private position: number = 0;

  constructor(files: InputFiles, path: string, name: string) {
    this.name = name;
    this.files = files;
    // A FIFO can block an open or a read, and its writer may be waiting for our output.
    flushBeforeWaiting();
    const fd = (this.fd = attempt(`open ${this.name}`, () => files.open(path)));
    if (!attempt(`open ${this.name}`, () => files.stat(fd)).isDirectory()) return;
    this.close();
    throw new IoError(`cannot open ${this.name}: it is a folder, not a file (EISDIR)`, "EISDIR");
  }

  read(bytes: Uint8Array, offset: number, length: number): number {
    if (this.fd === undefined) return 0;
    flushBeforeWaiting();
    const count = readSome(this.fd, bytes, offset, length, this.name);
    this.position += count;
    if (count === 0 || this.isAtEnd(this.fd)) this.close();
    return count;
  }

  close(): void {
    const { fd } = this;
    this.fd = undefined;
    if (fd !== undefined) attempt(`close ${this.name}`, () => this.files.close(fd));
  }

  /** A program that reads just the values it expects never makes the read that returns 0. */
  private isAtEnd(fd: number): boolean {
    const stats = attempt(`read from ${this.name}`, () => this.files.stat(fd));
    return stats.isFile() && stats.size === this.position;
  }
}

function open(location: FileLocation): Reader {
  const { files, path, name } = locate("openReader", location, platform.host.files);
  const file = new OpenFile(files, path, name);
  const reader = new BufferedReader((...args) => file.read(...args), false, { name, file: path });
  return new ReaderHandle(
    name,
    () => reader,
    () => file.close(),
  );
}

/** Programs import this through `on-node-input.ts`, which documents it. */
export function openReader(path: string | { readonly href: string }): Reader {
  try {
    return path === "-" ? openStdin() : open(path);
  } catch (error) {
    throw withCallerStack(error, openReader);
  }
}
