import { allocate, byteLength } from "../../io/bytes.js";
import { IoError, toIoError, withBytesAccepted } from "../../io/errors.js";
import type { Format } from "../../io/format.js";
import { OutputBuffer, type FlushReason } from "../../io/output-buffer.js";
import { writeAll } from "../descriptor.js";
import { platform } from "../host.js";
import type { BufferedFile, FileFlusher } from "./file-flusher.js";
import { BLOCK_SIZE } from "./flush-rule.js";
import type { FormatWriter } from "./try-write.js";

export function usedAfterClose(name: string): IoError {
  return new IoError(`cannot write to ${name}: the writer is closed (EBADF)`, "EBADF");
}

/**
 * A buffer over a descriptor that it owns. The buffer is closed after each flush, so that the next
 * write hands this file to the flusher again.
 */
export class OutputFile implements FormatWriter, BufferedFile {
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
