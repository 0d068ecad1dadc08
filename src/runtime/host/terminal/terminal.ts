import { InterruptedError, IoError } from "../../io/errors.js";
import { writeAll } from "../../stdio/descriptor.js";
import type { Host, Keyboard, Wishes } from "../../stdio/host.js";
import { threads } from "../builtins.js";
import { pollStdin } from "../polled-input.js";
import { WindowsConsole } from "../windows/console.js";
import { isWindows } from "../windows/platform.js";
import { readCooked } from "./cooked.js";
import { Device } from "./device.js";
import type { Screen } from "./display.js";
import { Polling } from "./polling.js";
import { Prompts } from "./prompts.js";
import { Session, type LineSource } from "./session.js";

interface Opened {
  device?: Device | undefined;
  screen: Screen | undefined;
  /** Absent where lines can only be read as bytes from a descriptor. */
  session: LineSource | undefined;
  /** Whether it serves every read, or only the hidden ones. */
  isPreferred: boolean;
}

/** The terminal on fd 0, or the process's own, whatever fd 0 is. */
type Source = "stdin" | "controlling";

const NO_WISHES: Wishes = { words: [] };

/** The person at a terminal: what they see as the prompt, and the lines that they type. */
export class Terminal implements Keyboard {
  wishes: Wishes = NO_WISHES;
  readonly prompts: Prompts;
  private readonly host: Host;
  private readonly source: Source;
  private unread: Uint8Array = new Uint8Array();
  private opened: Opened | undefined = undefined;
  /** A poll has begun a line, and not finished it. */
  private isMidLine: boolean = false;
  private polling: Polling | undefined = undefined;
  private controlling: Terminal | undefined = undefined;

  constructor(host: Host, source: Source, prompts: Prompts = new Prompts(host)) {
    this.host = host;
    this.source = source;
    this.prompts = prompts;
  }

  controllingTerminal(): Terminal | undefined {
    this.controlling ??= new Terminal(this.host, "controlling", this.prompts);
    return this.controlling.open().screen && this.controlling;
  }

  listen(fd: number): void {
    // A write to anything else may block, and then Ctrl-C has to work.
    if (!this.prompts.showsOnScreen(fd) && !this.wishes.hidden) return;
    const session = this.session();
    session?.listen();
    // In case the prompt's write throws, and no read follows.
    if (session) this.host.defer(() => session.isEditing || session.release());
  }

  release(): void {
    this.wishes = NO_WISHES;
    this.polling?.end();
    this.polling = undefined;
    this.isMidLine = false;
    if (this.opened?.session?.isEditing) this.prompts.endLine();
    this.opened?.session?.release();
  }

  show(text: string): void {
    const { screen } = this.open();
    const bytes = Buffer.from(text);
    if (!screen) return writeAll(2, bytes, bytes.length);
    screen.write(text);
    this.prompts.noteShown(bytes);
  }

  askAgain(reason: string, prompt: string): void {
    this.session()?.listen();
    this.show(`${reason}\n${prompt.includes("\n") ? prompt : this.prompts.last}`);
  }

  read(bytes: Uint8Array, offset: number, length: number): number {
    if (this.unread.length === 0) this.unread = this.nextLine(false)!;
    return this.handOver(bytes, offset, length);
  }

  poll(bytes: Uint8Array, offset: number, length: number): number | undefined {
    if (this.unread.length === 0) {
      const polling = (this.polling ??= new Polling());
      if (polling.wasInterrupted) throw new InterruptedError();
      polling.watchSigint();
      if (!this.open().screen) return pollStdin(bytes, offset, length);
      const line = this.nextLine(true);
      if (!line) return undefined;
      this.unread = line;
    }
    return this.handOver(bytes, offset, length);
  }

  private handOver(bytes: Uint8Array, offset: number, length: number): number {
    const part = this.unread.subarray(0, length);
    bytes.set(part, offset);
    this.unread = this.unread.subarray(part.length);
    return part.length;
  }

  private nextLine(isPoll: boolean): Uint8Array | undefined {
    const { device } = this.open();
    const session = this.session();
    const { prompts } = this;
    const hasChanged = prompts.screenChanged();
    if (!this.isMidLine) prompts.take();
    else if (hasChanged) session?.redraw();
    this.isMidLine = false;
    let line: Uint8Array | undefined;
    if (session) line = session.readLine(prompts.onScreen, this.wishes, isPoll);
    else line = isPoll ? device!.poll() : readCooked(device);
    this.isMidLine = line === undefined;
    if (line?.length) prompts.endLine();
    return line;
  }

  /** Nothing where editing is left to the terminal. Only raw mode can hide an answer. */
  private session(): LineSource | undefined {
    const { session, isPreferred } = this.open();
    if (!this.wishes.hidden) return isPreferred ? session : undefined;
    // A worker can be stopped with no chance to put the settings back.
    if (session && threads.isMainThread) return session;
    throw new IoError(
      "cannot hide the answer: this thread cannot turn off the terminal's echo (ENOTSUP)",
      "ENOTSUP",
    );
  }

  private open(): Opened {
    if (this.opened) return this.opened;
    this.opened = isWindows ? this.openConsole() : this.openDevice();
    const { session } = this.opened;
    if (session) process.prependListener("exit", () => session.release());
    return this.opened;
  }

  private openConsole(): Opened {
    const session = WindowsConsole.open(this.source === "stdin");
    return { screen: session?.screen, session, isPreferred: true };
  }

  private openDevice(): Opened {
    const device = this.source === "stdin" ? Device.openStdin() : Device.openControlling();
    const isPreferred =
      this.host.variable("TERM") !== "dumb" &&
      this.host.variable("PRINTBANG_LINE_EDITING") !== "false";
    const session = device && threads.isMainThread ? new Session(device) : undefined;
    return { device, screen: device, session, isPreferred };
  }
}
