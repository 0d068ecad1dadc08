// Analyses the file being linted once, for all the rules and the processor.
import type { Rule } from "eslint";
import { diskFiles } from "../../project/disk-files.js";
import { analyze, readsOf, type Analysis } from "../../transform/analyze/analyze.js";
import { mayUseMacros } from "../../transform/prefilter.js";
import { hasChanged } from "../../transform/types/files.js";

interface CachedAnalysis {
  code: string;
  filename: string;
  globals: boolean;
  analysis: Analysis;
}

/** The latest result. One is enough, since ESLint finishes a file before it starts the next. */
let last: CachedAnalysis | undefined;

/**
 * Returns the analysis of `code`. The processor cannot read the settings and omits `globals`, which
 * then keeps the value that the rules used.
 */
export function analysisOf(code: string, filename: string, globals?: boolean): Analysis {
  const isSameFile =
    last?.filename === filename &&
    last.code === code &&
    !hasChanged(readsOf(last.analysis), diskFiles);
  if (last && isSameFile && last.globals === (globals ?? last.globals)) return last.analysis;
  const analysis = mayUseMacros(code)
    ? analyze(code, { filename, globals, files: diskFiles })
    : { source: undefined, diagnostics: [] };
  last = { code, filename, globals: globals ?? true, analysis };
  return analysis;
}

/** Returns the analysis of a rule's file, under `settings.printbang`. */
export function analysisFor({ sourceCode, filename, settings }: Rule.RuleContext): Analysis {
  const { globals = true } = (settings["printbang"] ?? {}) as { globals?: unknown };
  if (typeof globals !== "boolean") {
    throw new TypeError("settings.printbang.globals must be true or false");
  }
  return analysisOf(sourceCode.text, filename, globals);
}
