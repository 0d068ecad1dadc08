// The helper thread of `timed` mode, which writes buffered text while the program is busy.
//
// The output buffer is shared memory, and so are four cells. The protocol:
//
// 1. The program appends to the buffer, and `commit` stores the new length in COMMITTED. If the
//    ASLEEP bit was set there, it also wakes the helper, which the first commit starts.
// 2. The helper waits DELAY_MS, takes the thread lock, writes from SENT up to COMMITTED, and
//    advances SENT. Then it sets ASLEEP, and sleeps unless more has been committed.
// 3. Before the program flushes, it calls `reclaim` under the lock. That resets both counts, and
//    returns how many bytes the helper has already written.
// 4. If a write fails, the helper sets FAILED and stops. The next `commit` returns false, so the
//    program makes the write itself and gets the error.
import type { Timer } from "../../stdio/host.js";
import { HELPER_THREAD_OPTIONS, threads } from "../platform/builtins.js";
import { OWNER, WAITERS, type ThreadTable } from "./thread-table.js";

/** How long the helper lets text gather before it writes. */
const DELAY_MS = 45;
/** The pause before the helper retries a write to a full pipe. */
const RETRY_MS = 2;
/** The longest that the helper sleeps before it tries the lock again. */
const LOCK_RETRY_MS = 100;

/** Indexes of the cells. The helper changes `SENT` and `WRITES` only under the thread lock. */
const COMMITTED = 0;
const SENT = 1;
/** How many system calls the helper has made, for the tracer. */
const WRITES = 2;
const FAILED = 3;
const CELL_COUNT = 4;

/** A flag in `COMMITTED`, so that one exchange both commits and finds out if the helper sleeps. */
const ASLEEP = 1 << 30;

/**
 * The helper's source. It is a string because a bundle has no file to start a worker from, and a
 * bundler may rewrite the source of a function.
 * Its last look before it sleeps also sets `ASLEEP`, so a later commit is sure to wake it.
 */
const HELPER = `
const { threadId, workerData: { bytes, cells, lock } } = process.getBuiltinModule("node:worker_threads");
const { writeSync } = process.getBuiltinModule("node:fs");
const nap = (time) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, time);
const committed = () => Atomics.load(cells, ${COMMITTED}) & ~${ASLEEP};
const isDue = (end) => end > Atomics.load(cells, ${SENT});

function send(end) {
  for (let at = Atomics.load(cells, ${SENT}); at < end; ) {
    try {
      at += writeSync(1, bytes, at, end - at);
      Atomics.store(cells, ${SENT}, at);
      Atomics.add(cells, ${WRITES}, 1);
    } catch (error) {
      if (error.code !== "EAGAIN" && error.code !== "EINTR") return Atomics.store(cells, ${FAILED}, 1);
      nap(${RETRY_MS});
    }
  }
}

for (;;) {
  if (isDue(committed())) {
    Atomics.add(lock, ${WAITERS}, 1);
    for (let holder; (holder = Atomics.compareExchange(lock, ${OWNER}, 0, -1 - threadId)) !== 0; ) {
      Atomics.wait(lock, ${OWNER}, holder, ${LOCK_RETRY_MS});
    }
    Atomics.sub(lock, ${WAITERS}, 1);
    send(committed());
    Atomics.store(lock, ${OWNER}, 0);
    Atomics.notify(lock, ${OWNER});
  }
  const end = Atomics.or(cells, ${COMMITTED}, ${ASLEEP}) & ~${ASLEEP};
  if (!isDue(end)) Atomics.wait(cells, ${COMMITTED}, end | ${ASLEEP});
  Atomics.wait(cells, ${FAILED}, 1);
  nap(${DELAY_MS});
}`;

export class ThreadTimer implements Timer {
  readonly bytes: Uint8Array;
  private readonly cells: Int32Array = new Int32Array(
    new SharedArrayBuffer(CELL_COUNT * Int32Array.BYTES_PER_ELEMENT),
  );
  private readonly host: { screen: unknown };
  private readonly table: ThreadTable;
  private readonly onSent: (bytes: Uint8Array, writes: number) => void;
  private helper: "not needed yet" | "started" | "absent" = "not needed yet";

  constructor(
    capacity: number,
    host: { screen: unknown },
    table: ThreadTable,
    onSent: (bytes: Uint8Array, writes: number) => void,
  ) {
    this.bytes = Buffer.from(new SharedArrayBuffer(capacity));
    this.host = host;
    this.table = table;
    this.onSent = onSent;
  }

  commit(length: number): boolean {
    // Refuse while a question is waiting: the helper would write into its row.
    if (this.host.screen !== undefined) return false;
    const wasAsleep = Atomics.exchange(this.cells, COMMITTED, length) >= ASLEEP;
    return (!wasAsleep && this.helper === "started") || this.wake();
  }

  reclaim(): number {
    const { cells } = this;
    Atomics.and(cells, COMMITTED, ASLEEP);
    const sent = Atomics.exchange(cells, SENT, 0);
    if (sent > 0) this.onSent(this.bytes.subarray(0, sent), Atomics.exchange(cells, WRITES, 0));
    return sent;
  }

  private wake(): boolean {
    if (this.helper === "not needed yet") this.start();
    if (this.helper === "absent") return false;
    const hasFailed = Atomics.exchange(this.cells, FAILED, 0) === 1;
    Atomics.notify(this.cells, FAILED);
    Atomics.notify(this.cells, COMMITTED);
    return !hasFailed;
  }

  private start(): void {
    const giveUp = (): void => {
      this.helper = "absent";
    };
    const workerData = { bytes: this.bytes, cells: this.cells, lock: this.table.share() };
    try {
      new threads.Worker(HELPER, { ...HELPER_THREAD_OPTIONS, workerData })
        .on("error", giveUp)
        .unref();
      this.helper = "started";
    } catch {
      giveUp();
    }
  }
}
