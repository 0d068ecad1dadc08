const READ = 0;
const WRITTEN = 1;
const CELLS_SIZE = 8;
/** A power of two, so that positions may wrap as 32-bit integers do. */
const CAPACITY = 256 * 1024;
const NO_BYTES = new Uint8Array();

export const MOST_BYTES: number = CAPACITY / 2;

export interface Entry<Message> {
  message: Message;
  bytes: Uint8Array;
}

/**
 * Messages from one thread to one other, in shared memory. Unlike `postMessage`, it reaches a
 * thread that blocks, and it is bounded.
 */
export class Queue<Message> {
  readonly memory: SharedArrayBuffer;
  private readonly cells: Int32Array;
  private readonly ring: Uint8Array;

  constructor(memory: SharedArrayBuffer = new SharedArrayBuffer(CELLS_SIZE + CAPACITY)) {
    this.memory = memory;
    this.cells = new Int32Array(memory, 0, 2);
    this.ring = new Uint8Array(memory, CELLS_SIZE);
  }

  /** Gives false if there is no room, unless it may wait for that, as only a worker can. */
  put(message: Message, bytes: Uint8Array = NO_BYTES, mayWait: boolean = false): boolean {
    const json = new TextEncoder().encode(JSON.stringify(message));
    const sizes = new Uint8Array(Uint32Array.of(json.length, bytes.length).buffer);
    const size = sizes.length + json.length + bytes.length;
    let at = Atomics.load(this.cells, WRITTEN);
    for (let read; ((at - (read = Atomics.load(this.cells, READ))) | 0) + size > CAPACITY;) {
      if (!mayWait) return false;
      Atomics.wait(this.cells, READ, read);
    }
    for (const part of [sizes, json, bytes]) {
      const start = at & (CAPACITY - 1);
      this.ring.set(part.subarray(0, CAPACITY - start), start);
      this.ring.set(part.subarray(CAPACITY - start));
      at += part.length;
    }
    this.publish(WRITTEN, at);
    return true;
  }

  take(mayWait: boolean = false): Entry<Message> | undefined {
    let at = Atomics.load(this.cells, READ);
    while (Atomics.load(this.cells, WRITTEN) === at) {
      if (!mayWait) return undefined;
      Atomics.wait(this.cells, WRITTEN, at);
    }
    const next = (size: number): Uint8Array<ArrayBuffer> => {
      const part = new Uint8Array(size);
      const start = at & (CAPACITY - 1);
      const first = this.ring.subarray(start, start + size);
      part.set(first);
      part.set(this.ring.subarray(0, size - first.length), first.length);
      at += size;
      return part;
    };
    const [json, bytes] = Array.from(new Uint32Array(next(8).buffer), next);
    this.publish(READ, at);
    return { message: JSON.parse(new TextDecoder().decode(json)) as Message, bytes: bytes! };
  }

  /** What is there now, however fast more comes. */
  *takeAll(): Generator<Entry<Message>> {
    const end = Atomics.load(this.cells, WRITTEN);
    while (Atomics.load(this.cells, READ) !== end) yield this.take()!;
  }

  private publish(cell: number, position: number): void {
    Atomics.store(this.cells, cell, position);
    Atomics.notify(this.cells, cell);
  }
}
