// Turns the runtime's locks, reads and writes into trace events. The playground uses it too.
import { errorCode } from "../runtime/io/errors.js";
import type { FlushReason } from "../runtime/io/output-buffer.js";
import { isSpace } from "../runtime/parse/parser.js";
import { useHost, type Host, type LockTrace } from "../runtime/stdio/host.js";
import { MACROS, type MacroDefinition } from "../transform/macros.js";

const STREAMS = ["stdin", "stdout", "stderr"];
export const LF = 0x0a;
/** The `prompt as say` of an import, or the `prompt: say` of a destructuring. */
const RENAMING = new RegExp(
  String.raw`\b(${[...MACROS.keys()].join("|")})(?:\s+as\s|\s*:)\s*([\p{ID_Continue}$]+)\s*[,}/]`,
  "gu",
);

export interface Caller {
  /** The call's position in the program's source, as `file:line:column`. */
  position: string;
  /** The macro at that position as it is written, if there is one. */
  macro: string | undefined;
  /** What that macro does, whatever name it was imported under. */
  kind: MacroDefinition["kind"] | undefined;
}

export interface TraceEvent {
  kind: "lock" | "unlock" | "read" | "write";
  fd: number;
  /** The call and its result, as strace would show them. */
  text: string;
  caller?: Caller | undefined;
  /** Why a write was made. Absent if no buffer of ours made it. */
  reason?: string | undefined;
  /** The bytes that a write transferred. */
  sent?: Uint8Array;
  /** How many bytes are still buffered after an unlock. */
  waiting?: number;
}

/** Where a trace goes. */
export interface TraceLog {
  findCaller(): Caller | undefined;
  add(event: TraceEvent): void;
}

/** The same as strace's default. */
const MAX_SHOWN_BYTES = 32;
const ESCAPES: Record<string, string> = {
  "\t": "\\t",
  "\n": "\\n",
  "\v": "\\v",
  "\f": "\\f",
  "\r": "\\r",
  '"': '\\"',
  "\\": "\\\\",
};

/** Returns up to `limit` bytes as a C string literal, as strace prints them. */
export function quoteBytes(bytes: Uint8Array, limit: number): string {
  const shown = Math.min(limit, MAX_SHOWN_BYTES);
  const text = Buffer.from(bytes.subarray(0, shown)).toString("latin1");
  const escaped = text.replace(/[^ -~]|["\\]/g, (byte, at: number) => {
    // Pad an octal escape to its full length if an octal digit follows it.
    const digits = /[0-7]/.test(text[at + 1] ?? "") ? 3 : 1;
    return ESCAPES[byte] ?? `\\${byte.charCodeAt(0).toString(8).padStart(digits, "0")}`;
  });
  return `"${escaped}"${bytes.length > shown ? "..." : ""}`;
}

/** Returns "1 byte" or "2 bytes". */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** Returns the names that `code` gives to macros, each with the macro's own name. */
export function renamedMacrosIn(code: string): Map<string, string> {
  return new Map([...code.matchAll(RENAMING)].map(([, name, local]) => [local!, name!]));
}

/** Identifies the macro that `text` starts with. `renamed` is from `renamedMacrosIn`. */
export function macroAtStartOf(
  text: string,
  renamed: ReadonlyMap<string, string>,
): Pick<Caller, "macro" | "kind"> {
  const [macro, written = ""] = /^([\p{ID_Continue}$.]+)!/u.exec(text) ?? [];
  const name = renamed.get(written) ?? written.split(".").at(-1)!;
  return { macro, kind: MACROS.get(name)?.kind };
}

/** Returns the event for bytes that timed mode's timer wrote to stdout. */
export function timerEvent(bytes: Uint8Array, writes: number = 1): TraceEvent {
  const { length } = bytes;
  const text = `write(1, ${quoteBytes(bytes, length)}, ${length}) = ${length}`;
  const reason = `timer${writes > 1 ? `, in ${writes} calls` : ""}`;
  return { kind: "write", fd: 1, text, reason, sent: bytes };
}

/**
 * Returns the offset after the first token of `chunk` and its trailing spaces. `hasBegun` says that
 * the token started in the previous chunk.
 */
function endOfToken(chunk: Uint8Array, hasBegun: boolean): number {
  let at = 0;
  const skip = (spaces: boolean): void => {
    while (at < chunk.length && isSpace(chunk[at]!) === spaces) at++;
  };
  if (!hasBegun) skip(true);
  skip(false);
  skip(true);
  return at;
}

