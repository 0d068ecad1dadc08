import { EndOfInputError, InterruptedError, IoError } from "../../io/errors.js";
import { ParseError } from "../../parse/parse-error.js";
import { threads } from "./builtins.js";
import { isExiting } from "./process.js";

/** What a shell reports for a process that SIGINT ended. */
const INTERRUPTED_STATUS = 130;
/** Matches a stack frame inside Node, Deno or our loader. */
const HOST_OR_LOADER = /[( ](?:node|ext):|[\\/]dist[\\/](?:register|start)\.c?js:/;

/**
 * Call from an `uncaughtExceptionMonitor` listener. If the error is about to end the process,
 * `report` runs in place of Node's own report, which leads with a line of our source.
 */
export function replaceCrashReport(report: () => void, status: number = 1): void {
  const handled =
    process.listenerCount("uncaughtException") > 0 ||
    process.hasUncaughtExceptionCaptureCallback?.();
  if (handled || !threads.isMainThread) return;
  process.once("uncaughtException", () => {
    try {
      report();
    } finally {
      process.exit(status);
    }
  });
}

/** Returns the error's message, its hint, and the stack frames that are in the program's own code. */
function plainReport(error: Error): string {
  const frames = (error.stack ?? "")
    .split("\n")
    .filter((line) => /^ +at .*:\d+:\d+\)?$/.test(line) && !HOST_OR_LOADER.test(line));
  // An expansion is a function called on the spot, so its line would show twice.
  const lineOf = (frame = ""): string | undefined => /([^( ]+:\d+):\d+\)?$/.exec(frame)?.[1];
  if (frames.length > 1 && lineOf(frames[0]) === lineOf(frames[1])) frames.shift();
  const { hint } = error as ParseError;
  const advice = hint ? [`hint: ${hint}`] : [];
  return [`${error.name}: ${error.message}`, ...advice, ...frames, ""].join("\n");
}

/** If `error` is one of ours, replaces the crash report with one that a beginner can read. */
export function reportUncaught(error: unknown, isMidRow: () => boolean): void {
  if (error instanceof InterruptedError) return replaceCrashReport(() => {}, INTERRUPTED_STATUS);
  const isOurs = [EndOfInputError, ParseError, IoError].some((type) => error instanceof type);
  if (!isOurs || isExiting()) return;
  replaceCrashReport(() =>
    process.stderr.write((isMidRow() ? "\n" : "") + plainReport(error as Error)),
  );
}
