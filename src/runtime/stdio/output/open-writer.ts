import { debug } from "../../format/debug.js";
import { errorCode, IoError, toIoError } from "../../io/errors.js";
import type { Format } from "../../io/format.js";
import type { Writer } from "../../io/writer.js";
import { locate, type Location } from "../file-location.js";
import { platform, type OutputFiles } from "../host.js";
import { currentStdio } from "../state.js";
import { FileFlusher } from "./file-flusher.js";
import { OutputFile, usedAfterClose } from "./output-file.js";
import { lockStdout, stdout } from "./streams.js";
import type { FormatWriter } from "./try-write.js";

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

function openFile(location: Location, append: boolean): FileWriter {
  const { host, outputFiles } = platform;
  const { files, path, name } = locate("openWriter", location, outputFiles);
  flusher ??= new FileFlusher(host, files);
  // A FIFO blocks the open, and its reader may be waiting for our output. An earlier writer may
  // also hold text for this same file.
  const channel = currentStdio().stdout;
  if (!channel.hasFailed) channel.flush("before a read");
  host.flushFiles!();
  return new OutputFile(openDescriptor(files, path, name, append), name, flusher);
}

/** Programs import this through `on-node-files.ts`, which documents it. */
export function openWriter(
  path: string | { readonly href: string },
  options: { append?: boolean | undefined } = {},
): FileWriter {
  try {
    checkOptions(options);
    return path === "-" ? new StdoutWriter() : openFile(path, options.append ?? false);
  } catch (error) {
    if (error instanceof Error) Error.captureStackTrace?.(error, openWriter);
    throw error;
  }
}
