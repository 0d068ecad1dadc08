import type { FlushReason } from "../io/output-buffer.js";
import type { Context } from "./shared.js";

/** All that the standard streams need of a platform. */
export interface Host {
  /** One attempt, which gives a count or throws an error with a `code`. 0 is the end of the input. */
  read(fd: number, bytes: Uint8Array, offset: number, length: number): number;
  /** One attempt, which may take only some of the bytes. `reason` is for a tracer. */
  write(
    fd: number,
    bytes: Uint8Array,
    offset: number,
    length: number,
    reason?: FlushReason,
  ): number;
  /** As `read` of fd 0, but gives nothing instead of waiting. `isSecret` is for a tracer. */
  poll(bytes: Uint8Array, offset: number, length: number, isSecret?: boolean): number | undefined;
  sleep(milliseconds: number): void;
  /** A sleep that lets the event loop run. */
  delay(milliseconds: number): Promise<void>;
  isTerminal(fd: number): boolean;
  /** An environment variable. */
  variable(name: string): string | undefined;

  /** Keeps other threads from writing, until as many calls of `unlock`. */
  lock(): void;
  unlock(): void;

  /** Starts to tell `events` of what happens in the process. */
  attach(events: HostEvents): void;
  /** Whether this thread is sure to hear of its own end, so that text may wait. */
  canWait(): boolean;
  /** For `timed` mode on fd 1. Gives nothing where no other thread could write there. */
  createTimer?(capacity: number): Timer | undefined;
  /** Runs `task` after the jobs that are queued now, and before the event loop turns. */
  defer(task: () => void): void;
  /** Ends the process. If it is ending already, `status` only replaces a 0. */
  exit(status: number): void;
  /** Runs `task` as the process ends, or now if it is ending. */
  atExit(task: () => void): void;

  /** Serves fd 0 if that is a terminal. Without it, a question is asked again on stderr and stdout. */
  readonly terminal?: Terminal | undefined;

  /** Where copies of the runtime find each other. */
  readonly registry: object;
  createContext<T>(): Context<T>;
  /** Set before the streams start, it hears of each lock. */
  trace?: LockTrace | undefined;
}

export interface HostEvents {
  /** Writes all waiting text, then runs `write` while other threads are kept out. */
  inTurn(write: () => void): void;
  onUncaught(error: unknown): void;
  onExit(): void;
}

/** Another thread, which writes text that has waited too long. */
export interface Timer {
  /** Where the text has to wait. */
  readonly bytes: Uint8Array;
  /** Lets it write the first `length` bytes. False says that it cannot, and the caller must. */
  commit(length: number): boolean;
  /** Call under the lock. Takes back all that was committed, and says how much of it is written. */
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
  /** Takes the keyboard, since the prompt of a blocking read is about to be written to stdout. */
  expectRead(): void;
  /** The same for `ask!`. It also drops the blank lines that were typed ahead. */
  expectQuestion(question: QuestionStart): void;
  /** `prompt` is the macro's own, which has been written, and `heading` the lines written above it. */
  beginRead(prompt: string, heading?: string): void;
  /** Shows the read's line after its prompt, if that text was left over from an earlier line. */
  noteLine(text: string): void;
  /** Shows `reason`, then the prompt of the current read. */
  askAgain(reason: string): void;
  /** Call often while a hidden answer is checked, so that Ctrl-C works with the echo off. */
  watchKeys(): void;
  /** Gives the terminal back. A line that is not finished is dropped. */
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

/** What a shell reports for a process that SIGPIPE ended. */
export const BROKEN_PIPE_STATUS = 141;

export const platform = {} as { host: Host };

/** Enough for `FdWriter`, and changes nothing in the process. The streams also need `start`. */
export function useHost(host: Host): void {
  platform.host = host;
}
