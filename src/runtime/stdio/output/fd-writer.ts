import { toBytes } from "../../io/bytes.js";
import type { Writer } from "../../io/writer.js";
import { writeAll } from "../descriptor.js";

/**
 * Writes to a file descriptor, unbuffered. The caller closes the descriptor.
 *
 * @throws `RangeError` if `fd` is not a whole number from 0 up.
 *
 * @example
 * ```ts
 * import { FdWriter, writeln } from "printbang";
 * import fs from "node:fs";
 *
 * const file = new FdWriter(fs.openSync("out.txt", "w"));
 * writeln!(file, "{} rows", 3);
 * fs.closeSync(file.fd);
 * ```
 */
export class FdWriter implements Writer {
  /** The file descriptor. */
  readonly fd: number;

  constructor(fd: number) {
    if (!Number.isInteger(fd) || fd < 0) {
      throw new RangeError(`a file descriptor is an integer from 0 up, not ${String(fd)}`);
    }
    this.fd = fd;
  }

  write(data: string | Uint8Array): void {
    const bytes = toBytes(data);
    writeAll(this.fd, bytes, bytes.length);
  }

  flush(): void {
    // Nothing is buffered.
  }
}
