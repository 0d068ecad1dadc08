import threads from "node:worker_threads";
import { readSome } from "./descriptor.js";
import { EndOfInputError, errorCode, IoError, ParseError } from "../io/errors.js";
import type { Reader } from "../io/reader.js";
import { checkBuffering } from "./buffering.js";
import { Channel } from "./channel.js";
import type { FlushReason } from "../io/output-buffer.js";
import type { Stdio } from "./state.js";
import { system } from "../host/node.js";
import { isPermitted } from "../host/deno.js";
import { orderNativeConsole } from "../host/native-console.js";
import { Outlet, type NodeStream } from "../host/outlet.js";
import { ThreadLock } from "../host/thread-lock.js";
import { BROKEN_PIPE, ThreadTable } from "../host/thread-table.js";
import { plainReport, replaceCrashReport } from "../host/uncaught.js";
import { watchWorkers } from "../host/workers.js";

/** What a shell reports for a process that SIGPIPE ended. */
const BROKEN_PIPE_STATUS = 141;

// Bound now, so that fake timers cannot hold back a flush.
const nextTick = process.nextTick.bind(process);

/** The real standard streams of this thread, and every event that makes waiting text go out. */
export class ProcessStdio implements Stdio {
  readonly stdout: Channel;
  readonly stderr: Channel;
  stdin: Reader | undefined = undefined;
  onBrokenPipe: "exit" | "throw" = "exit";
  private readonly table: ThreadTable = new ThreadTable();
  private readonly lock: ThreadLock = new ThreadLock(this.table);
  private turnPending: boolean = false;
  private exiting: boolean = false;

  constructor() {
    const variable = "PRINTBANG_BUFFERING";
    const mode = isPermitted({ name: "env", variable }) && process.env[variable];
    const buffering = checkBuffering(mode || "immediate", variable);
    this.stdout = this.open(1, process.stdout);
    this.stderr = this.open(2, process.stderr);
    this.stdout.setBuffering(buffering);
    process.prependListener("exit", () => this.onExit());
    process.prependListener("uncaughtExceptionMonitor", (error) => this.onUncaught(error));
    orderNativeConsole((write) => this.inTurn(write));
    watchWorkers(this.table, () => this.endForBrokenPipe());
  }

  read(bytes: Uint8Array, offset: number, length: number): number {
    this.stderr.flushQuietly("before a read");
    if (!this.stdout.failureReported) this.stdout.flush("before a read");
    return readSome(0, bytes, offset, length);
  }

  isInteractive(): boolean {
    return system.isTerminal(0);
  }

  private open(fd: 1 | 2, stream: NodeStream): Channel {
    const outlet = new Outlet(fd, stream, {
      table: this.table,
      inTurn: (write) => this.inTurn(write),
      onBacklogCleared: () => channel.updateRule(),
    });
    const channel: Channel = new Channel({
      sink: (bytes, start, end) => {
        try {
          outlet.send(bytes, start, end);
        } catch (error) {
          this.onWriteError(error);
        }
      },
      isTerminal: () => system.isTerminal(fd),
      // A worker can be stopped at any moment, with no chance to flush.
      canWait: () => threads.isMainThread && !this.exiting && outlet.backlog === 0,
      onActive: () => this.activate(channel),
      acquire: () => this.lock.acquire(),
      release: () => this.lock.release(),
    });
    outlet.adoptStream();
    return channel;
  }

  /** Text waits on one stream at a time, which keeps the two in program order. */
  private activate(channel: Channel): void {
    const other = channel === this.stdout ? this.stderr : this.stdout;
    other.rest();
    other.flushQuietly(channel === this.stdout ? "before stdout" : "before stderr");
    if (this.turnPending) return;
    this.turnPending = true;
    nextTick(() => {
      this.turnPending = false;
      for (const each of [this.stdout, this.stderr]) each.rest();
      for (const each of [this.stdout, this.stderr]) {
        if (!each.failureReported) each.flush("event loop turn");
      }
    });
  }

  private flushQuietly(reason: FlushReason): void {
    this.stdout.flushQuietly(reason);
    this.stderr.flushQuietly(reason);
  }

  private inTurn(write: () => void): void {
    this.lock.acquire();
    try {
      this.flushQuietly("before console");
      write();
    } finally {
      this.lock.release();
    }
  }

  private onWriteError(error: unknown): void {
    const code = errorCode(error);
    // A socket whose reader left with data unread gives ECONNRESET.
    if ((code === "EPIPE" || code === "ECONNRESET") && this.onBrokenPipe === "exit") {
      return this.endForBrokenPipe();
    }
    // An error thrown in an exit listener does not change a status of 0.
    if (this.exiting) process.exitCode ||= 1;
    throw error;
  }

  private endForBrokenPipe(): void {
    // A worker can end only itself. Its parent sees the flag, and ends too.
    Atomics.store(this.table.cells, BROKEN_PIPE, 1);
    if (this.exiting) process.exitCode ||= BROKEN_PIPE_STATUS;
    else process.exit(BROKEN_PIPE_STATUS);
  }

  private onUncaught(error: unknown): void {
    this.flushQuietly("uncaught error");
    const isOurs = [EndOfInputError, ParseError, IoError].some((type) => error instanceof type);
    if (isOurs && !this.exiting) replaceCrashReport(() => this.report(plainReport(error as Error)));
  }

  private onExit(): void {
    const status = process.exitCode ?? 0;
    this.exiting = true;
    for (const channel of [this.stdout, this.stderr]) {
      channel.updateRule();
      const reported = channel.failureReported;
      try {
        channel.flush("exit");
      } catch (error) {
        if (reported) process.exitCode = status;
        else this.report(`${String(error)}\n`);
      }
    }
    if (!threads.isMainThread) this.lock.abandon();
  }

  private report(text: string): void {
    this.stderr.write(text);
    this.stderr.flushQuietly("immediate mode");
  }
}
