import type { WriteStream } from "node:tty";
import { errorCode } from "../../io/errors.js";
import type { Host } from "../../stdio/host.js";
import { writeSync } from "../platform/builtins.js";
import type { TerminalOutput, Size } from "../../editor/display.js";

/**
 * Writes to a Windows console through libuv's tty, which sends UTF-16 and is synchronous on any
 * thread. In every version of Node, a console decodes what `writeSync` sends in its code page: to
 * reproduce, call `fs.writeSync(1, "é")` under code page 437.
 */
export class ConsoleOutput implements TerminalOutput {
  readonly #stream: WriteStream;

  constructor(fd: number) {
    this.#stream = new (process.getBuiltinModule("node:tty").WriteStream)(fd);
    this.#stream.on("error", () => {});
  }

  send(bytes: Uint8Array): void {
    const result: { error?: Error | null | undefined } = {};
    this.#stream._write(Buffer.from(bytes), "buffer" as BufferEncoding, (error) => {
      result.error = error;
    });
    if (result.error) throw result.error;
  }

  write(text: string): void {
    try {
      this.send(Buffer.from(text));
    } catch {
      // Ignored: the console window has closed.
    }
  }

  size(): Size {
    // Node does this on a resize only for its own stdout and stderr.
    (this.#stream as { _refreshSize?(): void })._refreshSize?.();
    return this.#stream;
  }
}

const consoles = new Map<number, ConsoleOutput | false>();

/** Returns the console on `fd`, or false. Only fd 1 and 2: a stream would take over any other. */
function consoleAt(fd: number): ConsoleOutput | false {
  if (fd !== 1 && fd !== 2) return false;
  if (!consoles.has(fd))
    consoles.set(fd, process.getBuiltinModule("node:tty").isatty(fd) && new ConsoleOutput(fd));
  return consoles.get(fd)!;
}

export const writeOnWindows: Host["write"] = (fd, bytes, offset, length) => {
  const output = consoleAt(fd);
  if (output) {
    output.send(bytes.subarray(offset, offset + length));
    return length;
  }
  try {
    return writeSync(fd, bytes, offset, length);
  } catch (error) {
    // Node 20's libuv reports a write to a broken pipe as EOF:
    // https://github.com/libuv/libuv/pull/4562
    if (errorCode(error) !== "EOF") throw error;
    throw Object.assign(error as Error, { code: "EPIPE", message: "EPIPE: broken pipe, write" });
  }
};
