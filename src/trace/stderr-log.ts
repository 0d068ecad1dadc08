// Prints trace events on stderr, each with the source position that caused it.
import fs from "node:fs";
import { findSourceMap } from "node:module";
import tty from "node:tty";
import { fileURLToPath } from "node:url";
import threads from "node:worker_threads";
import { displayName, readSource } from "../project/source-file.js";
import { writeAll } from "../runtime/stdio/descriptor.js";
import { LINE_BREAK } from "../transform/text.js";
import {
  counted,
  LF,
  macroAtStartOf,
  renamedMacrosIn,
  type Caller,
  type TraceEvent,
  type TraceLog,
} from "./tracer.js";

/** Enough stack frames to get from the tracer, through the runtime, to the program. */
const MAX_FRAMES = 40;
/** The width of the column that shows the caller. */
const CALLER_WIDTH = 24;
const STDERR_FD = 2;

interface SourceText {
  lines: string[];
  renamed: Map<string, string>;
}

const sources = new Map<string, SourceText>();

function sourceOf(file: string): SourceText {
  if (!sources.has(file)) {
    const code = fs.existsSync(file) ? readSource(file) : "";
    const lines = code.replace(/^\ufeff/, "").split(LINE_BREAK);
    sources.set(file, { lines, renamed: renamedMacrosIn(code) });
  }
  return sources.get(file)!;
}

/** Returns the current stack, through V8's `Error.prepareStackTrace` hook. */
function callSites(): NodeJS.CallSite[] {
  // eslint-disable-next-line @typescript-eslint/unbound-method
  const { stackTraceLimit, prepareStackTrace } = Error;
  Object.assign(Error, {
    stackTraceLimit: MAX_FRAMES,
    prepareStackTrace: (_: Error, sites: unknown) => sites,
  });
  const sites = new Error().stack as unknown as NodeJS.CallSite[];
  Object.assign(Error, { stackTraceLimit, prepareStackTrace });
  return sites;
}

/**
 * Returns the innermost stack frame in the program's own source. The source map leads from expanded
 * code back to its macro.
 */
export function findCaller(): Caller | undefined {
  for (const site of callSites()) {
    const name = site.getFileName();
    const entry =
      name &&
      findSourceMap(name)?.findEntry(site.getLineNumber()! - 1, site.getColumnNumber()! - 1);
    // Skip frames with no mapping: the runtime, Node and the compiler's helpers.
    if (!entry || !("originalSource" in entry) || !entry.originalSource?.startsWith("file:"))
      continue;
    const { originalLine: line, originalColumn: column } = entry;
    const file = fileURLToPath(entry.originalSource);
    const { lines, renamed } = sourceOf(file);
    const text = lines[line]?.slice(column) ?? "";
    return {
      position: `${displayName(file)}:${line + 1}:${column + 1}`,
      ...macroAtStartOf(text, renamed),
    };
  }
  return undefined;
}

const PREFIX = threads.isMainThread ? "trace:" : `trace: [thread ${threads.threadId}]`;

/** Whether `fd` and stderr are the same terminal, pipe or file. */
function sharesFileWithStderr(fd: number): boolean {
  // On Windows, `fstat` fails for a console, and reports inode 0 for every pipe.
  if (tty.isatty(fd) || tty.isatty(STDERR_FD)) return tty.isatty(fd) && tty.isatty(STDERR_FD);
  try {
    const { dev, ino } = fs.fstatSync(fd);
    const stderr = fs.fstatSync(STDERR_FD);
    return dev === stderr.dev && ino === stderr.ino && (ino !== 0 || fd === STDERR_FD);
  } catch {
    return fd === STDERR_FD;
  }
}

function noteOf({ kind, fd, reason, waiting }: TraceEvent): string | undefined {
  if (kind === "write") return reason ?? (fd > STDERR_FD ? "FdWriter" : "console or FdWriter");
  return waiting ? `${counted(waiting, "byte")} waiting` : undefined;
}

/** The trace of `printbang run --trace`. */
export class StderrLog implements TraceLog {
  readonly findCaller: TraceLog["findCaller"] = findCaller;
  /** Whether the program's output left an unfinished line on the trace's destination. */
  private isMidLine: boolean = false;

  add(event: TraceEvent): void {
    const { fd, text, sent, caller: { position = "-", macro = "" } = {} } = event;
    if (sent?.length && sharesFileWithStderr(fd)) this.isMidLine = sent.at(-1) !== LF;
    const note = noteOf(event);
    this.writeLine(
      `${`${position} ${macro}`.padEnd(CALLER_WIDTH)} ${text}${note ? `  [${note}]` : ""}`,
    );
  }

  writeLine(text: string): void {
    const line = Buffer.from(`${this.isMidLine ? "\n" : ""}${PREFIX} ${text}\n`);
    this.isMidLine = false;
    writeAll(STDERR_FD, line, line.length);
  }
}
