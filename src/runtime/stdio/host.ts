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
  sleep(milliseconds: number): void;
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
  /** Runs `task` after the jobs that are queued now, and before the event loop turns. */
  defer(task: () => void): void;
  /** Ends the process. If it is ending already, `status` only replaces a 0. */
  exit(status: number): void;
  /** Runs `task` as the process ends, or now if it is ending. */
  atExit(task: () => void): void;

  /** Serves fd 0 if that is a terminal. Without it, a question is asked again on stderr and stdout. */
  readonly keyboard?: Keyboard | undefined;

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

export interface Keyboard {
  /** What Tab completes in the next read. */
  words: readonly string[];
  /** A prompt is about to show, and a read will follow. */
  listen(): void;
  /** Ends `listen`, whether or not the read came. */
  release(): void;
  /** Shows `reason`, then the prompt of the last read. `prompt` is the macro's own part of that. */
  askAgain(reason: string, prompt: string): void;
}

export interface LockTrace {
  locked(fd: number): void;
  unlocked(fd: number, bytesWaiting: number): void;
}

/** What a shell reports for a process that SIGPIPE ended. */
export const BROKEN_PIPE_STATUS = 141;

export const platform = {} as { host: Host };

/** Enough for `FdWriter`, and changes nothing in the process. The streams also need `start`. */
export function useHost(host: Host): void {
  platform.host = host;
}
