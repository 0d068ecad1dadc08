// Follows what the program writes after its last newline, since that is the start of a prompt.
import type { Host } from "../../stdio/host.js";
import { threads } from "../platform/builtins.js";

/** The most bytes that are kept of a line. A longer one loses its start. */
const CAPACITY = 4096;
const LF = 10;

/** What has been written since the last newline. It sees every write, so it only copies bytes. */
export class UnfinishedLine {
  /**
   * Whether the row also holds text from before this line, such as the prompt of a read that is
   * over. It is `"maybe"` if a line typed ahead was echoed either before or after that prompt.
   */
  followsText: "no" | "yes" | "maybe" = "no";
  /** The descriptor that was last written to. */
  fd: number = 1;
  readonly #bytes: Buffer = Buffer.allocUnsafeSlow(CAPACITY);
  #length: number = 0;

  add(bytes: Uint8Array, start: number = 0, end: number = bytes.length): void {
    // Most writes end a line.
    if (end > start && bytes[end - 1] === LF) return this.clear();
    let from = end;
    while (from > start && end - from < CAPACITY && bytes[from - 1] !== LF) from--;
    if (from > start) this.clear();
    if (this.#length + end - from > CAPACITY) {
      const kept = Math.min(this.#length, CAPACITY / 2, CAPACITY - (end - from));
      this.#bytes.copyWithin(0, this.#length - kept, this.#length);
      this.#length = kept;
    }
    while (from < end) this.#bytes[this.#length++] = bytes[from++]!;
  }

  clear(followsText: UnfinishedLine["followsText"] = "no"): void {
    this.#length = 0;
    this.followsText = followsText;
  }

  toString(): string {
    return this.#bytes.toString("utf8", 0, this.#length);
  }
}

/** The unfinished line on the terminal, and the one in the file or pipe that a stream leads to. */
export class UnfinishedLines {
  readonly onScreen: UnfinishedLine = new UnfinishedLine();
  readonly redirected: UnfinishedLine = new UnfinishedLine();
  readonly #host: Host;
  readonly #byDescriptor: (UnfinishedLine | undefined)[] = [];

  constructor(host: Host) {
    this.#host = host;
  }

  /** The line that fd 1 or 2 adds to. */
  of(fd: number): UnfinishedLine {
    return (this.#byDescriptor[fd] ??= this.#isTerminal(fd) ? this.onScreen : this.redirected);
  }

  isOnScreen(fd: number): boolean {
    return this.of(fd) === this.onScreen;
  }

  /** Whether text for `fd` would start in the middle of a row of the screen. */
  isMidRow(fd: number): boolean {
    const line = this.of(fd);
    return line === this.onScreen && (line.followsText === "yes" || String(line) !== "");
  }

  /** Call with all that is written to fd 1 or 2. */
  noteOutput(fd: number, bytes: Uint8Array, start: number, end: number): void {
    const line = this.of(fd);
    line.fd = fd;
    line.add(bytes, start, end);
  }

  #isTerminal(fd: number): boolean {
    // Ask the streams, because `host.isTerminal` would load node:tty in every program.
    if (threads.isMainThread) return (fd === 1 ? process.stdout : process.stderr).isTTY === true;
    return this.#host.isTerminal(fd);
  }
}
