import { threads } from "../platform/builtins.js";

const KEY = "printbang.threads";

/** Offsets of the cells that all threads share. Other releases read them, and use 1 and 2. */
export const OWNER = 0;
export const BROKEN_PIPE = 3;
export const WAITERS = 4;

/** Sets of thread ids, each a ring in which only a much later thread replaces an entry. */
const RING_SIZE = 1024;
export const ENDED = 16;
export const SHARES_STDOUT: number = ENDED + RING_SIZE;
export const SHARES_STDERR: number = SHARES_STDOUT + RING_SIZE;

/** The memory that a thread shares with its parent and with the workers that it starts later. */
export class ThreadTable {
  readonly cells: Int32Array;
  /** True in a worker whose parent had not loaded the runtime, and in that worker's own workers. */
  readonly isolated: boolean;
  /** False until another thread may have the cells. Till then, there is no one to lock out. */
  isShared: boolean;
  onShare: (() => void) | undefined = undefined;

  constructor() {
    const inherited = threads.getEnvironmentData(KEY) as ThreadTable | undefined;
    this.cells =
      inherited?.cells ?? new Int32Array(new SharedArrayBuffer(4 * (SHARES_STDERR + RING_SIZE)));
    this.isolated = inherited?.isolated ?? !threads.isMainThread;
    this.isShared = inherited !== undefined;
    // `new Worker` copies this data before its thread starts, and so calls the getter.
    const cells = { enumerable: true, get: () => this.share() };
    threads.setEnvironmentData(
      KEY,
      Object.defineProperty({ isolated: this.isolated }, "cells", cells),
    );
  }

  /** The cells, for another thread. */
  share(): Int32Array {
    if (!this.isShared) this.onShare?.();
    this.isShared = true;
    return this.cells;
  }

  add(set: number, threadId: number): void {
    Atomics.store(this.cells, set + (threadId % RING_SIZE), threadId + 1);
  }

  has(set: number, threadId: number): boolean {
    return Atomics.load(this.cells, set + (threadId % RING_SIZE)) === threadId + 1;
  }
}
