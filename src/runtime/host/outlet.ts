import threads from "node:worker_threads";
import { writeAll } from "../stdio/descriptor.js";
import { bytesAccepted, withBytesAccepted } from "../io/errors.js";
import { system } from "./node.js";
import { PIPE_BUF } from "./pipe.js";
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

export interface OutletHost {
  table: ThreadTable;
  /** Writes all waiting text, then runs `write` while other threads are kept out. */
  inTurn(write: () => void): void;
  onBacklogCleared(): void;
}

/** The one way out to fd 1 or 2, for the macros and for Node's own stream alike. */
export class Outlet {
  /** Writes that stand in Node's queue, which was not empty when the runtime loaded. */
  backlog: number = 0;
  private readonly fd: number;
  private readonly stream: NodeStream;
  private readonly host: OutletHost;
  private readonly nodeWrite: (bytes: Uint8Array, done: Done) => void;
  /** A Windows console decodes raw bytes in its code page; Node's stream sends it UTF-16. */
  private readonly isWindowsConsole: boolean;

  constructor(fd: number, stream: NodeStream, host: OutletHost) {
    this.fd = fd;
    this.stream = stream;
    this.host = host;
    this.isWindowsConsole = system.platform === "win32" && system.isTerminal(fd);
    const write = stream._write.bind(stream);
    const writev = stream._writev?.bind(stream);
    this.nodeWrite = (chunk, done) => {
      // A worker's stream has only `_writev`.
      if (writev && !threads.isMainThread) writev([{ chunk, encoding: "utf8" }], done);
      else write(chunk, "buffer", done);
    };
  }

  /** Makes Node's stream synchronous: its queue would be overtaken by macros, and cut off at exit. */
  adoptStream(): void {
    const { stream } = this;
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

  send(bytes: Uint8Array, start: number, end: number): void {
    if (this.backlog > 0) this.enqueue(Buffer.from(bytes.subarray(start, end)));
    else this.sendNow(bytes, start, end);
  }

  private sendNow(bytes: Uint8Array, start: number, end: number): void {
    if (this.isWindowsConsole) this.nodeWrite(Buffer.from(bytes.subarray(start, end)), () => {});
    else if (this.host.table.isolated) this.sendWholeLines(bytes, start, end);
    else writeAll(this.fd, bytes, start, end);
  }

  /** With no lock to share, the kernel's own atomic writes are what keeps lines whole. */
  private sendWholeLines(bytes: Uint8Array, start: number, end: number): void {
    for (let at = start; at < end;) {
      const rest = bytes.subarray(at, end);
      let count = rest.length;
      if (count > PIPE_BUF) {
        count = rest.lastIndexOf(10, PIPE_BUF - 1) + 1 || rest.indexOf(10) + 1 || count;
      }
      try {
        writeAll(this.fd, rest, 0, count);
      } catch (error) {
        throw withBytesAccepted(error, at - start + bytesAccepted(error));
      }
      at += count;
    }
  }

  private enqueue(data: string | Uint8Array): void {
    this.backlog++;
    this.stream.write(data, () => {
      if (--this.backlog === 0) this.host.onBacklogCleared();
    });
  }

  private writeChunks(chunks: Chunk[], done: Done): void {
    const parts = chunks.map(({ chunk, encoding }) =>
      typeof chunk === "string" ? Buffer.from(chunk, encoding) : chunk,
    );
    const bytes = parts.length === 1 ? parts[0]! : Buffer.concat(parts);
    const direct = sharesDescriptor(this.host.table, this.fd);
    try {
      this.host.inTurn(() => direct && this.sendNow(bytes, 0, bytes.length));
    } catch (error) {
      // Listeners expect the error that Node itself would have given.
      return done(((error as Error).cause ?? error) as Error);
    }
    if (direct) done();
    else this.nodeWrite(bytes, done);
  }
}
