import fs from "node:fs";
import { findSourceMap } from "node:module";
import tty from "node:tty";
import { fileURLToPath } from "node:url";
import threads from "node:worker_threads";
import { decodeSource, displayName } from "../project/source-file.js";
import { writeAll } from "../runtime/stdio/descriptor.js";
import { LINE_BREAK } from "../transform/text.js";
import { counted, macroAtStartOf, type Caller, type TraceEvent, type TraceLog } from "./tracer.js";

const sources = new Map<string, string[]>();

function linesOf(file: string): string[] {
  if (!sources.has(file)) {
    const bytes = fs.existsSync(file) ? fs.readFileSync(file) : Buffer.alloc(0);
    sources.set(
      file,
      decodeSource(bytes)
        .code.replace(/^\ufeff/, "")
        .split(LINE_BREAK),
    );
  }
  return sources.get(file)!;
}

function callSites(): NodeJS.CallSite[] {
  // eslint-disable-next-line @typescript-eslint/unbound-method
  const { stackTraceLimit, prepareStackTrace } = Error;
  Object.assign(Error, {
    stackTraceLimit: 40,
    prepareStackTrace: (_: Error, sites: unknown) => sites,
  });
  const sites = new Error().stack as unknown as NodeJS.CallSite[];
  Object.assign(Error, { stackTraceLimit, prepareStackTrace });
  return sites;
}

/** The nearest place in the program's own source. The map takes an expansion to its macro. */
export function findCaller(): Caller | undefined {
  for (const site of callSites()) {
    const name = site.getFileName();
    const entry =
      name &&
      findSourceMap(name)?.findEntry(site.getLineNumber()! - 1, site.getColumnNumber()! - 1);
    // The runtime, Node and the compiler's helpers have no place in a map.
    if (!entry || !("originalSource" in entry) || !entry.originalSource?.startsWith("file:"))
      continue;
    const { originalLine: line, originalColumn: column } = entry;
    const file = fileURLToPath(entry.originalSource);
    const text = linesOf(file)[line]?.slice(column) ?? "";
    return {
      position: `${displayName(file)}:${line + 1}:${column + 1}`,
      macro: macroAtStartOf(text),
    };
  }
  return undefined;
}

const PREFIX = threads.isMainThread ? "trace:" : `trace: [thread ${threads.threadId}]`;

function sharesFileWithStderr(fd: number): boolean {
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
    if (sent?.length && sharesFileWithStderr(fd)) this.isMidLine = sent.at(-1) !== 10;
    const note = noteOf(event);
    this.writeLine(`${`${position} ${macro}`.padEnd(24)} ${text}${note ? `  [${note}]` : ""}`);
  }

  writeLine(text: string): void {
    const line = Buffer.from(`${this.isMidLine ? "\n" : ""}${PREFIX} ${text}\n`);
    this.isMidLine = false;
    writeAll(2, line, line.length);
  }
}
