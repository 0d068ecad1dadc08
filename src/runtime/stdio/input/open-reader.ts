import { IoError, toIoError } from "../../io/errors.js";
import { Reader as BufferedReader } from "../../io/reader.js";
import { readSome } from "../descriptor.js";
import { locate, type Location } from "../file-location.js";
import { platform, type Files } from "../host.js";
import { currentStdio } from "../state.js";
import { withCallerStack } from "./current-reader.js";
import { ReaderHandle, type Reader } from "./reader-handle.js";
import { openStdin } from "./stdin.js";

/** Runs a system call, and throws its failure as an `IoError`. `action` completes "cannot …". */
function attempt<T>(action: string, call: () => T): T {
  try {
    return call();
  } catch (error) {
    throw toIoError(error, action);
  }
}

/** A FIFO can block an open or a read, and its writer may be waiting for our output. */
function flushBeforeWaiting(): void {
  const { stdout } = currentStdio();
  if (!stdout.hasFailed) stdout.flush("before a read");
}

/** A file that is open for reading. It closes itself once its last byte has been read. */
class OpenFile {
  /** The path, for messages. */
  private readonly name: string;
  private readonly files: Files;
  private fd: number | undefined;
  private position: number = 0;

  constructor(files: Files, path: string, name: string) {
    this.name = name;
    this.files = files;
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

function open(location: Location): Reader {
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
