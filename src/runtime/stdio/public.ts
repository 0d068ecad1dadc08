/// <reference lib="esnext.disposable" preserve="true" />
// What a program imports from "printbang", apart from the macros.
export { customDebug, type DebugContext } from "../format/debug.js";
export { visible, type Visible } from "../format/visible.js";
export { EndOfInputError, InterruptedError, IoError } from "../io/errors.js";
export type { Writer, WriteResult } from "../io/writer.js";
export { BufWriter, LineWriter, StringWriter } from "../io/writers.js";
export { ParseError } from "../parse/parse-error.js";
export type { Int } from "../parse/scalars.js";
export type { Split } from "../parse/split.js";
export type { Buffering } from "./output/buffering.js";
export { capture, type Captured, type CaptureOptions } from "./capture.js";
export { FdWriter } from "./output/fd-writer.js";
export type { Guard } from "./output/guard.js";
export type { AskOptions, Choice } from "./ask/options.js";
export { openReader } from "./input/open-reader.js";
export type { Reader } from "./input/reader-handle.js";
export { StringReader } from "./input/string-reader.js";
export { stdin, type Stdin } from "./input/stdin.js";
export { stderr, stdout, type OutputStream, type Stdout } from "./output/streams.js";
