import type {
  Host,
  HostEvents,
  QuestionStart,
  Terminal,
  Timer,
} from "../../../src/runtime/stdio/host.js";
import type { Context } from "../../../src/runtime/stdio/shared.js";
import type { FromProgram, Launch, Settings, ToProgram } from "../shared/messages.js";
import { MOST_BYTES, Queue } from "../shared/queue.js";
import { TimedBuffer } from "../shared/timed-buffer.js";

function badDescriptor(call: string): Error {
  return Object.assign(new Error(`EBADF: bad file descriptor, ${call}`), { code: "EBADF" });
}

/** The runtime's platform in a web worker. Its three descriptors lead to the page's terminal. */
export class BrowserHost implements Host, Terminal {
  readonly registry: object = {};
  readonly terminal: Terminal = this;
  readonly timed: TimedBuffer;
  readonly variables: Record<string, string | undefined>;
  words: readonly string[] = [];
  events!: HostEvents;
  exitCode: number | undefined = undefined;
  private readonly settings: Settings;
  private readonly input: Queue<ToProgram>;
  private readonly output: Queue<FromProgram>;
  private readonly exitTasks: (() => void)[] = [];
  private unread: Uint8Array | undefined = undefined;
  private prompt: string = "";
  private isHidden: boolean = false;
  private isReading: boolean = false;
  private isExiting: boolean = false;

  constructor({ settings, memory }: Launch) {
    this.settings = settings;
    this.variables = { PRINTBANG_BUFFERING: settings.mode };
    this.input = new Queue(memory.input);
    this.output = new Queue(memory.output);
    this.timed = new TimedBuffer(memory.timed);
  }

  /** Waits while the page is behind, as a write to a slow terminal does. */
  tell(message: FromProgram, bytes?: Uint8Array): void {
    this.output.put(message, bytes, true);
  }

  read(fd: number, bytes: Uint8Array, offset: number, length: number): number {
    if (fd !== 0) throw badDescriptor("read");
    return this.receive(bytes, offset, length, true)!;
  }

  poll(bytes: Uint8Array, offset: number, length: number): number | undefined {
    return this.receive(bytes, offset, length, false);
  }

  write(fd: number, bytes: Uint8Array, offset: number, length: number): number {
    if (fd !== 1 && fd !== 2) throw badDescriptor("write");
    const count = Math.min(length, MOST_BYTES);
    this.tell({ type: "output" }, bytes.subarray(offset, offset + count));
    return count;
  }

  sleep(milliseconds: number): void {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
  }

  delay(milliseconds: number): Promise<void> {
    return new Promise((resolve) => setTimeout(resolve, milliseconds));
  }

  isTerminal(fd: number): boolean {
    return fd === 1 ? this.settings.stdout === "terminal" : fd === 0 || fd === 2;
  }

  variable(name: string): string | undefined {
    return this.variables[name];
  }

  lock(): void {
    this.timed.lock();
  }

  unlock(): void {
    this.timed.unlock();
  }

  attach(events: HostEvents): void {
    this.events = events;
  }

  canWait(): boolean {
    return true;
  }

  createTimer(capacity: number): Timer {
    return this.timed.withCapacity(capacity);
  }

  defer(task: () => void): void {
    queueMicrotask(task);
  }

  exit(status: number): void {
    if (this.isExiting) return void (this.exitCode ||= status);
    this.isExiting = true;
    this.exitCode = status;
    try {
      this.events.onExit();
      for (const task of this.exitTasks) task();
    } finally {
      this.tell({ type: "exit", status: Number(this.exitCode) & 255 });
      // The page ends the thread.
      this.sleep(Infinity);
    }
  }

  atExit(task: () => void): void {
    if (this.isExiting) task();
    else this.exitTasks.push(task);
  }

  /** No browser can follow an async task, so the latest value holds. `capture` skips those that have ended. */
  createContext<T>(): Context<T> {
    let current: T | undefined;
    return { getStore: () => current, run: (value, task) => ((current = value), task()) };
  }

  expectRead(): void {
    // The page's terminal is always listening.
  }

  expectQuestion({ hidden = false }: QuestionStart): void {
    this.isHidden = hidden;
    if (hidden) this.tell({ type: "echo", isOn: false });
  }

  showsPromptsOf(): boolean {
    return true;
  }

  canDraw(): boolean {
    return false;
  }

  beginRead(prompt: string): void {
    this.prompt = prompt;
  }

  noteLine(): void {
    // The page's terminal has echoed it.
  }

  watchKeys(): void {
    // The page handles Ctrl-C.
  }

  endRead(): void {
    if (this.isHidden) this.tell({ type: "echo", isOn: true });
    this.isHidden = false;
    this.setReading(false);
  }

  show(text: string): void {
    const bytes = Buffer.from(text);
    for (let at = 0; at < bytes.length; at += MOST_BYTES)
      this.tell({ type: "output" }, bytes.subarray(at, at + MOST_BYTES));
  }

  controllingTerminal(): Terminal {
    return this;
  }

  askAgain(reason: string): void {
    this.show(`${reason}\n${this.prompt}`);
  }

  private setReading(isReading: boolean): void {
    if (isReading !== this.isReading) this.tell({ type: "reading", isReading });
    this.isReading = isReading;
  }

  private receive(
    bytes: Uint8Array,
    offset: number,
    length: number,
    mayWait: boolean,
  ): number | undefined {
    if (!this.unread) this.setReading(true);
    const line = this.unread ?? this.input.take(mayWait)?.bytes;
    if (!line) return undefined;
    this.setReading(false);
    bytes.set(line.subarray(0, length), offset);
    this.unread = line.length > length ? line.subarray(length) : undefined;
    return Math.min(line.length, length);
  }
}
