// Finds and suspends the program's own stream on fd 0, usually `process.stdin`, which would
// otherwise compete with our polls for the same input.

/** The part of a stream's libuv handle that is used here. Bun and Deno may lack any of it. */
export interface StreamHandle {
  fd?: number;
  /** Node's record of whether the stream wants data. `readStop` does not change it. */
  reading?: boolean;
  readStart?(): void;
  readStop?(): void;
  setBlocking?(isBlocking: boolean): void;
}

export interface Stream {
  _handle?: StreamHandle | null;
}

/** The stream restarts after this long without a poll. Longer than the gap between two polls. */
const IDLE_MS = 100;

const state: { stream?: Stream | undefined; restart?: NodeJS.Timeout } = {};

/** Returns the stream's handle, if there is one. Reading `process.stdin` would create it. */
export function stdinStreamHandle(): StreamHandle | undefined {
  if (!state.stream?._handle) {
    const streams = (process as { _getActiveHandles?(): Stream[] })._getActiveHandles?.();
    state.stream = streams?.find((stream) => stream._handle?.fd === 0);
  }
  return state.stream?._handle ?? undefined;
}

function restartStdinStream(): void {
  const handle = stdinStreamHandle();
  if (handle?.reading) handle.readStart?.();
}

/**
 * Stops the stream from reading until the polls stop, since it would take the answer first.
 * This is done below `pause()` and `resume()`, so the program's own calls of those still count.
 */
export function suspendStdinStream(): void {
  const handle = stdinStreamHandle();
  if (!handle?.reading) return;
  handle.readStop?.();
  // Uses node:timers, because fake timers replace the global `setTimeout`.
  state.restart ??= process.getBuiltinModule("node:timers").setTimeout(restartStdinStream, IDLE_MS);
  state.restart.refresh();
}
