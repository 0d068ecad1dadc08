import type { CreateWidget } from "../editor/widget.js";
import type { FlushReason } from "../io/output-buffer.js";
import type { BufferedReader } from "../io/reader.js";
import type { Context, SharedConsole, SharedStdio } from "./shared.js";

/**
 * All that the standard streams need of a platform. Copies of the runtime share the host, and
 * release c59e580 uses these names, so members can be added but not renamed.
 */
export interface Host {
  /**
   * Makes one read. Returns the byte count, 0 at the end of the input, or throws an error with a
   * `code`.
   */
  read(fd: number, bytes: Uint8Array, offset: number, length: number): number;
  /** Makes one write, and returns the byte count, which may be short. `reason` is for a tracer. */
  write(
    fd: number,
    bytes: Uint8Array,
    offset: number,
    length: number,
    reason?: FlushReason,
  ): number;
  /** As `read` of fd 0, but returns `undefined` instead of blocking. `isSecret` is for a tracer. */
  poll(bytes: Uint8Array, offset: number, length: number, isSecret?: boolean): number | undefined;
  sleep(milliseconds: number): void;
  /** A sleep that lets the event loop run. */
  delay(milliseconds: number): Promise<void>;
  isTerminal(fd: number): boolean;
  /** Returns an environment variable. */
  variable(name: string): string | undefined;

  /** Keeps other threads from writing, until as many calls of `unlock`. */
  lock(): void;
  unlock(): void;

  /** Installs the listeners that call `events`. */
  attach(events: HostEvents): void;
  /** Whether text may stay buffered, which needs `onExit` to be called when this thread ends. */
  canWait(): boolean;
  /**
   * Creates the timer of `timed` mode. Returns `undefined` if no other thread could write to fd 1.
   */
  createTimer?(capacity: number): Timer | undefined;
  /** Runs `task` after the jobs that are queued now, and before the event loop turns. */
  defer(task: () => void): void;
  /** Ends the process. If it is ending already, `status` only replaces a 0. */
  exit(status: number): void;
  /** Runs `task` as the process ends, or now if it is ending. */
  atExit(task: () => void): void;

  /**
   * Whether a write to fd 1 or 2, on any thread, drops its bytes once the reader has gone. It is
   * undefined if the streams are those of an older release.
   */
  ignoresBrokenPipe?: boolean | undefined;

  /** Serves fd 0 if that is a terminal. Without it, a question is asked again on stderr and stdout. */
  readonly terminal?: Terminal | undefined;

  /** Absent on a platform that has no files. */
  files?: InputFiles | undefined;
  /** Flushes what `openWriter` has buffered, in every copy of the runtime. Its first use sets this. */
  flushFiles?: () => void;

  /** Where copies of the runtime find each other. */
  readonly registry: object;
  createContext<T>(): Context<T>;
  /** Is told of each lock and unlock. It must be set before the streams start. */
  trace?: LockTrace | undefined;
}

/**
 * What the host calls on the streams. It may be the host of release c59e580, so the names are
 * fixed.
 */
export interface HostEvents {
  /**
   * Keeps `console` output in order with ours: flushes both streams, then runs `write`, all under
   * the lock between threads.
   */
  inTurn(write: () => void): void;
  /** Called before an uncaught error is printed. */
  onUncaught(error: unknown): void;
  /** Called as the process ends. */
  onExit(): void;
}

/** Opens files for `Host.read`. Each method throws an error with a `code` if it fails. */
export interface InputFiles {
  /** Returns the path of a `file:` URL. */
  pathOf(url: string): string;
  /** Opens a file for reading, and returns its descriptor. */
  open(path: string): number;
  stat(fd: number): { size: number; isFile(): boolean; isDirectory(): boolean };
  close(fd: number): void;
}

/** What `openWriter` needs. It is apart from `Host`, so a bundler can drop it. */
export interface OutputFiles extends Omit<InputFiles, "open"> {
  /** Opens a file for writing, and returns its descriptor. It creates a file that is missing. */
  open(path: string, append: boolean): number;
  /** Installs listeners that call `events` before the program's own. Calls `onExit` now if the process is ending. */
  attach(events: Omit<HostEvents, "inTurn">): void;
}

