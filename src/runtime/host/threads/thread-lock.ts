import { existsSync, readlinkSync, threads } from "../platform/builtins.js";
import { deno } from "../platform/deno.js";
import { ENDED, OWNER, WAITERS, type ThreadTable } from "./thread-table.js";

/** How often a waiting thread checks that the holder still exists. */
const HOLDER_CHECK_MS = 100;
/** After this many releases that woke a waiter, the releasing thread pauses for `YIELD_MS`. */
const WAKE_UPS_BEFORE_YIELDING = 32;
const YIELD_MS = 1;

/**
 * Returns a non-zero id for this thread. A positive one is the kernel's, which /proc can show to be
 * alive. A negative one is `-1 - threadId`, for the main thread and where /proc cannot be read.
 */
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
 * A re-entrant lock between threads. The `OWNER` cell holds 0 or the holder's id.
 *
 * 1. Until the table is shared, `acquire` and `release` only count the depth.
 * 2. After that, the outermost `acquire` swaps this thread's id into `OWNER`.
 * 3. If that fails, it counts itself in `WAITERS` and sleeps. At each timeout it checks the holder,
 *    and frees the lock if that thread has ended.
 * 4. The outermost `release` clears `OWNER` and wakes the waiters.
 *
 * One lock serves stdout and stderr: they are often the same file, and two locks could deadlock.
 * The helper thread in timer.ts has its own copy of these steps.
 */
export class ThreadLock {
  readonly #table: ThreadTable;
  readonly #self: number = currentThreadId();
  #depth: number = 0;
  #wakeUps: number = 0;

  constructor(table: ThreadTable) {
    this.#table = table;
    table.onShare = () => Atomics.store(table.cells, OWNER, this.#depth > 0 ? this.#self : 0);
  }

  acquire(): void {
    const { cells, isShared } = this.#table;
    if (this.#depth++ > 0 || !isShared) return;
    if (Atomics.compareExchange(cells, OWNER, 0, this.#self) === 0) return;
    // Count this thread before the next try, so that the holder is sure to see it on release.
    Atomics.add(cells, WAITERS, 1);
    for (let holder; (holder = Atomics.compareExchange(cells, OWNER, 0, this.#self)) !== 0;) {
      const isLate = Atomics.wait(cells, OWNER, holder, HOLDER_CHECK_MS) === "timed-out";
      if (isLate && this.#hasEnded(holder)) Atomics.compareExchange(cells, OWNER, holder, 0);
    }
    Atomics.sub(cells, WAITERS, 1);
  }

  release(): void {
    if (--this.#depth === 0 && this.#table.isShared) this.abandon();
  }

  /** Frees the lock at any depth. Also called at exit, when guards may still be held. */
  abandon(): void {
    const { cells } = this.#table;
    Atomics.compareExchange(cells, OWNER, this.#self, 0);
    if (Atomics.load(cells, WAITERS) === 0 || Atomics.notify(cells, OWNER) === 0) return;
    // Pause now and then: a busy thread would retake the lock before a woken one could run.
    if (++this.#wakeUps % WAKE_UPS_BEFORE_YIELDING === 0) Atomics.wait(cells, OWNER, 0, YIELD_MS);
  }

  /** Whether a thread is gone. A terminated worker runs no `finally`, so it never unlocks. */
  #hasEnded(thread: number): boolean {
    return thread > 0
      ? !existsSync(`/proc/self/task/${thread}`)
      : this.#table.has(ENDED, -1 - thread);
  }
}
