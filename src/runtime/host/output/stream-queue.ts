import { threads } from "../platform/builtins.js";
import { bytesOf, type NodeStream } from "./node-stream.js";

/**
 * Node's queue for a full pipe, if it was in use when the runtime loaded. The write at its head
 * belongs to the event loop, and nothing else can finish it, so later text stands in line.
 */
export class Backlog {
  private readonly stream: NodeStream;
  private writes: number = 0;
  /** Bytes that Node still lists, and that have been written all the same. */
  private taken: number = 0;

  constructor(stream: NodeStream) {
    this.stream = stream;
    if (threads.isMainThread && stream.writableLength > 0) this.add("");
  }

  get exists(): boolean {
    return this.writes > 0;
  }

  add(data: string | Uint8Array): void {
    this.writes++;
    this.stream.write(data, () => this.writes--);
  }

  /** What stands behind the head, for the caller to write. Out of turn is better than never. */
  takeWaiting(): Uint8Array {
    const bytes = bytesOf(this.stream.writableBuffer ?? []).subarray(this.taken);
    this.taken += bytes.length;
    return bytes;
  }

  /** What is still to be written, of the next bytes to leave the queue. */
  withoutTaken(bytes: Uint8Array): Uint8Array {
    if (this.taken === 0) return bytes;
    const count = Math.min(this.taken, bytes.length);
    this.taken -= count;
    return bytes.subarray(count);
  }
}
