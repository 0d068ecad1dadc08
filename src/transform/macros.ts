/** One row of the table. The expansion follows from these fields alone. */
export interface Macro {
  name: string;
  /** Whether it takes a format string. `"value"` is `dbg!`, which makes its own. */
  format: "required" | "optional" | "none" | "value";
  newline?: boolean;
  /** The stream that it locks and writes, and the guard's method that it then calls. */
  output?: { stream: "stdout" | "stderr"; flush: "autoFlush" | "flush" };
  /** Whether its first argument is a writer, which then stands in for the stream. */
  writer?: "required" | "optional";
  input?: {
    /** The runtime function that reads, last of all. */
    helper: string;
    mayEnd: boolean;
    /** What its arguments are, beyond a prompt. */
    takes?: "counts" | "pattern" | "options";
  };
  /** A newer name counts only when imported, so that it takes nothing from an older program. */
  needsImport?: boolean;
}

const printing = { stream: "stdout", flush: "autoFlush" } as const;
const prompting = { stream: "stdout", flush: "flush" } as const;
const reporting = { stream: "stderr", flush: "autoFlush" } as const;

// prettier-ignore
const TABLE: Macro[] = [
  { name: "print",    format: "required", output: printing },
  { name: "println",  format: "optional", output: printing, newline: true },
  { name: "prompt",   format: "optional", output: prompting },
  { name: "eprint",   format: "required", output: reporting },
  { name: "eprintln", format: "optional", output: reporting, newline: true },
  { name: "eprompt",  format: "optional", output: { stream: "stderr", flush: "flush" } },
  { name: "input",    format: "optional", output: prompting, input: { helper: "readLine", mayEnd: false } },
  { name: "tryInput", format: "optional", output: prompting, input: { helper: "tryReadLine", mayEnd: true } },
  { name: "read",     format: "none",     input: { takes: "counts", helper: "readToken", mayEnd: false } },
  { name: "tryRead",  format: "none",     input: { takes: "counts", helper: "tryReadToken", mayEnd: true } },
  { name: "scan",     format: "none",     input: { takes: "pattern", helper: "readLine", mayEnd: false }, needsImport: true },
  { name: "tryScan",  format: "none",     input: { takes: "pattern", helper: "tryReadLine", mayEnd: true }, needsImport: true },
  { name: "ask",      format: "optional", input: { takes: "options", helper: "askLine", mayEnd: false }, needsImport: true },
  { name: "flush",    format: "none",     output: prompting, writer: "optional" },
  { name: "write",    format: "required", writer: "required" },
  { name: "writeln",  format: "optional", writer: "required", newline: true },
  { name: "format",   format: "required" },
  { name: "dbg",      format: "value",    output: reporting, newline: true },
];

export const MACROS: ReadonlyMap<string, Macro> = new Map(TABLE.map((row) => [row.name, row]));

export const PACKAGE = "printbang";
export const RUNTIME = "printbang/runtime";
export const CORE = "printbang/core";
