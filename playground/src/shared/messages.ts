// What the page, the compiler and a running program tell each other.
import type { TraceEvent } from "../../../src/trace/tracer.js";
import type { Buffering } from "../../../src/runtime/stdio/output/buffering.js";
import type { Diagnostic } from "../../../src/transform/diagnostic.js";
import type { Range } from "../../../src/transform/text.js";

export const FILENAME = "main.ts";
/** The variable that stands for `import.meta` in a program's script. */
export const IMPORT_META = "__importMeta";

export interface Settings {
  mode: Buffering;
  stdout: "terminal" | "pipe";
}

export interface Program {
  source: string;
  /** CommonJS, which may `await` at its top. */
  script: string;
  /** From `script` to `source`, as JSON. */
  map: string;
}

export interface Compiled {
  diagnostics: Diagnostic[];
  /** The diagnostics as the command line shows them. */
  report: string;
  /** Absent if the source has an error. */
  output?: {
    expansion: string;
    /** Each macro's place in the source and in the expansion, outer ones first. */
    macros: { source: Range; expansion: Range }[];
    program: Program;
  };
}

export interface Launch {
  program: Program;
  settings: Settings;
  memory: Record<"input" | "output" | "timed" | "size", SharedArrayBuffer>;
}

/** What stdout's buffer holds. */
export interface Waiting {
  size: number;
  quoted: string;
}

export type FromProgram =
  | { type: "output" }
  | { type: "event"; event: Omit<TraceEvent, "sent">; waiting: Waiting }
  | { type: "reading"; isReading: boolean }
  | { type: "interrupted" }
  | { type: "exit"; status: number };

/** It comes with the bytes of a key, or of a paste. */
export type ToProgram = "typed";
