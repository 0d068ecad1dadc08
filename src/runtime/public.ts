// What a program imports from "printbang", apart from the macros.
import "./stdio/older-typescript.js";
export { csvRow } from "./csv/csv-row.js";
export type { CsvOptions } from "./csv/options.js";
export { customDebug, type DebugContext } from "./format/debug.js";
export { joined, type Joined } from "./format/joined.js";
export { visible, type Visible } from "./format/visible.js";
export { EndOfInputError, InterruptedError, IoError } from "./io/errors.js";
export { StringWriter, type Writer, type WriteResult } from "./io/writer.js";
export { ParseError } from "./parse/parse-error.js";
export type { Day } from "./parse/date.js";
export type { Int } from "./parse/scalars.js";
export type { Split } from "./parse/sequences.js";
export type { Buffering } from "./stdio/output/buffering.js";
export {
  capture,
  type Captured,
  type CaptureOptions,
  type CaptureOutcome,
} from "./stdio/capture.js";
export { BufWriter, LineWriter } from "./stdio/output/buf-writer.js";
export { FdWriter } from "./stdio/descriptor.js";
export type { Guard } from "./stdio/output/guard.js";
export { openWriter, type FileWriter } from "./stdio/output/open-writer.js";
export type { AskOptions, Choice } from "./stdio/ask/options.js";
export { openReader, stdin, StringReader, type Stdin } from "./stdio/input/readers.js";
export type { LinesOptions } from "./stdio/input/parse-lines.js";
export type { Reader } from "./stdio/input/reader-handle.js";
export { stderr, stdout, type OutputStream, type Stdout } from "./stdio/output/streams.js";
