// Reads a Windows console on a helper thread, while the program waits.
//
// Only libuv's asynchronous read returns Unicode. In every version of Node, `readSync` returns text
// in the console's code page. To reproduce: call `fs.readSync(0, …)` and type a character that the
// code page lacks; it arrives as `?`.
//
// The program posts a `Mode` to start a read, or "stop" to cancel it. The helper posts a `Reply`
// for a line or for each byte of the keys, and increments `replies`, on which the program can block.
import type { MessagePort } from "node:worker_threads";
import { HELPER_THREAD_OPTIONS, threads } from "../platform/builtins.js";

/** A line as the console edits and echoes it, or the bare keys up to Enter or Ctrl-C. */
export type Mode = "line" | "keys";

/** What a read has taken. It has no field if the read was stopped. */
interface Reply {
  bytes?: Uint8Array;
  /** Whether the read goes on. */
  hasMore?: boolean;
  error?: { code: string; message: string };
}

/** How long `stop` waits for the helper to reply. */
const STOP_TIMEOUT_MS = 1000;

const LINE_BUFFER_SIZE = 8192;
const CTRL_C = 0x03;
const LF = 0x0a;
const CR = 0x0d;

/**
 * Returns the helper's source, since a bundle has no file to start a worker from. As a constant, a
 * bundler would keep it even when unused.
 */
const helperSource = (): string => `
const { workerData: { port, replies, fds } } = process.getBuiltinModule("node:worker_threads");
const { ReadStream } = process.getBuiltinModule("node:tty");
const streams = {};
let current, parts = [];

function reply(message) {
  const stream = current;
  current = undefined;
  parts = [];
  stream?.pause();
  if (stream?.isRaw) stream.setRawMode(false);
  post(message);
}

function post(message) {
  port.postMessage(message);
  Atomics.add(replies, 0, 1);
  Atomics.notify(replies, 0);
}

const fail = ({ code = "EIO", message }) => reply({ error: { code, message } });

function open(mode) {
  // Keys come a byte at a time, which leaves those after Enter in the console.
  const [size, ends] = mode === "line" ? [${LINE_BUFFER_SIZE}, [${LF}]] : [1, [${CTRL_C}, ${LF}, ${CR}]];
  const callback = (count, buffer) => {
    const hasMore = !ends.includes(buffer[count - 1]);
    const bytes = new Uint8Array(buffer.subarray(0, count));
    if (hasMore && mode === "keys") post({ bytes, hasMore });
    else parts.push(bytes);
    if (hasMore) return true;
    reply({ bytes: new Uint8Array(Buffer.concat(parts)) });
    return false;
  };
  const stream = new ReadStream(fds[mode], { onread: { buffer: Buffer.alloc(size), callback } });
  return stream.on("error", (error) => current && fail(error)).on("close", () => delete streams[mode]);
}

port.on("message", (request) => {
  try {
    if (request === "stop") return current && reply({});
    current = streams[request] ??= open(request);
    if (request === "keys") current.setRawMode(true);
    current?.resume();
  } catch (error) {
    fail(error);
  }
});`;

export class ConsoleInputThread {
  /** The mode of the read in progress, if there is one. */
  mode: Mode | undefined = undefined;
  readonly #port: MessagePort;
  readonly #replies: Int32Array = new Int32Array(
    new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT),
  );

  /** Throws where no thread can start. The helper takes over both descriptors, unless they are 0. */
  constructor(fds: Record<Mode, number>) {
    const { port1, port2 } = new threads.MessageChannel();
    this.#port = port1;
    new threads.Worker(helperSource(), {
      ...HELPER_THREAD_OPTIONS,
      workerData: { port: port2, replies: this.#replies, fds },
      transferList: [port2],
    })
      .on("error", () => {})
      .unref();
  }

  start(mode: Mode): void {
    this.mode = mode;
    this.#port.postMessage(mode);
  }

  /** Returns the line or the next byte of the keys, or undefined if none comes within `milliseconds`. */
  collect(milliseconds: number): Uint8Array | undefined {
    const seen = Atomics.load(this.#replies, 0);
    let reply = this.#receive();
    if (!reply) {
      Atomics.wait(this.#replies, 0, seen, milliseconds);
      reply = this.#receive();
    }
    if (reply?.error) throw Object.assign(new Error(reply.error.message), reply.error);
    return reply?.bytes;
  }

  /** Cancels the read. Returns the last bytes that it took: a line, if that had been finished. */
  stop(): Uint8Array | undefined {
    this.#port.postMessage("stop");
    const deadline = Date.now() + STOP_TIMEOUT_MS;
    let bytes: Uint8Array | undefined;
    while (this.mode && Date.now() < deadline) bytes = this.collect(deadline - Date.now());
    return bytes;
  }

  #receive(): Reply | undefined {
    const reply = threads.receiveMessageOnPort(this.#port)?.message as Reply | undefined;
    if (reply && !reply.hasMore) this.mode = undefined;
    return reply;
  }
}
