import type { Rule } from "eslint";
import { analyze, type Analysis } from "../../transform/analyze/analyze.js";
import { mayUseMacros } from "../../transform/prefilter.js";

interface Entry {
  code: string;
  filename: string;
  globals: boolean;
  analysis: Analysis;
}

/** ESLint finishes one file before the next, so all the rules and the processor share one parse. */
let last: Entry | undefined;

/** Without `globals`, as the rules last saw the file: a processor cannot read the settings. */
export function analysisOf(code: string, filename: string, globals?: boolean): Analysis {
  const isSameFile = last?.filename === filename && last.code === code;
  if (last && isSameFile && last.globals === (globals ?? last.globals)) return last.analysis;
  const analysis = mayUseMacros(code)
    ? analyze(code, { filename, globals })
    : { source: undefined, diagnostics: [] };
  last = { code, filename, globals: globals ?? true, analysis };
  return analysis;
}

export function analysisFor({ sourceCode, filename, settings }: Rule.RuleContext): Analysis {
  const { globals = true } = (settings["printbang"] ?? {}) as { globals?: unknown };
  if (typeof globals !== "boolean") {
    throw new TypeError("settings.printbang.globals must be true or false");
  }
  return analysisOf(sourceCode.text, filename, globals);
}
