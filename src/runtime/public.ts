/// <reference lib="esnext.disposable" preserve="true" />
// What a program imports from "printbang", apart from the macros.
export { capture, type Captured, type CaptureOptions } from "./capture.js";
export { EndOfInputError, IoError, ParseError } from "./errors.js";
export { customDebug, type DebugContext } from "./format/debug.js";
export { stdin, type Stdin } from "./input/read.js";
export type { Buffering } from "./output/buffering.js";
export type { Guard } from "./output/guard.js";
export { stderr, stdout, type OutputStream, type Stdout } from "./output/streams.js";
export type { Writer, WriteResult } from "./output/writer.js";
export { BufWriter, FdWriter, LineWriter, StringWriter } from "./output/writers.js";
