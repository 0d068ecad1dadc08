// The entry point of `printbang/transform`. All that it exports is public.

export type { TransformOptions } from "./analyze/analyze.js";
export type { Diagnostic, DiagnosticCode, Fix } from "./diagnostic.js";
export type { SourceMap } from "./source-map.js";
export type { TextEdit } from "./text.js";
export type { FileReader } from "./types/files.js";
export { transform, transformSourceFile, type TransformResult } from "./transform.js";
