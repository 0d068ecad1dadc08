import type { Readable } from "node:stream";
import type { Worker } from "node:worker_threads";
import { threads } from "../platform/builtins.js";
import {
  BROKEN_PIPE,
  ENDED,
  SHARES_STDERR,
  SHARES_STDOUT,
  type ThreadTable,
} from "./thread-table.js";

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
