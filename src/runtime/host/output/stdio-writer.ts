import { isBrokenPipe } from "../../io/errors.js";
import { writeAll } from "../../stdio/descriptor.js";
import type { Host, HostEvents } from "../../stdio/host.js";
import { shared } from "../../stdio/shared.js";
import { threads } from "../platform/builtins.js";
import { isExiting } from "../platform/process.js";
import { acceptsRawBytes, writeOnce } from "../select/output.js";
import {
  IGNORES_BROKEN_PIPE,
  sharesDescriptor,
  type ThreadTable,
} from "../threads/thread-table.js";
import { blockingWriter, atomicWriteLength, type WriteBytes } from "./pipe.js";

/**
 * The write queue of `process.stdout` or `process.stderr`, if it was not empty when the runtime
 * loaded, as when the program had filled a pipe. Only the event loop can finish the write at its
 * head, so our text joins the queue to stay in order. Once the queue has drained, it is not used
 * again.
 */
class StreamQueue {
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

type Done = (error?: Error | null) => void;
interface Chunk {
  chunk: string | Uint8Array;
  encoding: BufferEncoding;
}

/** The parts of `process.stdout` that we use. A spy on its `write` does not see `_write`. */
interface NodeStream {
  writableLength: number;
  writableBuffer?: Chunk[];
  write(data: string | Uint8Array, done: Done): boolean;
  _write(chunk: string | Uint8Array, encoding: string, done: Done): void;
  _writev?: ((chunks: Chunk[], done: Done) => void) | null | undefined;
  bytesWritten?: number;
}

function bytesOf(chunks: Chunk[]): Uint8Array {
  const parts = chunks.map(({ chunk, encoding }) =>
    typeof chunk === "string" ? Buffer.from(chunk, encoding) : chunk,
  );
  return parts.length === 1 ? parts[0]! : Buffer.concat(parts);
}

/**
 * Writes to fd 1 or 2, both for the macros and for Node's own stream, and so for `console`.
 *
 * It replaces the stream's `_write` and `_writev` with synchronous ones. Node queues writes to a
 * full pipe, so a macro could overtake them, and `process.exit()` would drop them (all versions:
 * https://github.com/nodejs/node/issues/6379).
 */
export class StdioWriter {
  private readonly fd: number;
  private readonly events: HostEvents;
  private readonly table: ThreadTable;
  /** The stream's original write, for a worker whose parent reads its output. */
  private readonly nodeWrite: (bytes: Uint8Array, done: Done) => void;
  private readonly acceptsRawBytes: boolean;
  private readonly writeToDescriptor: WriteBytes;
  private readonly queue: StreamQueue;
  /** Bytes written for the stream, which its `bytesWritten` would otherwise miss. */
  private streamBytesWritten: number = 0;
  /** True while bytes from the stream are written, which must not go back into its queue. */
  private isWritingForStream: boolean = false;

  constructor(fd: number, stream: NodeStream, host: Host, events: HostEvents, table: ThreadTable) {
    this.fd = fd;
    this.events = events;
    this.table = table;
    this.acceptsRawBytes = acceptsRawBytes(fd, host);
    // Jest gives each test file a `process` of its own, over the same streams. A writer that held
    // the one before it would keep every earlier file in memory, so all share the first's function.
    this.nodeWrite = shared(stream, "write", () => {
      const write = stream._write.bind(stream);
      const writev = stream._writev?.bind(stream);
      // On Node, a worker's stream has only `_writev`.
      return (chunk: Uint8Array, done: Done) =>
        writev ? writev([{ chunk, encoding: "utf8" }], done) : write(chunk, "buffer", done);
    });
    this.writeToDescriptor = blockingWriter(fd, writeOnce);
    this.queue = new StreamQueue(stream);
    if ("bytesWritten" in stream) {
      const inherited = Object.getPrototypeOf(stream) as object;
      Object.defineProperty(stream, "bytesWritten", {
        get: () =>
          (Reflect.get(inherited, "bytesWritten", stream) as number) + this.streamBytesWritten,
        configurable: true,
      });
    }
    // Bun 1.x gives the stream a `write` that bypasses `_write`. Deleting it restores the inherited
    // one. To see it, print `process.stdout.write.name`.
    if (stream.write.name === "writeFast") Reflect.deleteProperty(stream, "write");
    stream._write = (chunk, encoding, done) => {
      this.writeChunks([{ chunk, encoding: encoding as BufferEncoding }], done);
    };
    stream._writev = (chunks, done) => this.writeChunks(chunks, done);
  }

  /** Whether a write needs nothing but the descriptor, so that another thread could make it. */
  get canWriteFromAnyThread(): boolean {
    return this.acceptsRawBytes && !this.queue.exists;
  }

  /** Makes one attempt at a write, and returns how many bytes were taken. */
  write(bytes: Uint8Array, offset: number, length: number): number {
    if (this.queue.exists && !this.isWritingForStream) {
      this.queue.add(Buffer.from(bytes.subarray(offset, offset + length)));
      if (isExiting()) this.flushQueued();
      return length;
    }
    // This thread shares no lock with the others, so only atomic writes keep its lines whole.
    if (this.table.isolated) length = atomicWriteLength(bytes.subarray(offset, offset + length));
    try {
      return this.writeToDescriptor(bytes, offset, length);
    } catch (error) {
      if (isBrokenPipe(error) && this.table.cells[IGNORES_BROKEN_PIPE]) return length;
      throw error;
    }
  }

  /** Writes what is in the stream's queue now. Call when the event loop will not run soon. */
  flushQueued(): void {
    if (this.queue.exists) this.writeForStream(this.queue.takeQueued());
  }

  private writeChunks(chunks: Chunk[], done: Done): void {
    const bytes = this.queue.withoutTaken(bytesOf(chunks));
    const direct = sharesDescriptor(this.table, this.fd);
    try {
      this.events.inTurn(() => direct && this.writeForStream(bytes));
    } catch (error) {
      // Listeners expect the error that Node itself would have given.
      return done(((error as Error).cause ?? error) as Error);
    }
    if (direct) done();
    else this.nodeWrite(bytes, done);
  }

  private writeForStream(bytes: Uint8Array): void {
    this.isWritingForStream = true;
    try {
      writeAll(this.fd, bytes, bytes.length);
      this.streamBytesWritten += bytes.length;
    } finally {
      this.isWritingForStream = false;
    }
  }
}
