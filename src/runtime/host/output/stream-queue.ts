import { threads } from "../platform/builtins.js";

/**
 * Node's queue for a full pipe, if it was in use when the runtime loaded. The write at its head
 * belongs to the event loop, and nothing else can finish it, so later text stands in line.
 */
export class StreamQueue {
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
  takeQueued(): Uint8Array {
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

export type Done = (error?: Error | null) => void;
export interface Chunk {
  chunk: string | Uint8Array;
  encoding: BufferEncoding;
}

/** The parts of `process.stdout` that lie under its `write`, where spies do not look. */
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
