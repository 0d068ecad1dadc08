import { writeAll } from "../stdio/descriptor.js";
import type { Host, HostEvents } from "../stdio/host.js";
import { threads, writeSync } from "./builtins.js";
import { deno, writeOnDeno } from "./deno.js";
import { wholeLinesIn } from "./pipe.js";
import type { ThreadTable } from "./thread-table.js";
import { sharesDescriptor } from "./workers.js";

type Done = (error?: Error | null) => void;
interface Chunk {
  chunk: string | Uint8Array;
  encoding: BufferEncoding;
}

/** The parts of `process.stdout` that lie under its `write`, where spies do not look. */
export interface NodeStream {
  writableLength: number;
  write(data: string | Uint8Array, done: Done): boolean;
  _write(chunk: string | Uint8Array, encoding: string, done: Done): void;
  _writev?: ((chunks: Chunk[], done: Done) => void) | null | undefined;
  _handle?: { setBlocking?(blocking: boolean): void };
}

export const writeOnce: Host["write"] = deno
  ? writeOnDeno
  : (fd, bytes, offset, length) => writeSync(fd, bytes, offset, length);

function bytesOf(chunks: Chunk[]): Uint8Array {
  const parts = chunks.map(({ chunk, encoding }) =>
    typeof chunk === "string" ? Buffer.from(chunk, encoding) : chunk,
  );
  return parts.length === 1 ? parts[0]! : Buffer.concat(parts);
}

/**
 * The one way out to fd 1 or 2, for the macros and for Node's own stream alike. It makes that
 * stream synchronous: its queue would be overtaken by macros, and cut off at exit.
 */
export class Outlet {
  private readonly fd: number;
  private readonly stream: NodeStream;
  private readonly events: HostEvents;
  private readonly table: ThreadTable;
  private readonly nodeWrite: (bytes: Uint8Array, done: Done) => void;
  /** A Windows console decodes raw bytes in its code page; Node's stream sends it UTF-16. */
  private readonly isWindowsConsole: boolean;
  /** Writes that stand in Node's queue, which was not empty when the runtime loaded. */
  private backlog: number = 0;
  private isStreamsTurn: boolean = false;

  constructor(fd: number, stream: NodeStream, host: Host, events: HostEvents, table: ThreadTable) {
    this.fd = fd;
    this.stream = stream;
    this.events = events;
    this.table = table;
    this.isWindowsConsole = process.platform === "win32" && host.isTerminal(fd);
    const write = stream._write.bind(stream);
    const writev = stream._writev?.bind(stream);
    this.nodeWrite = (chunk, done) => {
      // A worker's stream has only `_writev`.
      if (writev && !threads.isMainThread) writev([{ chunk, encoding: "utf8" }], done);
      else write(chunk, "buffer", done);
    };
    if (threads.isMainThread && stream.writableLength > 0) this.enqueue("");
    // Node made the pipe non-blocking, and a blocked write wakes sooner than a retried one.
    else stream._handle?.setBlocking?.(true);
    // Bun's own `write` takes a short cut past `_write`.
    if (stream.write.name === "writeFast") Reflect.deleteProperty(stream, "write");
    stream._write = (chunk, encoding, done) => {
      this.writeChunks([{ chunk, encoding: encoding as BufferEncoding }], done);
    };
    stream._writev = (chunks, done) => this.writeChunks(chunks, done);
  }

  write(bytes: Uint8Array, offset: number, length: number): number {
    const mustQueue = this.backlog > 0 && !this.isStreamsTurn;
    if (mustQueue || this.isWindowsConsole) {
      const copy = Buffer.from(bytes.subarray(offset, offset + length));
      if (mustQueue) this.enqueue(copy);
      else this.nodeWrite(copy, () => {});
      return length;
    }
    // With no lock to share, the kernel's own atomic writes are what keeps lines whole.
    if (this.table.isolated) length = wholeLinesIn(bytes.subarray(offset, offset + length));
    return writeOnce(this.fd, bytes, offset, length);
  }

  private enqueue(data: string | Uint8Array): void {
    this.backlog++;
    this.stream.write(data, () => this.backlog--);
  }

  private writeChunks(chunks: Chunk[], done: Done): void {
    const bytes = bytesOf(chunks);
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
    this.isStreamsTurn = true;
    try {
      writeAll(this.fd, bytes, bytes.length);
    } finally {
      this.isStreamsTurn = false;
    }
  }
}
