import { debug } from "../../format/debug.js";
import { allocate, byteLength } from "../../io/bytes.js";
import { errorCode, IoError, toIoError, withBytesAccepted } from "../../io/errors.js";
import type { Format } from "../../io/format.js";
import { OutputBuffer, type FlushReason } from "../../io/output-buffer.js";
import type { Writer } from "../../io/writer.js";
import { withCallerStack } from "../../parse/parse-error.js";
import { writeAll } from "../descriptor.js";
import { locate, type FileLocation } from "../file-location.js";
import { platform, type OutputFiles } from "../host.js";
import { flushBeforeWaiting } from "../state.js";
import { BLOCK_SIZE } from "./buffering.js";
import { FileFlusher, type BufferedFile } from "./file-flusher.js";
import { lockStdout, stdout } from "./streams.js";
import type { FormatWriter } from "./try-write.js";

function usedAfterClose(name: string): IoError {
  return new IoError(`cannot write to ${name}: the writer is closed (EBADF)`, "EBADF");
}

/**
 * A buffer over a descriptor that it owns. The buffer is closed after each flush, so that the next
 * write hands this file to the flusher again.
 */
class OutputFile implements FormatWriter, BufferedFile {
  readonly buffer: OutputBuffer;
  hasFailed: boolean = false;
  readonly #name: string;
  readonly #flusher: FileFlusher;
  #fd: number | undefined;

  constructor(fd: number, name: string, flusher: FileFlusher) {
    this.#fd = fd;
    this.#name = name;
    this.#flusher = flusher;
    this.buffer = new OutputBuffer(
      (...args) => this.#send(...args),
      allocate(BLOCK_SIZE),
      () => this.#activate(),
    );
  }

  get bytesWaiting(): number {
    return this.buffer.length;
  }

  write(data: string | Uint8Array): void {
    this.buffer.write(data);
    if (this.#flusher.canWait()) return;
    try {
      this.drain("immediate mode");
    } catch (error) {
      throw withBytesAccepted(error, byteLength(data));
    }
  }

  printbangWriteFormat(format: Format, ...values: unknown[]): void {
    // The buffer stays open only while text may wait in it.
    if (this.buffer.limit > 0 || this.#flusher.canWait()) format.write(this, ...values);
    else this.write(format.toText([...values]));
  }

  flush(): void {
    this.drain("flush");
  }

  drain(reason: FlushReason): void {
    this.buffer.close();
    this.buffer.drain(reason);
    this.#flusher.remove(this);
  }

  drainQuietly(reason: FlushReason): void {
    const { hasFailed } = this;
    try {
      this.drain(reason);
    } catch {
      this.hasFailed = hasFailed;
    }
  }

  close(): void {
    const fd = this.#fd;
    if (fd === undefined) return;
    try {
      this.flush();
    } finally {
      this.#release(fd);
    }
  }

  [Symbol.dispose](): void {
    this.close();
  }

  #activate(): void {
    if (this.#fd === undefined) throw usedAfterClose(this.#name);
    this.hasFailed = false;
    this.#flusher.add(this);
  }

  #send(bytes: Uint8Array, count: number, reason: FlushReason): void {
    try {
      writeAll(this.#fd!, bytes, count, reason, this.#name);
    } catch (error) {
      this.hasFailed = true;
      this.buffer.close();
      // An error thrown in an exit listener does not change a status of 0.
      if (this.#flusher.isExiting) platform.host.exit(1);
      throw error;
    }
  }

  /** Closes the descriptor, and drops what could not be written to it. */
  #release(fd: number): void {
    this.#fd = undefined;
    this.buffer.length = 0;
    this.#flusher.remove(this);
    try {
      platform.outputFiles!.close(fd);
    } catch (error) {
      throw toIoError(error, `close ${this.#name}`);
    }
  }
}

/**
 * What `openWriter` returns.
 *
 * @example
 * ```ts
 * import { openWriter, type FileWriter } from "printbang";
 *
 * const log: FileWriter = openWriter("run.log", { append: true });
 * log.write("Started\n");
 * ```
 */
export interface FileWriter extends Writer {
  /**
   * Flushes, and closes the file even if that fails. A second call does nothing. It does not close
   * stdout.
   *
   * @throws `IoError` if the write fails.
   *
   * @example
   * ```ts
   * import { openWriter } from "printbang";
   *
   * const out = openWriter("out.txt");
   * out.write("hello\n");
   * out.close();
   * ```
   */
  close(): void;
  /**
   * Calls `close` at the end of a `using` block.
   *
   * @example
   * ```ts
   * import { openWriter } from "printbang";
   *
   * using out = openWriter("out.txt");
   * out.write("hello\n");
   * ```
   */
  [Symbol.dispose](): void;
}

/** The writer for `"-"`. It shares the buffer and the mode of `stdout`, and so its order. */
class StdoutWriter implements FileWriter, FormatWriter {
  #isClosed: boolean = false;

  write(data: string | Uint8Array): void {
    if (this.#isClosed) throw usedAfterClose("stdout");
    stdout.write(data);
  }

  printbangWriteFormat(format: Format, ...values: unknown[]): void {
    if (this.#isClosed) throw usedAfterClose("stdout");
    const out = lockStdout();
    try {
      format.write(out, ...values);
    } finally {
      out.unlock();
    }
  }

  flush(): void {
    if (!this.#isClosed) stdout.flush();
  }

  close(): void {
    if (this.#isClosed) return;
    this.#isClosed = true;
    stdout.flush();
  }

  [Symbol.dispose](): void {
    this.close();
  }
}

/** Made for the first file, so that a program that opens none has no hooks. */
let flusher: FileFlusher | undefined;

/** Refuses what it does not know, since a misspelt `append` would empty the file. */
function checkOptions(options: unknown): void {
  const isKnown = ([name, value]: [string, unknown]): boolean =>
    name === "append" && (value === undefined || typeof value === "boolean");
  if (typeof options !== "object" || !options || !Object.entries(options).every(isKnown))
    throw new TypeError(
      `the options of openWriter are { append?: boolean }, not ${debug(options)}`,
    );
}

function openDescriptor(files: OutputFiles, path: string, name: string, append: boolean): number {
  const refusal = (reason: string, code: string): IoError =>
    new IoError(`cannot open ${name}: ${reason} (${code})`, code);
  try {
    const fd = files.open(path, append);
    // Windows lets a folder be opened.
    if (!files.stat(fd).isDirectory()) return fd;
    files.close(fd);
  } catch (error) {
    const code = errorCode(error);
    if (code === "ENOENT" && path !== "") throw refusal("its folder does not exist", code);
    if (code !== "EISDIR") throw toIoError(error, `open ${name}`);
  }
  throw refusal("it is a folder, not a file", "EISDIR");
}

function openFile(location: FileLocation, append: boolean): FileWriter {
  const { host, outputFiles } = platform;
  const { files, path, name } = locate("openWriter", location, outputFiles);
  flusher ??= new FileFlusher(host, files);
  // A FIFO blocks the open, and its reader may be waiting for our output. An earlier writer may
  // also hold text for this same file.
  flushBeforeWaiting();
  host.flushFiles!();
  return new OutputFile(openDescriptor(files, path, name, append), name, flusher);
}

/** Programs import this through `on-node-output.ts`, which documents it. */
export function openWriter(
  path: string | { readonly href: string },
  options: { append?: boolean | undefined } = {},
): FileWriter {
  try {
    checkOptions(options);
    return path === "-" ? new StdoutWriter() : openFile(path, options.append ?? false);
  } catch (error) {
    throw withCallerStack(error, openWriter);
  }
}
