import { byteLength } from "../../io/bytes.js";
import { withBytesAccepted } from "../../io/errors.js";
import type { FormatTarget } from "../../io/format-code.js";
import type { Writer } from "../../io/writer.js";
import { checkBuffering, type Buffering } from "./buffering.js";
import { ChannelGuard, type Guard } from "./guard.js";
import { platform } from "../host.js";
import type { SharedChannel } from "../shared.js";
import { currentStdio, runtime } from "../state.js";

/**
 * The type of `stderr`, which `stdout` fits too. Its `write` locks, writes and flushes as `print!`
 * does.
 *
 * @example
 * ```ts
 * import { stderr, stdout, type OutputStream } from "printbang";
 *
 * const log: OutputStream = process.argv.includes("--json") ? stderr : stdout;
 * log.write("Started\n");
 * ```
 */
export interface OutputStream extends Writer {
  /**
   * Locks the stream until the guard is released. The lock is re-entrant within a thread, and
   * exclusive across worker threads.
   *
   * @example
   * ```ts
   * import { stdout, writeln } from "printbang";
   *
   * using out = stdout.lock();
   * writeln!(out, "these two lines");
   * writeln!(out, "stay together");
   * ```
   */
  lock(): Guard;
}

/** The type of `stdout`. */
export interface Stdout extends OutputStream {
  /**
   * The buffering mode. It starts as `PRINTBANG_BUFFERING`, or else `"immediate"`.
   *
   * @throws `RangeError` if that variable names no mode.
   *
   * @example
   * ```ts
   * import { stdout } from "printbang";
   *
   * if (stdout.buffering === "immediate") stdout.setBuffering("auto");
   * ```
   */
  readonly buffering: Buffering;
  /**
   * Switches the buffering mode, and flushes.
   *
   * @throws `RangeError` for an unknown mode, or `IoError` if the flush fails.
   *
   * @example
   * ```ts
   * import { stdout } from "printbang";
   *
   * stdout.setBuffering("block");
   * ```
   */
  setBuffering(mode: Buffering): void;
  /**
   * What a write to stdout or stderr does once the reader has gone: end the process with status
   * 141, which is the default, throw an `IoError`, or drop the text and go on. `"ignore"` holds for
   * all threads.
   *
   * @throws `RangeError` if it is set to anything else, or to `"ignore"` where an older copy of
   * printbang loaded first.
   *
   * @example
   * ```ts
   * import { stdout } from "printbang";
   *
   * stdout.onBrokenPipe = "throw";
   * ```
   */
  onBrokenPipe: "exit" | "throw" | "ignore";
}

/**
 * Writes as a print does. If only the flush fails, the error counts all of `data` as accepted,
 * since it is buffered.
 */
function writeLocked(channel: SharedChannel, data: string | Uint8Array): void {
  channel.lock();
  let taken = false;
  try {
    try {
      channel.write(data);
      taken = true;
    } finally {
      channel.unlock();
    }
  } catch (error) {
    throw taken ? withBytesAccepted(error, byteLength(data)) : error;
  }
}

/** A locked stream as expanded code uses it. Unlike a `Guard`, it does not notice a use after `unlock`. */
export interface LockedStream extends FormatTarget {
  write(text: string): void;
  autoFlush(): void;
  unlock(): void;
}

/** Locks stdout for a print that may run many times. It allocates no guard. */
export function lockStdout(): LockedStream {
  const channel = currentStdio().stdout;
  channel.lock();
  return channel;
}

class StandardOutput implements Stdout {
  lock(): Guard {
    return new ChannelGuard(currentStdio().stdout);
  }

  write(data: string | Uint8Array): void {
    writeLocked(currentStdio().stdout, data);
  }

  flush(): void {
    currentStdio().stdout.flush("flush");
  }

  get buffering(): Buffering {
    return currentStdio().stdout.buffering;
  }

  setBuffering(mode: Buffering): void {
    currentStdio().stdout.setBuffering(checkBuffering(mode, "stdout.setBuffering"));
  }

  get onBrokenPipe(): Stdout["onBrokenPipe"] {
    return platform.host.ignoresBrokenPipe ? "ignore" : runtime.state.process.onBrokenPipe;
  }

  set onBrokenPipe(action: Stdout["onBrokenPipe"]) {
    const { host } = platform;
    const ignores = action === "ignore";
    if (action === "exit" || action === "throw") runtime.state.process.onBrokenPipe = action;
    else if (!ignores)
      throw new RangeError(
        `stdout.onBrokenPipe is "exit", "throw" or "ignore", not "${String(action)}"`,
      );
    if (host.ignoresBrokenPipe !== undefined) host.ignoresBrokenPipe = ignores;
    else if (ignores)
      throw new RangeError('an older copy of printbang owns stdout, and lacks "ignore"');
  }
}

/**
 * The standard output, file descriptor 1.
 *
 * @example
 * ```ts
 * import { stdout } from "printbang";
 *
 * stdout.setBuffering("auto");
 * stdout.write("hello\n");
 * ```
 */
export const stdout: Stdout = /* @__PURE__ */ new StandardOutput();

/**
 * The standard error, file descriptor 2. Its mode is always `immediate`.
 *
 * @example
 * ```ts
 * import { stderr } from "printbang";
 *
 * stderr.write("warning: no input files\n");
 * ```
 */
export const stderr: OutputStream = {
  lock: () => new ChannelGuard(currentStdio().stderr),
  write: (data) => writeLocked(currentStdio().stderr, data),
  flush: () => currentStdio().stderr.flush("flush"),
};