/** A helper thread that writes text which has been buffered for too long. */
export interface Timer {
  /** Memory shared with that thread. The channel must buffer its text here. */
  readonly bytes: Uint8Array;
  /**
   * Lets the thread write the first `length` bytes. Returns false if the caller must write them.
   */
  commit(length: number): boolean;
  /**
   * Withdraws what was committed, and returns how many bytes of it were written. Call under the
   * lock.
   */
  reclaim(): number;
}

export interface QuestionStart {
  /** Where the prompt is written. */
  fd: 1 | 2 | "terminal";
  /** Keeps the echo off until the read ends. */
  hidden?: boolean;
  /** False if the question has no words of its own, so that text printed before it is its prompt. */
  needsOwnRow?: boolean;
}

/**
 * A person at a terminal. A read calls, in order: `expectRead` or `expectQuestion` before it writes
 * a prompt, `beginRead`, then `askAgain` after each wrong answer, and `endRead` in every case.
 */
export interface Terminal {
  /** What Tab completes in the current read. */
  words: readonly string[];
  /**
   * Starts to handle keys, since the prompt of a blocking read is about to be written to stdout.
   */
  expectRead(): void;
  /** The same for `ask!`. It also drops the blank lines that were typed ahead. */
  expectQuestion(question: QuestionStart): void;
  /** Whether the person sees what is written to `fd`. */
  showsPromptsOf(fd: QuestionStart["fd"]): boolean;
  /** Whether lines are edited by us, key by key, so that `beginRead` can take a widget. */
  canDraw(): boolean;
  /** `prompt` is the macro's own, which has been written, and `heading` the lines written above it. */
  beginRead(prompt: string, heading?: string, createWidget?: CreateWidget): void;
  /** Shows the read's line after its prompt, if that text was left over from an earlier line. */
  noteLine(text: string): void;
  /** Shows `reason`, then the prompt of the current read. */
  askAgain(reason: string): void;
  /**
   * Keeps other output above the line that was just entered, which stands on the screen as `row`.
   * Returns whether it can. If so, one of the next two may follow. Older releases lack all three.
   */
  holdAnswer?(row: string): boolean;
  /** Puts `row` in the place of the line that is held. */
  replaceAnswer?(row: string): void;
  /** Erases the line that is held, and shows the prompt again in its place. */
  withdrawAnswer?(): void;
  /** Call often while an answer is checked, so that Ctrl-C works with the echo off. */
  watchKeys(): void;
  /** Restores the terminal's mode. An unfinished line is dropped. */
  endRead(): void;
  poll(bytes: Uint8Array, offset: number, length: number): number | undefined;
  /** Writes to the terminal, wherever the streams lead. */
  show(text: string): void;
  /** The process's terminal, for when fd 0 is something else. */
  controllingTerminal(): Terminal | undefined;
}

export interface LockTrace {
  locked(fd: number): void;
  unlocked(fd: number, bytesWaiting: number): void;
  /** What a `Timer` has written since the last call. */
  sentByTimer(bytes: Uint8Array, writes: number): void;
}

/** What `capture` needs for its `console` option. It is apart from `Host`, so a bundler can drop it. */
export interface ConsoleTap {
  /** Returns a console and two streams that write to `stdio`. */
  consoleInto(stdio: SharedStdio): SharedConsole;
  /**
   * Sends each call of the platform's own to what `find` then returns, if anything. Returns the
   * function that ends this.
   */
  divert(find: () => SharedConsole | undefined): () => void;
}

/** What a shell reports for a process that SIGPIPE ended. */
export const BROKEN_PIPE_STATUS = 141;

/** What the streams run on. The optional parts are set only by a program that needs them. */
interface Platform {
  host: Host;
  consoleTap?: ConsoleTap;
  outputFiles?: OutputFiles;
  /** Gives streams that an older copy of the runtime made what this one needs of them. */
  adoptStreams?: (stdio: SharedStdio) => void;
  /** Returns a reader that continues where the reader of an older copy stopped. */
  adoptReader?: (stdio: SharedStdio) => BufferedReader;
}

/** Tools set the host without starting the streams. */
export const platform = {} as Platform;

/**
 * Sets the host, which is enough for `FdWriter` and changes nothing in the process. The streams
 * also need `start`.
 */
export function useHost(host: Host): void {
  platform.host = host;
}
