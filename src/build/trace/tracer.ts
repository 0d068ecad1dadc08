import fs from "node:fs";
import threads from "node:worker_threads";
import { writeAll } from "../../runtime/stdio/descriptor.js";
import { errorCode } from "../../runtime/io/errors.js";
import type { Channel } from "../../runtime/stdio/channel.js";
import type { FlushReason } from "../../runtime/io/output-buffer.js";
import { system } from "../../runtime/host/node.js";
import { findCaller } from "./caller.js";
import { quoteBytes } from "./quote-bytes.js";

const PREFIX = threads.isMainThread ? "trace:" : `trace: [thread ${threads.threadId}]`;

function leadsWhereStderrDoes(fd: number): boolean {
  const [a, b] = [fs.fstatSync(fd), fs.fstatSync(2)];
  return a.dev === b.dev && a.ino === b.ino;
}

function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** Wraps the runtime's objects from outside, so that the runtime holds no test for a trace. */
export class Tracer {
  private locks: number = 0;
  private readonly totals = { write: { calls: 0, bytes: 0 }, read: { calls: 0, bytes: 0 } };
  /** Set while a stream sends its bytes. */
  private reason: FlushReason | undefined = undefined;
  private isLogging: boolean = false;
  /** The program left an unfinished line where the trace goes too. */
  private isMidLine: boolean = false;

  watchStream(name: string, channel: Channel): void {
    const methods = channel as unknown as { send(reason: FlushReason, ...rest: unknown[]): void };
    const [lock, unlock] = [channel.lock.bind(channel), channel.unlock.bind(channel)];
    const send = methods.send.bind(channel);
    channel.lock = () => {
      lock();
      this.locks++;
      this.event(`lock(${name})`);
    };
    channel.unlock = () => {
      try {
        unlock();
      } finally {
        this.event(
          `unlock(${name})`,
          channel.length > 0 ? `${counted(channel.length, "byte")} waiting` : "",
        );
      }
    };
    methods.send = (reason, ...rest) => {
      this.reason = reason;
      try {
        send(reason, ...rest);
      } finally {
        this.reason = undefined;
      }
    };
  }

  watchSystemCall(name: "read" | "write"): void {
    const call = system[name].bind(system);
    system[name] = (fd, bytes, offset, length) => {
      if (this.isLogging) return call(fd, bytes, offset, length);
      const log = (size: number, result: string | number): void => {
        const data = quoteBytes(bytes.subarray(offset, offset + size));
        this.totals[name].calls++;
        this.event(
          `${name}(${fd}, ${data}, ${length}) = ${result}`,
          name === "write" ? this.whyWritten(fd) : "",
        );
      };
      let count: number;
      try {
        count = call(fd, bytes, offset, length);
      } catch (error) {
        log(name === "write" ? length : 0, `-1 ${errorCode(error)}`);
        throw error;
      }
      if (name === "write" && leadsWhereStderrDoes(fd))
        this.isMidLine = bytes[offset + count - 1] !== 10;
      this.totals[name].bytes += count;
      log(name === "write" ? length : count, count);
      return count;
    };
  }

  reportTotals(): void {
    const calls = Object.entries(this.totals).map(
      ([name, { calls, bytes }]) => `${counted(calls, name)} (${counted(bytes, "byte")})`,
    );
    this.log(`total: ${counted(this.locks, "lock")}, ${calls.join(", ")}`);
  }

  private whyWritten(fd: number): string {
    if (this.reason === undefined) return fd > 2 ? "FdWriter" : "console or FdWriter";
    const prompts =
      this.reason === "flush" && /(?:prompt|input)!$/i.test(findCaller()?.macro ?? "");
    return prompts ? "prompt" : this.reason;
  }

  private event(text: string, note: string = ""): void {
    const { position = "-", macro = "" } = findCaller() ?? {};
    this.log(`${`${position} ${macro}`.padEnd(24)} ${text}${note && `  [${note}]`}`);
  }

  private log(text: string): void {
    const line = Buffer.from(`${this.isMidLine ? "\n" : ""}${PREFIX} ${text}\n`);
    this.isMidLine = false;
    this.isLogging = true;
    try {
      writeAll(2, line, 0, line.length);
    } catch {
      // A trace that cannot be written must not change what the program does.
    } finally {
      this.isLogging = false;
    }
  }
}
