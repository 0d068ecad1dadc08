import { errorCode } from "../io/errors.js";
import {
  BROKEN_PIPE_STATUS,
  type Files,
  type Host,
  type HostEvents,
  type LockTrace,
  type Timer,
} from "../stdio/host.js";
import { shared, type Context } from "../stdio/shared.js";
import { nodeFiles } from "./input/files.js";
import { ProcessHooks } from "./process-hooks.js";
import { readSync, threads } from "./platform/builtins.js";
import { isPermitted } from "./platform/deno.js";
import { isExiting, hasSharedMemory, sleep } from "./platform/process.js";
import { serveOlderCopies } from "../compat/host.js";
import { stdinReader } from "./select/stdin.js";
import type { Screen } from "./terminal/screen.js";
import { NodeTerminal } from "./terminal/terminal.js";
import { UnfinishedLines } from "./terminal/unfinished-lines.js";
import { refuseReadInTest } from "./platform/test-runner.js";
import { BROKEN_PIPE } from "./threads/thread-table.js";
import { ThreadTimer } from "./threads/timer.js";
import { writeOnce } from "./select/output.js";

// Bound at load, so that fake timers that a test installs later cannot delay a flush.
const nextTick = process.nextTick.bind(process);

/**
 * The `Host` for Node, Bun and Deno. All copies of the runtime in a process share one instance,
 * also those of other releases, so a public member must never be removed or renamed.
 */
class NodeHost implements Host {
  readonly registry: object = process;
  trace: LockTrace | undefined = undefined;
  terminal: NodeTerminal | undefined = undefined;
  files: Files | undefined = undefined;
  screen: Screen | undefined = undefined;
  /** The cached results of `isatty`, by descriptor. */
  private readonly terminals: (boolean | undefined)[] = [];
  /** Undefined until `attach`, and so in a tool that only writes to a descriptor. */
  private hooks: ProcessHooks | undefined = undefined;

  /** Release c59e580 calls this on the host that it finds. */
  serveProgram(): void {
    serveProgram(this);
  }

  read(fd: number, bytes: Uint8Array, offset: number, length: number): number {
    this.hooks?.flushQueued();
    try {
      return fd === 0
        ? this.readStdin(bytes, offset, length)
        : readSync(fd, bytes, offset, length, null);
    } catch (error) {
      // Older libuv on Windows throws at the end of a pipe:
      // https://github.com/libuv/libuv/issues/3043
      if (errorCode(error) === "EOF") return 0;
      throw error;
    }
  }

  write(fd: number, bytes: Uint8Array, offset: number, length: number): number {
    const writer = this.hooks?.writers[fd];
    const count = writer
      ? writer.write(bytes, offset, length)
      : writeOnce(fd, bytes, offset, length);
    if (fd === 1 || fd === 2)
      this.terminal?.unfinished.noteOutput(fd, bytes, offset, offset + count);
    return count;
  }

  poll(bytes: Uint8Array, offset: number, length: number): number | undefined {
    refuseReadInTest();
    if (this.terminal && this.isTerminal(0)) return this.terminal.poll(bytes, offset, length);
    return stdinReader.poll(bytes, offset, length);
  }

  sleep(milliseconds: number): void {
    sleep(milliseconds);
  }

  delay(milliseconds: number): Promise<void> {
    // Uses node:timers, because fake timers replace the global `setTimeout`.
    return new Promise((resolve) =>
      process.getBuiltinModule("node:timers").setTimeout(resolve, milliseconds),
    );
  }

  isTerminal(fd: number): boolean {
    return (this.terminals[fd] ??= process.getBuiltinModule("node:tty").isatty(fd));
  }

  variable(name: string): string | undefined {
    return isPermitted({ name: "env", variable: name }) ? process.env[name] : undefined;
  }

  lock(): void {
    this.hooks?.lock.acquire();
  }

  unlock(): void {
    this.hooks?.lock.release();
  }

  attach(events: HostEvents): void {
    const attach = (): void => void (this.hooks = new ProcessHooks(this, events));
    // While a start-up snapshot is built, wait until it is run: it cannot hold open streams.
    if (hasSharedMemory()) attach();
    else process.getBuiltinModule("node:v8").startupSnapshot.addDeserializeCallback(attach);
  }

  canWait(): boolean {
    // A worker can be stopped at any moment, with no chance to flush.
    return threads.isMainThread && this.hooks !== undefined;
  }

  createTimer(capacity: number): Timer | undefined {
    const { hooks } = this;
    if (!hooks?.writers[1]?.canWriteFromAnyThread) return undefined;
    return new ThreadTimer(capacity, this, hooks.table, (bytes, writes) => {
      this.terminal?.unfinished.noteOutput(1, bytes, 0, bytes.length);
      this.trace?.sentByTimer(bytes, writes);
    });
  }

  defer(task: () => void): void {
    // Ticks and promise jobs have a queue each. This puts `task` at the back of both.
    void Promise.resolve().then(() => nextTick(task));
  }

  exit(status: number): void {
    // A worker can end only itself. Its parent sees the flag, and ends too.
    if (status === BROKEN_PIPE_STATUS && this.hooks)
      Atomics.store(this.hooks.table.cells, BROKEN_PIPE, 1);
    if (isExiting()) process.exitCode ||= status;
    else process.exit(status);
  }

  atExit(task: () => void): void {
    if (isExiting()) task();
    else process.once("exit", task);
  }

  createContext<T>(): Context<T> {
    return new (process.getBuiltinModule("node:async_hooks").AsyncLocalStorage)<T>();
  }

  private readStdin(bytes: Uint8Array, offset: number, length: number): number {
    refuseReadInTest();
    if (this.terminal && this.isTerminal(0)) return this.terminal.read(bytes, offset, length);
    return stdinReader.read(bytes, offset, length);
  }
}

/** Adds what only a program needs, and not a tool that writes to a descriptor. */
export function serveProgram(host: NodeHost): void {
  // Set here, and not in the class, since the host may be that of an older release.
  host.files ??= nodeFiles;
  if (host.terminal) return;
  host.terminal = new NodeTerminal(host, new UnfinishedLines(host));
  serveOlderCopies(host, host.terminal);
}

export const nodeHost: NodeHost = shared(process, "host", () => new NodeHost());
