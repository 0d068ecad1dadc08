/// <reference lib="esnext.disposable" preserve="true" />
// What a program imports from "printbang", apart from the macros.
export { capture, type Captured, type CaptureOptions } from "./stdio/capture.js";
export { EndOfInputError, IoError, ParseError } from "./io/errors.js";
export { customDebug, type DebugContext } from "./format/debug.js";
export { stdin, type Stdin } from "./stdio/read.js";
export type { Buffering } from "./stdio/buffering.js";
export type { Guard } from "./stdio/guard.js";
export { stderr, stdout, type OutputStream, type Stdout } from "./stdio/streams.js";
export type { Writer, WriteResult } from "./io/writer.js";
export { BufWriter, FdWriter, LineWriter, StringWriter } from "./io/writers.js";
