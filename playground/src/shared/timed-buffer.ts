import type { Timer } from "../../../src/runtime/stdio/host.js";

const LOCK = 0;
const COMMITTED = 1;
const SENT = 2;
const CELLS_SIZE = 12;

/** stdout's buffer in `timed` mode. The program fills it, and the page is its helper thread. */
export class TimedBuffer implements Timer {
  readonly memory: SharedArrayBuffer;
  bytes: Uint8Array;
  private readonly cells: Int32Array;
  private depth: number = 0;

  constructor(memory: SharedArrayBuffer = new SharedArrayBuffer(CELLS_SIZE + 256 * 1024)) {
    this.memory = memory;
    this.cells = new Int32Array(memory, 0, 3);
    this.bytes = Buffer.from(memory, CELLS_SIZE);
  }

  /** How much of the buffer's start the page has written. */
  get sent(): number {
    return Atomics.load(this.cells, SENT);
  }

  get isDue(): boolean {
    return Atomics.load(this.cells, COMMITTED) > this.sent;
  }

  withCapacity(capacity: number): this {
    this.bytes = this.bytes.subarray(0, capacity);
    return this;
  }

  commit(length: number): boolean {
    Atomics.store(this.cells, COMMITTED, length);
    return true;
  }

  reclaim(): number {
    Atomics.store(this.cells, COMMITTED, 0);
    return Atomics.exchange(this.cells, SENT, 0);
  }

  /** For the program. It is re-entrant. */
  lock(): void {
    if (this.depth++ === 0) while (!this.tryLock()) Atomics.wait(this.cells, LOCK, 1);
  }

  unlock(): void {
    if (--this.depth === 0) this.release();
  }

  /** For the page, which may not wait: it does nothing while the program holds the lock. */
  sendDue(send: (bytes: Uint8Array) => void): void {
    if (!this.tryLock()) return;
    try {
      const end = Atomics.load(this.cells, COMMITTED);
      if (end > this.sent) send(this.bytes.subarray(Atomics.exchange(this.cells, SENT, end), end));
    } finally {
      this.release();
    }
  }

  private tryLock(): boolean {
    return Atomics.compareExchange(this.cells, LOCK, 0, 1) === 0;
  }

  private release(): void {
    Atomics.store(this.cells, LOCK, 0);
    Atomics.notify(this.cells, LOCK);
  }
}
