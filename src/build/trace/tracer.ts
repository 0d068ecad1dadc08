import fs from "node:fs";
import tty from "node:tty";
import threads from "node:worker_threads";
import { errorCode } from "../../runtime/io/errors.js";
import type { FlushReason } from "../../runtime/io/output-buffer.js";
import { writeAll } from "../../runtime/stdio/descriptor.js";
import { useHost, type Host, type LockTrace } from "../../runtime/stdio/host.js";
import { findCaller } from "./caller.js";
import { quoteBytes } from "./quote-bytes.js";

const STREAMS = ["stdin", "stdout", "stderr"];
const PREFIX = threads.isMainThread ? "trace:" : `trace: [thread ${threads.threadId}]`;

function leadsWhereStderrDoes(fd: number): boolean {
  // Windows has no `fstat` for a console, and gives every pipe the number 0.
  if (tty.isatty(fd) || tty.isatty(2)) return tty.isatty(fd) && tty.isatty(2);
  const [a, b] = [fs.fstatSync(fd), fs.fstatSync(2)];
  return a.dev === b.dev && a.ino === b.ino && (a.ino !== 0 || fd === 2);
}

/** A fault in the trace must not change what the program does. */
function quietly(task: () => void): void {
  try {
    task();
  } catch {
    // There is nowhere to report it.
  }
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

function whyWritten(fd: number, reason: FlushReason | undefined): string {
  if (reason === undefined) return fd > 2 ? "FdWriter" : "console or FdWriter";
  const prompts = reason === "flush" && /(?:prompt|input|ask)!$/i.test(findCaller()?.macro ?? "");
  return prompts ? "prompt" : reason;
}

/** Stands between the runtime and its host, and logs what passes. */
export class Tracer implements LockTrace {
  private locks: number = 0;
  private readonly totals = { write: { calls: 0, bytes: 0 }, read: { calls: 0, bytes: 0 } };
  private isLogging: boolean = false;
  /** The program left an unfinished line where the trace goes too. */
  private isMidLine: boolean = false;

  constructor(host: Host) {
    useHost(host);
    host.trace = this;
    host.read = this.watch("read", host.read.bind(host));
    host.write = this.watch("write", host.write.bind(host));
    const poll = host.poll.bind(host);
    host.poll = (bytes, offset, length, isSecret) => {
      const count = poll(bytes, offset, length);
      if (count === undefined) return undefined;
      if (isSecret) this.event("read(0, <hidden>)");
      else this.watch("read", () => count)(0, bytes, offset, length);
      return count;
    };
  }

  locked(fd: number): void {
    this.locks++;
    this.event(`lock(${STREAMS[fd]})`);
  }

  unlocked(fd: number, waiting: number): void {
    this.event(`unlock(${STREAMS[fd]})`, waiting > 0 ? `${counted(waiting, "byte")} waiting` : "");
  }

  sentByTimer(bytes: Uint8Array, writes: number): void {
    const { length } = bytes;
    this.totals.write.calls += writes;
    this.totals.write.bytes += length;
    this.noteLastByte(1, bytes[length - 1]);
    const text = `write(1, ${quoteBytes(bytes, length)}, ${length}) = ${length}`;
    this.log(`${"-".padEnd(24)} ${text}  [timer${writes > 1 ? `, in ${writes} calls` : ""}]`);
  }

  reportTotals(): void {
    const calls = Object.entries(this.totals).map(
      ([name, { calls, bytes }]) => `${counted(calls, name)} (${counted(bytes, "byte")})`,
    );
    this.log(`total: ${counted(this.locks, "lock")}, ${calls.join(", ")}`);
  }

  private watch(name: "read" | "write", call: Host["write"]): Host["write"] {
    return (fd, bytes, offset, length, reason) => {
      if (this.isLogging) return call(fd, bytes, offset, length);
      const log = (size: number, result: string | number): void => {
        const all = bytes.subarray(offset, offset + size);
        // What is read ahead of the first line may be the answer to a hidden question.
        const data = quoteBytes(all, name === "read" ? all.indexOf(10) + 1 || size : size);
        this.totals[name].calls++;
        const text = `${name}(${fd}, ${data}, ${length}) = ${result}`;
        quietly(() => this.event(text, name === "write" ? whyWritten(fd, reason) : ""));
      };
      let count: number;
      try {
        count = call(fd, bytes, offset, length);
      } catch (error) {
        log(name === "write" ? length : 0, `-1 ${errorCode(error)}`);
        throw error;
      }
      if (name === "write" && count > 0) this.noteLastByte(fd, bytes[offset + count - 1]);
      this.totals[name].bytes += count;
      log(name === "write" ? length : count, count);
      return count;
    };
  }

  private noteLastByte(fd: number, byte: number | undefined): void {
    quietly(() => {
      if (leadsWhereStderrDoes(fd)) this.isMidLine = byte !== 10;
    });
  }

  private event(text: string, note: string = ""): void {
    quietly(() => {
      const { position = "-", macro = "" } = findCaller() ?? {};
      this.log(`${`${position} ${macro}`.padEnd(24)} ${text}${note && `  [${note}]`}`);
    });
  }

  private log(text: string): void {
    const line = Buffer.from(`${this.isMidLine ? "\n" : ""}${PREFIX} ${text}\n`);
    this.isMidLine = false;
    this.isLogging = true;
    quietly(() => writeAll(2, line, line.length));
    this.isLogging = false;
  }
}
