// The helper thread of `timed` mode, which writes what has waited while the program is busy.
import type { Timer } from "../stdio/host.js";
import { BARE_THREAD, threads } from "./builtins.js";
import { OWNER, WAITERS, type ThreadTable } from "./thread-table.js";

const DELAY_MS = 45;

/** The cells. The helper changes `SENT` and `WRITES` only while it holds the lock between threads. */
const COMMITTED = 0;
const SENT = 1;
const WRITES = 2;
const STATE = 3;

const AWAKE = 0;
const ASLEEP = 1;
const FAILED = 2;

/** As text, since a bundle has no file to start it from, and a function's source may be rewritten. */
const HELPER = `
const { threadId, workerData: { bytes, cells, lock } } = process.getBuiltinModule("node:worker_threads");
const { writeSync } = process.getBuiltinModule("node:fs");
const nap = (time) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, time);
const isDue = () => Atomics.load(cells, ${COMMITTED}) > Atomics.load(cells, ${SENT});

function send(end) {
  for (let at = Atomics.load(cells, ${SENT}); at < end; ) {
    try {
      at += writeSync(1, bytes, at, end - at);
      Atomics.store(cells, ${SENT}, at);
      Atomics.add(cells, ${WRITES}, 1);
    } catch (error) {
      if (error.code !== "EAGAIN" && error.code !== "EINTR") return Atomics.store(cells, ${STATE}, ${FAILED});
      nap(2);
    }
  }
}

for (;;) {
  if (isDue()) {
    Atomics.add(lock, ${WAITERS}, 1);
    for (let holder; (holder = Atomics.compareExchange(lock, ${OWNER}, 0, -1 - threadId)) !== 0; ) {
      Atomics.wait(lock, ${OWNER}, holder, 100);
    }
    Atomics.sub(lock, ${WAITERS}, 1);
    send(Atomics.load(cells, ${COMMITTED}));
    Atomics.store(lock, ${OWNER}, 0);
    Atomics.notify(lock, ${OWNER});
  }
  // Asleep before the last look, so that a commit after that look is sure to wake it.
  Atomics.compareExchange(cells, ${STATE}, ${AWAKE}, ${ASLEEP});
  if (!isDue()) Atomics.wait(cells, ${STATE}, ${ASLEEP});
  Atomics.wait(cells, ${STATE}, ${FAILED});
  nap(${DELAY_MS});
}`;

export class ThreadTimer implements Timer {
  readonly bytes: Uint8Array;
  private readonly cells: Int32Array = new Int32Array(new SharedArrayBuffer(16));
  private readonly table: ThreadTable;
  private readonly onSent: (bytes: Uint8Array, writes: number) => void;
  private helper: "not needed yet" | "started" | "absent" = "not needed yet";

  constructor(
    capacity: number,
    table: ThreadTable,
    onSent: (bytes: Uint8Array, writes: number) => void,
  ) {
    this.bytes = Buffer.from(new SharedArrayBuffer(capacity));
    this.table = table;
    this.onSent = onSent;
    this.cells[STATE] = ASLEEP;
  }

  commit(length: number): boolean {
    Atomics.store(this.cells, COMMITTED, length);
    return Atomics.load(this.cells, STATE) === AWAKE || this.wake();
  }

  reclaim(): number {
    const { cells } = this;
    Atomics.store(cells, COMMITTED, 0);
    const sent = Atomics.exchange(cells, SENT, 0);
    if (sent > 0) this.onSent(this.bytes.subarray(0, sent), Atomics.exchange(cells, WRITES, 0));
    return sent;
  }

  private wake(): boolean {
    if (this.helper === "not needed yet") this.start();
    if (this.helper === "absent") return false;
    const state = Atomics.exchange(this.cells, STATE, AWAKE);
    Atomics.notify(this.cells, STATE);
    return state !== FAILED;
  }

  private start(): void {
    const giveUp = (): void => {
      this.helper = "absent";
      Atomics.store(this.cells, STATE, FAILED);
    };
    const workerData = { bytes: this.bytes, cells: this.cells, lock: this.table.share() };
    try {
      new threads.Worker(HELPER, { ...BARE_THREAD, workerData }).on("error", giveUp).unref();
      this.helper = "started";
    } catch {
      giveUp();
    }
  }
}
