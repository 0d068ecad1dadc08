// Helps the loader and the command line report a source that cannot be decoded or parsed.
import type { Message } from "esbuild";
import { locate, type Diagnostic } from "../transform/diagnostic.js";
import { LineIndex } from "../transform/text.js";
import type { DecodedSource } from "./source-file.js";

/** Whether a report written to the file descriptor `fd` should be coloured. */
export function usesColour(fd: number): boolean {
  // Loaded here, since a warm start imports this file and seldom has anything to report.
  const tty = process.getBuiltinModule("node:tty");
  const { FORCE_COLOR, NO_COLOR, NODE_DISABLE_COLORS, TERM } = process.env;
  const isRefused =
    NO_COLOR || NODE_DISABLE_COLORS || TERM === "dumb" || /^(?:0|false)$/.test(FORCE_COLOR ?? "");
  return tty.isatty(fd) && !isRefused;
}

const STDERR_FD = 2;

/** Rendered diagnostics in both styles, since a cached report may be shown anywhere. */
export interface RenderedReport {
  plain: string;
  coloured: string;
}

/** Returns the style of `report` that suits this process's stderr. */
export function forStderr({ plain, coloured }: RenderedReport): string {
  return usesColour(STDERR_FD) ? coloured : plain;
}

/** Returns an error at the first character that could not be decoded, if there is one. */
export function encodingErrors({ code, invalidAt }: DecodedSource, filename: string): Diagnostic[] {
  if (invalidAt === undefined) return [];
  const problem = {
    code: "invalid-encoding",
    message: "this file is neither UTF-8 nor UTF-16 with a byte-order mark",
    help: "save it as UTF-8",
    start: invalidAt,
    end: invalidAt + 1,
  } as const;
  return [locate(problem, filename, new LineIndex(code))];
}

/** Returns the messages of a failed esbuild call, and rethrows any other error. */
export function esbuildMessages(error: unknown): Message[] {
  const { errors } = error as { errors?: Message[] };
  if (!errors) throw error;
  return errors;
}
