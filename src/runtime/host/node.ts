import { guestHost, olderHost } from "../compat/host.js";
import { errorCode } from "../io/errors.js";
import type { FlushReason } from "../io/output-buffer.js";
import {
  BROKEN_PIPE_STATUS,
  type InputFiles,
  type Host,
  type HostEvents,
  type LockTrace,
  type Timer,
} from "../stdio/host.js";
import { findShared, type Context } from "../stdio/shared.js";
import type { StdinReader } from "./input/stdin-reader.js";
import type { UnfinishedLines } from "./output/unfinished-lines.js";
import { readSync, threads } from "./platform/builtins.js";
import { deno, isPermitted } from "./platform/deno.js";
import { isExiting, hasSharedMemory, sleep } from "./platform/process.js";
import { ProcessHooks } from "./process-hooks.js";
import { writeOnce } from "./select/output.js";
import type { TerminalScreen } from "./terminal/screen.js";
import type { NodeTerminal } from "./terminal/terminal.js";
import { BROKEN_PIPE, IGNORES_BROKEN_PIPE } from "./threads/thread-table.js";
import { ThreadTimer } from "./threads/timer.js";

/**
 * Returns the name of the test runner that this thread runs in, if that holds stdin open. It checks
 * what is loaded, because a test's child process inherits the runner's environment variables.
 */
function runnerThatHoldsStdin(): string | undefined {
  if ("__vitest_worker__" in globalThis) return "Vitest";
  if (Symbol.for("$$jest-matchers-object") in globalThis && process.send) return "Jest";
  const loaded = (process as { moduleLoadList?: string[] }).moduleLoadList;
  const isTest = loaded?.includes("NativeModule test") && isPermitted({ name: "env" });
  return isTest && process.env["NODE_TEST_CONTEXT"] ? "node --test" : undefined;
}

/**
 * Throws ENOTSUP inside such a runner, where a read would hang: the runner neither writes to stdin
 * nor closes it, and its timeout cannot interrupt a blocking read.
 */
function refuseReadInTest(): void {
  const runner = runnerThatHoldsStdin();
  if (!runner) return;
  const message = `${runner} gives a test no input; run this code in capture(fn, { stdin: "…" })`;
  throw Object.assign(new Error(message), { code: "ENOTSUP" });
}

// Bound at load, so that fake timers that a test installs later cannot delay a flush.
const nextTick = process.nextTick.bind(process);
const { queueMicrotask } = globalThis;

/**
 * The `Host` for Node, Bun and Deno. All copies of the runtime in a process share one instance,
 * also those of other releases, so a public member must never be removed or renamed.
 *
 * It starts with the output side only. `installInput` adds the rest, so that a bundler can leave
 * that out of a program that never reads.
 */
export class NodeHost implements Host {
  readonly registry: object = process;
  trace?: LockTrace;
  /** Undefined in a tool that only writes to a descriptor. */
  unfinished: UnfinishedLines | undefined = undefined;
  stdinReader?: StdinReader;
  terminal?: NodeTerminal;
  files?: InputFiles;
  screen: TerminalScreen | undefined = undefined;
  /** The cached results of `isatty`, by descriptor. */
  private readonly terminals: (boolean | undefined)[] = [];
  /** Undefined until `attach`, and so in a tool that only writes to a descriptor. */
  private hooks: ProcessHooks | undefined = undefined;

  get ignoresBrokenPipe(): boolean | undefined {
    return this.hooks && this.hooks.table.cells[IGNORES_BROKEN_PIPE] === 1;
  }

  set ignoresBrokenPipe(ignores: boolean | undefined) {
    this.hooks!.table.cells[IGNORES_BROKEN_PIPE] = Number(ignores);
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

  write(
    fd: number,
    bytes: Uint8Array,
    offset: number,
    length: number,
    reason?: FlushReason,
  ): number {
    // The screen of an older copy of the runtime has no such method, and wraps this one instead.
    if (this.screen?.takeOutput?.(fd, bytes.subarray(offset, offset + length))) return length;
    return this.writeDirectly(fd, bytes, offset, length, reason);
  }

  /** The layer below the screen: the system call. A tracer wraps it, and so it is given `reason`. */
  writeDirectly(...args: Parameters<Host["write"]>): number;
  writeDirectly(fd: number, bytes: Uint8Array, offset: number, length: number): number {
    const writer = this.hooks?.writers[fd];
    const count = writer
      ? writer.write(bytes, offset, length)
      : writeOnce(fd, bytes, offset, length);
    if (fd === 1 || fd === 2) this.noteOutput(fd, bytes, offset, offset + count);
    return count;
  }

  poll(bytes: Uint8Array, offset: number, length: number): number | undefined {
    refuseReadInTest();
    if (this.terminal && this.isTerminal(0)) return this.terminal.poll(bytes, offset, length);
    return this.stdinReader!.poll(bytes, offset, length);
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
    const attach = (): void => {
      this.hooks = new ProcessHooks(this, events);
    };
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
      this.noteOutput(1, bytes, 0, bytes.length);
      this.trace?.sentByTimer(bytes, writes);
    });
  }

  defer(task: () => void): void {
    // After it evaluates a module, Deno runs a timer that is due before it runs any tick.
    if (deno) return queueMicrotask(task);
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
    if (isExiting()) return task();
    process.on("exit", task);
    // Go behind the listeners that were added since, which may still flush.
    process.once("beforeExit", () => process.off("exit", task).on("exit", task));
  }

  createContext<T>(): Context<T> {
    return new (process.getBuiltinModule("node:async_hooks").AsyncLocalStorage)<T>();
  }

  private readStdin(bytes: Uint8Array, offset: number, length: number): number {
    refuseReadInTest();
    if (this.terminal && this.isTerminal(0)) return this.terminal.read(bytes, offset, length);
    const source = this.stdinReader;
    if (source) return source.read(bytes, offset, length);
    // With no input side, the caller is a copy of an older release.
    return (
      guestHost(this)?.read(0, bytes, offset, length) ?? readSync(0, bytes, offset, length, null)
    );
  }

  private noteOutput(fd: number, bytes: Uint8Array, start: number, end: number): void {
    const guest = this.terminal ? undefined : guestHost(this);
    (guest?.keyboard.prompts ?? this.unfinished)?.noteOutput(fd, bytes, start, end);
  }
}

/** The `shared` name of the host that the standard streams run on. */
export const HOST_NAME = "host.2";

/** The host of the copy that loaded first, whichever its release, or else a new one. */
export const nodeHost: NodeHost =
  findShared<NodeHost>(process, HOST_NAME) ?? olderHost<NodeHost>() ?? new NodeHost();
