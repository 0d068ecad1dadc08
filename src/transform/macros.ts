// The table of macros. Other code tells macros apart by `kind`, never by name.

export type StreamName = "stdout" | "stderr";

interface Row {
  name: string;
  /** Whether a call without a format string is an error. */
  needsFormat?: boolean;
  /** Whether it appends a line break to its text. */
  newline?: boolean;
  /** Whether it is a macro only when imported. New names are, so that old programs keep theirs. */
  needsImport?: boolean;
}

interface InputRow extends Row {
  /** The function of `printbang/runtime` that reads. */
  helper: string;
  /** Whether it returns `undefined`, instead of throwing, at the end of the input or for a bad string. */
  mayEnd?: boolean;
}

/** One row of the table. A call's expansion follows from its row alone. */
export type MacroDefinition =
  /** Writes its text, and flushes if the buffering mode says so. */
  | (Row & { kind: "print"; stream: StreamName })
  /** Writes its text, and always flushes. */
  | (Row & { kind: "prompt"; stream: StreamName })
  /** Prints an expression's source and value, and returns the value. */
  | (Row & { kind: "dbg"; stream: StreamName })
  /** Flushes the writer that it is passed, or else its stream. */
  | (Row & { kind: "flush"; stream: StreamName })
  /** Writes its text to the writer that is its first argument. */
  | (Row & { kind: "write" })
  /** Returns its text. */
  | (Row & { kind: "format" })
  /** Writes a prompt, flushes, and reads a line. */
  | (InputRow & { kind: "input"; stream: StreamName })
  /** Reads tokens. Its arguments are an optional reader, then the length of each array in its type. */
  | (InputRow & { kind: "read" })
  /** Matches a pattern against a line, or against a string or a reader that it is passed. */
  | (InputRow & { kind: "scan" })
  /** Reads the string that it is passed, as `input!` reads a line. */
  | (InputRow & { kind: "parse" })
  /** Iterates over the lines of stdin or a reader, each read as a line or by a pattern. */
  | (InputRow & { kind: "lines" })
  /** Iterates over the rows of CSV in stdin or a reader. Its last argument may hold options. */
  | (InputRow & { kind: "csv" })
  /** Prompts and reads a line asynchronously. Its last argument may hold options. */
  | (InputRow & { kind: "ask" });

export type InputMacro = Extract<MacroDefinition, InputRow>;
export type StreamMacro = Extract<MacroDefinition, { stream: StreamName }>;

// prettier-ignore
const TABLE: MacroDefinition[] = [
  { name: "print",    kind: "print",  stream: "stdout", needsFormat: true },
  { name: "println",  kind: "print",  stream: "stdout", newline: true },
  { name: "prompt",   kind: "prompt", stream: "stdout" },
  { name: "eprint",   kind: "print",  stream: "stderr", needsFormat: true },
  { name: "eprintln", kind: "print",  stream: "stderr", newline: true },
  { name: "eprompt",  kind: "prompt", stream: "stderr" },
  { name: "input",    kind: "input",  stream: "stdout", helper: "readLine" },
  { name: "tryInput", kind: "input",  stream: "stdout", helper: "tryReadLine", mayEnd: true },
  { name: "read",     kind: "read",   helper: "readToken" },
  { name: "tryRead",  kind: "read",   helper: "tryReadToken", mayEnd: true },
  { name: "scan",     kind: "scan",   helper: "readLine", needsImport: true },
  { name: "tryScan",  kind: "scan",   helper: "tryScanLine", mayEnd: true, needsImport: true },
  { name: "parse",    kind: "parse",  helper: "parseText", needsImport: true },
  { name: "tryParse", kind: "parse",  helper: "tryParseText", mayEnd: true, needsImport: true },
  { name: "parseLines", kind: "lines", helper: "parsedLines", needsImport: true },
  { name: "parseCsv", kind: "csv",    helper: "parsedCsv", needsImport: true },
  { name: "ask",      kind: "ask",    helper: "askLine", needsImport: true },
  { name: "tryAsk",   kind: "ask",    helper: "tryAskLine", mayEnd: true, needsImport: true },
  { name: "flush",    kind: "flush",  stream: "stdout" },
  { name: "write",    kind: "write",  needsFormat: true },
  { name: "writeln",  kind: "write",  newline: true },
  { name: "format",   kind: "format", needsFormat: true },
  { name: "dbg",      kind: "dbg",    stream: "stderr", newline: true },
];

export const MACROS: ReadonlyMap<string, MacroDefinition> = new Map(
  TABLE.map((row) => [row.name, row]),
);

/** Whether it has a format string among its arguments. The pattern of `scan!` is not one. */
export function takesFormat({ kind }: MacroDefinition): boolean {
  return ["print", "prompt", "write", "format", "input", "ask"].includes(kind);
}

/** Whether its first argument, if it has one, is a writer. */
export function takesWriter({ kind }: MacroDefinition): boolean {
  return kind === "write" || kind === "flush";
}

/** Whether it parses text into the type that its type argument names. */
export function readsInput(macro: MacroDefinition): macro is InputMacro {
  return "helper" in macro;
}

/** Whether it returns an iterator, and reads nothing until that is asked for a value. */
export function iterates({ kind }: MacroDefinition): boolean {
  return kind === "lines" || kind === "csv";
}

/** Whether its expansion locks a standard stream, unless the call passes a writer. */
export function locksStream(macro: MacroDefinition): macro is StreamMacro {
  return ["print", "prompt", "dbg", "flush", "input"].includes(macro.kind);
}

/** The guard's method that ends its output: `autoFlush` follows the buffering mode. */
export function flushMethodOf({ kind }: StreamMacro): "autoFlush" | "flush" {
  return kind === "print" || kind === "dbg" ? "autoFlush" : "flush";
}

/** Whether its text may stay in a buffer after the call. Only stdout buffers. */
export function mayStayBuffered(macro: MacroDefinition): boolean {
  return locksStream(macro) && macro.stream === "stdout" && flushMethodOf(macro) === "autoFlush";
}

/** The module that users import the macros from. */
export const PACKAGE = "printbang";
/** The module that expansions import their helpers from. */
export const RUNTIME = "printbang/runtime";
/** The part of the runtime that does no I/O, for files that only format or parse. */
export const CORE = "printbang/core";
