import type { Readable } from "node:stream";
import type { Worker } from "node:worker_threads";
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
const SHARES_STDOUT: number = ENDED + RING_SIZE;
const SHARES_STDERR: number = SHARES_STDOUT + RING_SIZE;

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

/** Whether what this thread writes to `process.stdout` (1) or `.stderr` (2) is bound for that fd. */
export function sharesDescriptor(table: ThreadTable, fd: number): boolean {
  return (
    threads.isMainThread || table.has(fd === 1 ? SHARES_STDOUT : SHARES_STDERR, threads.threadId)
  );
}

/** Whether a worker's stream is piped to ours, as it is unless the parent asked to read it. */
function isPiped(stream: Readable | null, destination: unknown): boolean {
  const internals = stream as { _readableState?: { pipes?: unknown[] } } | null;
  return internals?._readableState?.pipes?.includes(destination) ?? false;
}

/** Records in the table what only a worker's parent can know about it. */
export function watchWorkers(table: ThreadTable, onBrokenPipe: () => void): void {
  process.on("worker", (worker: Worker) => {
    const id = worker.threadId;
    if (id < 0) return;
    if (sharesDescriptor(table, 1) && isPiped(worker.stdout, process.stdout)) {
      table.add(SHARES_STDOUT, id);
    }
    if (sharesDescriptor(table, 2) && isPiped(worker.stderr, process.stderr)) {
      table.add(SHARES_STDERR, id);
    }
    // Count `terminate()` as the end too: a parent that is blocked on the lock never sees "exit".
    const terminate = worker.terminate.bind(worker);
    worker.terminate = (...args) => {
      const stopping = terminate(...args);
      table.add(ENDED, id);
      return stopping;
    };
    worker.prependOnceListener("exit", () => {
      table.add(ENDED, id);
      if (Atomics.load(table.cells, BROKEN_PIPE) !== 0) onBrokenPipe();
    });
  });
}
