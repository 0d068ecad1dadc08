import { byteLength } from "../../io/bytes.js";
import { withBytesAccepted } from "../../io/errors.js";
import type { Writer } from "../../io/writer.js";
import { checkBuffering, type Buffering } from "./buffering.js";
import { ChannelGuard, type Guard } from "./guard.js";
import type { SharedChannel } from "../shared.js";
import { currentStdio, runtime } from "../state.js";

/** A standard output stream. Its `write` locks, writes and flushes as `print!` does. */
export interface OutputStream extends Writer {
  /** Re-entrant within a thread, exclusive across worker threads. */
  lock(): Guard;
}

export interface Stdout extends OutputStream {
  readonly buffering: Buffering;
  /** Writes what is waiting, then switches the mode. */
  setBuffering(mode: Buffering): void;
  /** What a closed reader of stdout or stderr does: end the process with status 141, or throw. */
  onBrokenPipe: "exit" | "throw";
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

  get onBrokenPipe(): "exit" | "throw" {
    return runtime.state.process.onBrokenPipe;
  }

  set onBrokenPipe(action: "exit" | "throw") {
    if (action !== "exit" && action !== "throw") {
      throw new RangeError(`stdout.onBrokenPipe is "exit" or "throw", not "${String(action)}"`);
    }
    runtime.state.process.onBrokenPipe = action;
  }
}

/** File descriptor 1. */
export const stdout: Stdout = /* @__PURE__ */ new StandardOutput();

/** File descriptor 2. It is always immediate. */
export const stderr: OutputStream = {
  lock: () => new ChannelGuard(currentStdio().stderr),
  write: (data) => writeLocked(currentStdio().stderr, data),
  flush: () => currentStdio().stderr.flush("flush"),
};
