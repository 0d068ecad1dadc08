import { existsSync, readlinkSync, threads } from "../platform/builtins.js";
import { deno } from "../platform/deno.js";
import { ENDED, OWNER, WAITERS, type ThreadTable } from "./thread-table.js";

/** How often a waiting thread checks that the holder still exists. */
const HOLDER_CHECK_MS = 100;
const WAKE_UPS_BEFORE_YIELDING = 32;

/** Positive: the kernel's id for this thread. Negative: Node's, where /proc is absent or guarded. */
function currentThreadId(): number {
  if (!threads.isMainThread && !deno) {
    try {
      const id = Number(readlinkSync("/proc/thread-self").split("/").pop());
      if (id > 0) return id;
    } catch {
      // There is no /proc here.
    }
  }
  return -1 - threads.threadId;
}

/**
 * A re-entrant futex lock: `OWNER` holds 0 or the holder's id. One serves both stdout and stderr,
 * since they are often the same file, and two locks could be taken in opposite orders.
 */
export class ThreadLock {
  private readonly table: ThreadTable;
  private readonly self: number = currentThreadId();
  private depth: number = 0;
  private wakeUps: number = 0;

  constructor(table: ThreadTable) {
    this.table = table;
    table.onShare = () => void Atomics.store(table.cells, OWNER, this.depth > 0 ? this.self : 0);
  }

  acquire(): void {
    const { cells, isShared } = this.table;
    if (this.depth++ > 0 || !isShared) return;
    if (Atomics.compareExchange(cells, OWNER, 0, this.self) === 0) return;
    // Counted before the next try, so whoever holds the lock then will see us at its release.
    Atomics.add(cells, WAITERS, 1);
    for (let holder; (holder = Atomics.compareExchange(cells, OWNER, 0, this.self)) !== 0;) {
      const isLate = Atomics.wait(cells, OWNER, holder, HOLDER_CHECK_MS) === "timed-out";
      if (isLate && this.hasEnded(holder)) Atomics.compareExchange(cells, OWNER, holder, 0);
    }
    Atomics.sub(cells, WAITERS, 1);
  }

  release(): void {
    if (--this.depth === 0 && this.table.isShared) this.abandon();
  }

  /** Lets other threads in, whatever guards this one leaves behind as it ends. */
  abandon(): void {
    const { cells } = this.table;
    Atomics.compareExchange(cells, OWNER, this.self, 0);
    if (Atomics.load(cells, WAITERS) === 0 || Atomics.notify(cells, OWNER) === 0) return;
    // A busy printer takes the lock back before a woken thread can run, and would starve it.
    if (++this.wakeUps % WAKE_UPS_BEFORE_YIELDING === 0) Atomics.wait(cells, OWNER, 0, 1);
  }

  /** A terminated worker runs no `finally`, so only its absence shows that it will never unlock. */
  private hasEnded(thread: number): boolean {
    return thread > 0
      ? !existsSync(`/proc/self/task/${thread}`)
      : this.table.has(ENDED, -1 - thread);
  }
}
