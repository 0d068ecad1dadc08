import type { SourceFile } from "ts-morph";
import { analyze, type Analysis, type Source, type TransformOptions } from "./analyze/analyze.js";
import type { MacroCall } from "./analyze/call.js";
import { hasErrors, type Diagnostic } from "./diagnostic.js";
import { layOut, type GeneratedEdit } from "./expand/layout.js";
import { planExpansion } from "./expand/plan.js";
import { mayUseMacros, mayUseOwnMacros } from "./prefilter.js";
import { sourceMapOf, type SourceMap } from "./source-map.js";
import { applyEdits } from "./text.js";

export interface TransformResult {
  /** Plain TypeScript or JavaScript. It is the input itself if that has no macro, or has an error. */
  code: string;
  /** Null when `code` is the input. It is made when first read. */
  readonly map: SourceMap | null;
  diagnostics: Diagnostic[];
}

function analyzeIfNeeded(code: string, options: TransformOptions): Analysis {
  if (!mayUseMacros(code)) return { source: undefined, diagnostics: [] };
  const analysis = analyze(code, options);
  if (!hasErrors(analysis.diagnostics) || mayUseOwnMacros(code)) return analysis;
  // A file with nothing to expand is never refused.
  const diagnostics = analysis.diagnostics.map((each) => ({
    ...each,
    severity: "warning" as const,
  }));
  return { source: undefined, diagnostics };
}

/** The edits that expand `calls`, by default all of them. */
export function readableEdits(source: Source, calls?: readonly MacroCall[]): GeneratedEdit[] {
  return layOut(source.code, source.lines, planExpansion(source, calls));
}

/** `transform`, with a choice of layout. */
export function transformWith(
  editsFor: (source: Source) => GeneratedEdit[],
  code: string,
  options: TransformOptions,
): TransformResult {
  const { source, diagnostics } = analyzeIfNeeded(code, options);
  const edits = source && !hasErrors(diagnostics) ? editsFor(source) : [];
  if (!source || edits.length === 0) return { code, map: null, diagnostics };
  // Not the whole source, which would keep its tree in memory.
  const { lines, filename } = source;
  let map: SourceMap | undefined;
  return {
    code: applyEdits(code, edits),
    get map(): SourceMap {
      return (map ??= sourceMapOf({ code, lines, filename }, edits));
    },
    diagnostics,
  };
}

/** Expands every macro in one file. It reads and writes nothing. */
export function transform(code: string, options: TransformOptions = {}): TransformResult {
  return transformWith(readableEdits, code, options);
}

/**
 * Expands every macro in a caller's ts-morph file, unless it has an error.
 * As after any text change, nodes taken from the file before the call are forgotten.
 */
export function transformSourceFile(
  file: SourceFile,
  options: TransformOptions = {},
): TransformResult {
  const code = file.getFullText();
  const result = transform(code, { ...options, filename: options.filename ?? file.getFilePath() });
  if (result.code !== code) {
    file.applyTextChanges([{ span: { start: 0, length: code.length }, newText: result.code }]);
  }
  return result;
}
