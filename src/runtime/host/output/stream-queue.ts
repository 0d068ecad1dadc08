import { threads } from "../platform/builtins.js";

/**
 * The write queue of `process.stdout` or `process.stderr`, if it was not empty when the runtime
 * loaded, as when the program had filled a pipe. Only the event loop can finish the write at its
 * head, so our text joins the queue to stay in order. Once the queue has drained, it is not used
 * again.
 */
export class StreamQueue {
  private readonly stream: NodeStream;
  /** How many of our writes are in the queue. */
  private writes: number = 0;
  /** How many bytes `takeQueued` has handed out that Node still has in its queue. */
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

  /** Returns the bytes behind the head, for the caller to write: out of order, but not lost. */
  takeQueued(): Uint8Array {
    const bytes = bytesOf(this.stream.writableBuffer ?? []).subarray(this.taken);
    this.taken += bytes.length;
    return bytes;
  }

  /** Drops from `bytes`, which are leaving the queue, those that `takeQueued` has handed out. */
  withoutTaken(bytes: Uint8Array): Uint8Array {
    if (this.taken === 0) return bytes;
    const count = Math.min(this.taken, bytes.length);
    this.taken -= count;
    return bytes.subarray(count);
  }
}

export type Done = (error?: Error | null) => void;
export interface Chunk {
  chunk: string | Uint8Array;
  encoding: BufferEncoding;
}

/** The parts of `process.stdout` that we use. A spy on its `write` does not see `_write`. */
export interface NodeStream {
  writableLength: number;
  writableBuffer?: Chunk[];
  write(data: string | Uint8Array, done: Done): boolean;
  _write(chunk: string | Uint8Array, encoding: string, done: Done): void;
  _writev?: ((chunks: Chunk[], done: Done) => void) | null | undefined;
  bytesWritten?: number;
}

export function bytesOf(chunks: Chunk[]): Uint8Array {
  const parts = chunks.map(({ chunk, encoding }) =>
    typeof chunk === "string" ? Buffer.from(chunk, encoding) : chunk,
  );
  return parts.length === 1 ? parts[0]! : Buffer.concat(parts);
}