/** Wraps a host's `read`, `writeDirectly` and `poll`, and logs each call. Secret input is never logged. */
export class Tracer implements LockTrace {
  private readonly log: TraceLog;
  private locks: number = 0;
  private readonly totals = { write: { calls: 0, bytes: 0 }, read: { calls: 0, bytes: 0 } };
  private isLogging: boolean = false;
  /** The last byte of the input so far. */
  private lastByte: number = LF;
  /** Whether a hidden question has read part of a line, whose rest must be hidden too. */
  private isInHiddenLine: boolean = false;

  constructor(host: Host & { writeDirectly: Host["write"] }, log: TraceLog) {
    this.log = log;
    useHost(host);
    host.trace = this;
    host.read = this.traced("read", host.read.bind(host));
    host.writeDirectly = this.traced("write", host.writeDirectly.bind(host));
    const poll = host.poll.bind(host);
    host.poll = (bytes, offset, length, isSecret) => {
      const count = poll(bytes, offset, length, isSecret);
      if (count === undefined) return undefined;
      if (isSecret) {
        if (count > 0) this.lastByte = bytes[offset + count - 1]!;
        this.isInHiddenLine = this.lastByte !== LF;
        this.report({ kind: "read", fd: 0, text: "read(0, <hidden>)" });
      } else this.traced("read", () => count, true)(0, bytes, offset, length);
      return count;
    };
  }

  locked(fd: number): void {
    this.locks++;
    this.report({ kind: "lock", fd, text: `lock(${STREAMS[fd]})` });
  }

  unlocked(fd: number, waiting: number): void {
    this.report({ kind: "unlock", fd, text: `unlock(${STREAMS[fd]})`, waiting });
  }

  sentByTimer(bytes: Uint8Array, writes: number): void {
    this.totals.write.calls += writes;
    this.totals.write.bytes += bytes.length;
    this.untraced(() => this.log.add(timerEvent(bytes, writes)));
  }

  summary(): string {
    const calls = Object.entries(this.totals).map(
      ([name, { calls, bytes }]) => `${counted(calls, name)} (${counted(bytes, "byte")})`,
    );
    return `${counted(this.locks, "lock")}, ${calls.join(", ")}`;
  }

  /**
   * Runs `task` without tracing its writes. Its errors are swallowed, so that tracing cannot break
   * the program.
   */
  untraced(task: () => void): void {
    this.isLogging = true;
    try {
      task();
    } catch {
      // There is nowhere to report it.
    }
    this.isLogging = false;
  }

  /** Wraps the host's `read` or `write` so that it logs each call and its result. */
  private traced(
    kind: "read" | "write",
    call: Host["write"],
    isPoll: boolean = false,
  ): Host["write"] {
    return (fd, bytes, offset, length, reason) => {
      if (this.isLogging) return call(fd, bytes, offset, length);
      const report = (count: number, result: string | number): void => {
        const done = bytes.subarray(offset, offset + count);
        const data =
          kind === "read"
            ? this.quoteInput(fd, done, isPoll)
            : quoteBytes(bytes.subarray(offset, offset + length), length);
        this.totals[kind].calls++;
        this.totals[kind].bytes += count;
        const text = `${kind}(${fd}, ${data}, ${length}) = ${result}`;
        this.report({ kind, fd, text, ...(kind === "write" && { sent: done }) }, reason);
      };
      let count: number;
      try {
        count = call(fd, bytes, offset, length);
      } catch (error) {
        report(0, `-1 ${errorCode(error)}`);
        throw error;
      }
      report(count, count);
      return count;
    };
  }

  /**
   * Quotes only the part of a chunk that the call which asked for it is sure to consume: its line,
   * or else its token. The rest is read ahead, and may turn out to answer a hidden question.
   * What is in a file is not shown.
   */
  private quoteInput(fd: number, chunk: Uint8Array, isPoll: boolean): string {
    if (fd !== 0) return quoteBytes(chunk, 0);
    const lineEnd = chunk.indexOf(LF) + 1;
    let takesLine = false;
    this.untraced(() => (takesLine = this.log.findCaller()?.kind === "input"));
    let shown = lineEnd || chunk.length;
    // An `ask!` that is aborted leaves an unfinished line to the next question.
    if (this.isInHiddenLine || (lineEnd === 0 && isPoll)) shown = 0;
    else if (!isPoll && !takesLine)
      shown = Math.min(shown, endOfToken(chunk, !isSpace(this.lastByte)));
    if (lineEnd > 0) this.isInHiddenLine = false;
    this.lastByte = chunk.at(-1) ?? this.lastByte;
    return quoteBytes(chunk, shown);
  }

  private report(event: TraceEvent, reason?: FlushReason): void {
    this.untraced(() => {
      const caller = this.log.findCaller();
      const prompts = reason === "flush" && ["prompt", "input", "ask"].includes(caller?.kind ?? "");
      this.log.add({ ...event, caller, reason: prompts ? "prompt" : reason });
    });
  }
}
