import { writeAll } from "../../stdio/descriptor.js";
import type { Host, Keyboard } from "../../stdio/host.js";
import { threads } from "../builtins.js";
import { readCooked } from "./cooked.js";
import { Device } from "./device.js";
import { Session } from "./session.js";
import { UnfinishedLine } from "./unfinished-line.js";

interface Opened {
  device: Device | undefined;
  /** Absent where editing is left to the terminal. */
  session: Session | undefined;
}

/** The person at fd 0: what they see as the prompt, and the lines that they type. */
export class Terminal implements Keyboard {
  words: readonly string[] = [];
  private readonly host: Host;
  private readonly onScreen: UnfinishedLine = new UnfinishedLine();
  /** A prompt may have gone into a file, or be on its way to the screen through a pipe. */
  private readonly elsewhere: UnfinishedLine = new UnfinishedLine();
  private readonly lines: (UnfinishedLine | undefined)[] = [];
  private lastPrompt: string = "";
  private unread: Uint8Array = new Uint8Array();
  private opened: Opened | undefined = undefined;

  constructor(host: Host) {
    this.host = host;
  }

  /** Call with all that is written to fd 1 or 2. */
  noteOutput(fd: number, bytes: Uint8Array, start: number, end: number): void {
    (this.lines[fd] ??= this.showsOnScreen(fd) ? this.onScreen : this.elsewhere).add(
      bytes,
      start,
      end,
    );
  }

  listen(): void {
    // A write to anything else may block, and then Ctrl-C has to work.
    if (!this.showsOnScreen(1)) return;
    this.open().session?.listen();
    this.host.defer(() => this.release());
  }

  release(): void {
    this.opened?.session?.release();
  }

  askAgain(reason: string, prompt: string): void {
    const { device, session } = this.open();
    const text = `${reason}\n${prompt.includes("\n") ? prompt : this.lastPrompt}`;
    const bytes = Buffer.from(text);
    session?.listen();
    if (!device) return writeAll(2, bytes, bytes.length);
    device.write(text);
    this.onScreen.add(bytes, 0, bytes.length);
  }

  read(bytes: Uint8Array, offset: number, length: number): number {
    if (this.unread.length === 0) this.unread = this.nextLine();
    const part = this.unread.subarray(0, length);
    bytes.set(part, offset);
    this.unread = this.unread.subarray(part.length);
    return part.length;
  }

  private nextLine(): Uint8Array {
    const { device, session } = this.open();
    const prompt = String(this.onScreen);
    this.lastPrompt = prompt || String(this.elsewhere);
    this.elsewhere.clear();
    const line = session ? session.readLine(prompt, this.words) : readCooked(device);
    if (line.length > 0) this.onScreen.clear();
    return line;
  }

  private showsOnScreen(fd: number): boolean {
    // The streams know already, and asking the host would load a module in every program.
    if (threads.isMainThread) return (fd === 1 ? process.stdout : process.stderr).isTTY === true;
    return this.host.isTerminal(fd);
  }

  private open(): Opened {
    if (this.opened) return this.opened;
    const device = Device.open(["/proc/self/fd/0", "/dev/tty"]);
    const isWanted =
      this.host.variable("TERM") !== "dumb" &&
      this.host.variable("PRINTBANG_LINE_EDITING") !== "false";
    // A worker can be stopped with no chance to put the settings back.
    const session = device && isWanted && threads.isMainThread ? new Session(device) : undefined;
    if (session) process.prependListener("exit", () => session.release());
    return (this.opened = { device, session });
  }
}
