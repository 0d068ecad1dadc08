import type { TerminalScreen } from "../../../src/runtime/host/terminal/screen.js";
import type { FlushReason } from "../../../src/runtime/io/output-buffer.js";
import type { Host, HostEvents, Timer } from "../../../src/runtime/stdio/host.js";
import type { Context } from "../../../src/runtime/stdio/shared.js";
import type { Launch, Settings } from "../shared/messages.js";
import { MOST_BYTES } from "../shared/queue.js";
import { TimedBuffer } from "../shared/timed-buffer.js";
import { PageDevice } from "./terminal/device.js";
import { PageTerminal } from "./terminal/terminal.js";

function badDescriptor(call: string): Error {
  return Object.assign(new Error(`EBADF: bad file descriptor, ${call}`), { code: "EBADF" });
}

/** The runtime's platform in a web worker. Its three descriptors lead to the page's terminal. */
export class BrowserHost implements Host {
  /** It is only remembered, since no pipe can break here. */
  ignoresBrokenPipe: boolean = false;
  readonly registry: object = {};
  readonly device: PageDevice;
  readonly terminal: PageTerminal;
  readonly timed: TimedBuffer;
  readonly variables: Record<string, string | undefined>;
  /** They run as the program ends, before the last flush. */
  readonly exitListeners: (() => void)[] = [];
  /** Set while a question waits, and output has to go above it. */
  screen: TerminalScreen | undefined = undefined;
  events!: HostEvents;
  exitCode: number | undefined = undefined;
  private readonly settings: Settings;
  private readonly exitTasks: (() => void)[] = [];
  private isExiting: boolean = false;

  constructor({ settings, memory }: Launch) {
    this.settings = settings;
    this.variables = { PRINTBANG_BUFFERING: settings.mode };
    this.device = new PageDevice(memory);
    this.terminal = new PageTerminal(this, this.device);
    this.timed = new TimedBuffer(memory.timed);
  }

  read(fd: number, bytes: Uint8Array, offset: number, length: number): number {
    if (fd !== 0) throw badDescriptor("read");
    return this.terminal.read(bytes, offset, length);
  }

  poll(bytes: Uint8Array, offset: number, length: number): number | undefined {
    return this.terminal.poll(bytes, offset, length);
  }

  write(
    fd: number,
    bytes: Uint8Array,
    offset: number,
    length: number,
    reason?: FlushReason,
  ): number {
    if (this.screen?.takeOutput(fd, bytes.subarray(offset, offset + length))) return length;
    return (this.writeDirectly as Host["write"])(fd, bytes, offset, length, reason);
  }

  /** The layer below the screen, which the tracer wraps. */
  writeDirectly(fd: number, bytes: Uint8Array, offset: number, length: number): number {
    if (fd !== 1 && fd !== 2) throw badDescriptor("write");
    const count = Math.min(length, MOST_BYTES);
    this.device.tell({ type: "output" }, bytes.subarray(offset, offset + count));
    this.terminal.unfinished.noteOutput(fd, bytes, offset, offset + count);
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
    const timed = this.timed.withCapacity(capacity);
    return {
      bytes: timed.bytes,
      // Refuses while a question waits, since the page would write into its row.
      commit: (length) => !this.screen && timed.commit(length),
      reclaim: () => {
        const sent = timed.reclaim();
        this.terminal.unfinished.noteOutput(1, timed.bytes, 0, sent);
        return sent;
      },
    };
  }

  defer(task: () => void): void {
    queueMicrotask(task);
  }

  exit(status: number): void {
    if (this.isExiting) {
      this.exitCode ||= status;
      return;
    }
    this.isExiting = true;
    this.exitCode = status;
    try {
      for (const listener of this.exitListeners) listener();
      this.events.onExit();
      for (const task of this.exitTasks) task();
    } finally {
      this.device.tell({ type: "exit", status: Number(this.exitCode) & 255 });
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
    return {
      getStore: () => current,
      run(value, task) {
        current = value;
        return task();
      },
    };
  }
}
