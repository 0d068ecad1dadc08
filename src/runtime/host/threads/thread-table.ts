import { threads } from "../platform/builtins.js";

/** The key of the table in the environment data that a worker inherits. */
const KEY = "printbang.threads";

// The indexes of the cells. Other releases share the table, and use 1 and 2, so none may move.

/** The id of the thread that holds the lock, or 0. */
export const OWNER = 0;
/** 1 once a thread has met a broken pipe, which tells a worker's parent to exit too. */
export const BROKEN_PIPE = 3;
/** How many threads are waiting for the lock. */
export const WAITERS = 4;
/** 1 while `stdout.onBrokenPipe` is `"ignore"`, which holds for all threads. */
export const IGNORES_BROKEN_PIPE = 5;

/** The cells in each set of thread ids below. An id is stored at its remainder by this size. */
const RING_SIZE = 1024;
/** Where the set of workers that have ended starts. */
export const ENDED = 16;
/** Where the sets start of workers whose stdout, or stderr, leads to the process's own. */
export const SHARES_STDOUT: number = ENDED + RING_SIZE;
export const SHARES_STDERR: number = SHARES_STDOUT + RING_SIZE;

/** The memory that a thread shares with its parent and with the workers that it starts later. */
export class ThreadTable {
  readonly cells: Int32Array;
  /** True in a worker whose parent had not loaded the runtime, and in that worker's own workers. */
  readonly isolated: boolean;
  /** False until another thread may have the cells. Until then, locking is skipped. */
  isShared: boolean;
  /** Called just before the cells are first shared. */
  onShare: (() => void) | undefined = undefined;

  constructor() {
    const inherited = threads.getEnvironmentData(KEY) as ThreadTable | undefined;
    this.cells =
      inherited?.cells ??
      new Int32Array(
        new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT * (SHARES_STDERR + RING_SIZE)),
      );
    this.isolated = inherited?.isolated ?? !threads.isMainThread;
    this.isShared = inherited !== undefined;
    // `new Worker` copies this data before its thread starts, and so calls the getter.
    const cells = { enumerable: true, get: () => this.share() };
    threads.setEnvironmentData(
      KEY,
      Object.defineProperty({ isolated: this.isolated }, "cells", cells),
    );
  }

  /** Marks the table as shared, and returns the cells to pass to another thread. */
  share(): Int32Array {
    if (!this.isShared) this.onShare?.();
    this.isShared = true;
    return this.cells;
  }

  /** Adds a thread to a set. It stores the id plus one, since 0 is an empty cell. */
  add(set: number, threadId: number): void {
    Atomics.store(this.cells, set + (threadId % RING_SIZE), threadId + 1);
  }

  has(set: number, threadId: number): boolean {
    return Atomics.load(this.cells, set + (threadId % RING_SIZE)) === threadId + 1;
  }
}
