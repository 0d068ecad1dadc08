import { toBytes } from "../../io/bytes.js";
import type { Writer } from "../../io/writer.js";
import { writeAll } from "../descriptor.js";

/** Writes straight to a file descriptor, which stays the caller's to close. */
export class FdWriter implements Writer {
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
