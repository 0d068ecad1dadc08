import fs from "node:fs";
import tty from "node:tty";
import threads from "node:worker_threads";
import { writeAll } from "../runtime/stdio/descriptor.js";
import { findCaller } from "./caller.js";
import { counted, type TraceEvent, type TraceLog } from "./tracer.js";

const PREFIX = threads.isMainThread ? "trace:" : `trace: [thread ${threads.threadId}]`;

function leadsWhereStderrDoes(fd: number): boolean {
  // Windows has no `fstat` for a console, and gives every pipe the number 0.
  if (tty.isatty(fd) || tty.isatty(2)) return tty.isatty(fd) && tty.isatty(2);
  try {
    const [a, b] = [fs.fstatSync(fd), fs.fstatSync(2)];
    return a.dev === b.dev && a.ino === b.ino && (a.ino !== 0 || fd === 2);
  } catch {
    return fd === 2;
  }
}

function noteOf({ kind, fd, reason, waiting }: TraceEvent): string | undefined {
  if (kind === "write") return reason ?? (fd > 2 ? "FdWriter" : "console or FdWriter");
  return waiting ? `${counted(waiting, "byte")} waiting` : undefined;
}

/** The trace of `printbang run --trace`. */
export class StderrLog implements TraceLog {
  readonly findCaller: TraceLog["findCaller"] = findCaller;
  /** The program left an unfinished line where the trace goes too. */
  private isMidLine: boolean = false;

  add(event: TraceEvent): void {
    const { fd, text, sent, caller: { position = "-", macro = "" } = {} } = event;
    if (sent?.length && leadsWhereStderrDoes(fd)) this.isMidLine = sent.at(-1) !== 10;
    const note = noteOf(event);
    this.writeLine(`${`${position} ${macro}`.padEnd(24)} ${text}${note ? `  [${note}]` : ""}`);
  }

  writeLine(text: string): void {
    const line = Buffer.from(`${this.isMidLine ? "\n" : ""}${PREFIX} ${text}\n`);
    this.isMidLine = false;
    writeAll(2, line, line.length);
  }
}
