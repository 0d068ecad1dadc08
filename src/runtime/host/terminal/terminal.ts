import { InterruptedError, IoError } from "../../io/errors.js";
import { writeAll } from "../../stdio/descriptor.js";
import type { Host, Keyboard, Wishes } from "../../stdio/host.js";
import { threads } from "../builtins.js";
import { pollStdin } from "../polled-input.js";
import { readCooked } from "./cooked.js";
import { Device } from "./device.js";
import { Polling } from "./polling.js";
import { Prompts } from "./prompts.js";
import { Session } from "./session.js";

interface Opened {
  device: Device | undefined;
  /** Absent where the terminal cannot be put in raw mode. */
  session: Session | undefined;
  wantsEditing: boolean;
}

const NO_WISHES: Wishes = { words: [] };

/** The person at a terminal: what they see as the prompt, and the lines that they type. */
export class Terminal implements Keyboard {
  wishes: Wishes = NO_WISHES;
  readonly prompts: Prompts;
  private readonly host: Host;
  private readonly paths: string[];
  private unread: Uint8Array = new Uint8Array();
  private opened: Opened | undefined = undefined;
  /** A poll has begun a line, and not finished it. */
  private isMidLine: boolean = false;
  private polling: Polling | undefined = undefined;
  private controlling: Terminal | undefined = undefined;

  /** The device is the first of `paths` that opens. */
  constructor(host: Host, paths: string[], prompts: Prompts = new Prompts(host)) {
    this.host = host;
    this.paths = paths;
    this.prompts = prompts;
  }

  controllingTerminal(): Terminal | undefined {
    this.controlling ??= new Terminal(this.host, ["/dev/tty"], this.prompts);
    return this.controlling.open().device && this.controlling;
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
    const { device } = this.open();
    const bytes = Buffer.from(text);
    if (!device) return writeAll(2, bytes, bytes.length);
    device.write(text);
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
      if (!this.open().device) return pollStdin(bytes, offset, length);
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
  private session(): Session | undefined {
    const { session, wantsEditing } = this.open();
    if (!this.wishes.hidden) return wantsEditing ? session : undefined;
    if (session) return session;
    throw new IoError(
      "cannot hide the answer: this thread cannot turn off the terminal's echo (ENOTSUP)",
      "ENOTSUP",
    );
  }

  private open(): Opened {
    if (this.opened) return this.opened;
    const device = Device.open(this.paths);
    const wantsEditing =
      this.host.variable("TERM") !== "dumb" &&
      this.host.variable("PRINTBANG_LINE_EDITING") !== "false";
    // A worker can be stopped with no chance to put the settings back.
    const session = device && threads.isMainThread ? new Session(device) : undefined;
    if (session) process.prependListener("exit", () => session.release());
    return (this.opened = { device, session, wantsEditing });
  }
}
