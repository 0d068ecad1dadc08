import type { Host } from "../../stdio/host.js";
import { threads } from "../builtins.js";
import { UnfinishedLine } from "./unfinished-line.js";

/** Follows the output, since the prompt of a read is whatever stands on the unfinished line. */
export class Prompts {
  /** What stood on the screen's line as the read began. */
  onScreen: string = "";
  /** The same, or else what went into a file, or is on its way to the screen through a pipe. */
  last: string = "";
  private readonly host: Host;
  private readonly screenLine: UnfinishedLine = new UnfinishedLine();
  private readonly otherLine: UnfinishedLine = new UnfinishedLine();
  private readonly lines: (UnfinishedLine | undefined)[] = [];

  constructor(host: Host) {
    this.host = host;
  }

  /** Call with all that is written to fd 1 or 2. */
  noteOutput(fd: number, bytes: Uint8Array, start: number, end: number): void {
    (this.lines[fd] ??= this.showsOnScreen(fd) ? this.screenLine : this.otherLine).add(
      bytes,
      start,
      end,
    );
  }

  /** Call with what is written to the terminal itself. */
  noteShown(bytes: Uint8Array): void {
    this.screenLine.add(bytes, 0, bytes.length);
  }

  /** Whether the screen has been written to since the last call. */
  screenChanged(): boolean {
    const { hasChanged } = this.screenLine;
    this.screenLine.hasChanged = false;
    return hasChanged;
  }

  /** A read begins. */
  take(): void {
    this.onScreen = String(this.screenLine);
    this.last = this.onScreen || String(this.otherLine);
    this.otherLine.clear();
  }

  /** The person has pressed Enter. */
  endLine(): void {
    this.screenLine.clear();
  }

  showsOnScreen(fd: number): boolean {
    // The streams know already, and asking the host would load a module in every program.
    if (threads.isMainThread) return (fd === 1 ? process.stdout : process.stderr).isTTY === true;
    return this.host.isTerminal(fd);
  }
}
