import fs from "node:fs";
import threads from "node:worker_threads";
import { deno } from "./deno.js";
import { CONTENDED, ENDED, NEXT_OWNER, OWNER, type ThreadTable } from "./thread-table.js";

/** How often a waiting thread checks that the holder still exists. */
const PATIENCE_MS = 100;

/** Positive: the kernel's id for this thread. Negative: Node's, where /proc is absent or guarded. */
function identify(): number {
  if (!threads.isMainThread && !deno) {
    try {
      const id = Number(fs.readlinkSync("/proc/thread-self").split("/").pop());
      if (id > 0) return id;
    } catch {
      // There is no /proc here.
    }
  }
  return -1 - threads.threadId;
}

/**
 * The lock between threads. One serves both stdout and stderr: they are often the same file,
 * and two locks could be taken in opposite orders.
 */
export class ThreadLock {
  private readonly table: ThreadTable;
  private readonly self: number = identify();
  private depth: number = 0;

  constructor(table: ThreadTable) {
    this.table = table;
  }

  acquire(): void {
    if (this.depth++ > 0) return;
    if (this.table.cells[NEXT_OWNER] !== 0 || !this.takeFrom(0)) this.wait();
  }

  release(): void {
    if (--this.depth === 0) this.abandon();
  }

  /** Lets other threads in, whatever guards this one leaves behind as it ends. */
  abandon(): void {
    const { cells } = this.table;
    Atomics.compareExchange(cells, OWNER, this.self, 0);
    if (cells[CONTENDED] === 0) return;
    Atomics.store(cells, CONTENDED, 0);
    Atomics.notify(cells, OWNER);
  }

  private takeFrom(holder: number): boolean {
    return Atomics.compareExchange(this.table.cells, OWNER, holder, this.self) === holder;
  }

  private wait(): void {
    const { cells } = this.table;
    for (let round = 0; ; round++) {
      // A thread that lost twice books the next turn, or a busy printer would starve it.
      if (round > 1) Atomics.compareExchange(cells, NEXT_OWNER, 0, this.self);
      const next = Atomics.load(cells, NEXT_OWNER);
      if (next !== 0 && next !== this.self) {
        const stalled = Atomics.wait(cells, NEXT_OWNER, next, PATIENCE_MS) === "timed-out";
        if (stalled && this.hasEnded(next)) this.cancelBooking(next);
        continue;
      }
      if (this.takeFrom(0)) break;
      const holder = Atomics.load(cells, OWNER);
      Atomics.store(cells, CONTENDED, 1);
      if (holder === 0 || Atomics.wait(cells, OWNER, holder, PATIENCE_MS) !== "timed-out") continue;
      if (this.hasEnded(holder) && this.takeFrom(holder)) break;
    }
    this.cancelBooking(this.self);
  }

  private cancelBooking(thread: number): void {
    const { cells } = this.table;
    if (Atomics.compareExchange(cells, NEXT_OWNER, thread, 0) === thread) {
      Atomics.notify(cells, NEXT_OWNER);
    }
  }

  /** A terminated worker runs no `finally`, so only its absence shows that it will never unlock. */
  private hasEnded(thread: number): boolean {
    return thread > 0
      ? !fs.existsSync(`/proc/self/task/${thread}`)
      : this.table.has(ENDED, -1 - thread);
  }
}
