import { threads } from "./builtins.js";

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

  constructor() {
    const inherited = threads.getEnvironmentData(KEY) as ThreadTable | undefined;
    this.cells =
      inherited?.cells ?? new Int32Array(new SharedArrayBuffer(4 * (SHARES_STDERR + RING_SIZE)));
    this.isolated = inherited?.isolated ?? !threads.isMainThread;
    threads.setEnvironmentData(KEY, { cells: this.cells, isolated: this.isolated });
  }

  add(set: number, threadId: number): void {
    Atomics.store(this.cells, set + (threadId % RING_SIZE), threadId + 1);
  }

  has(set: number, threadId: number): boolean {
    return Atomics.load(this.cells, set + (threadId % RING_SIZE)) === threadId + 1;
  }
}
