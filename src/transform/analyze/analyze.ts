// The first step of the transform: finds the macro calls of a file and checks them. It uses syntax
// and scopes. Only an input macro's type argument takes it to the checker and to other files.
//
// 1. Refuse a file that is too large (limits.ts), parse it, and stop at syntax errors.
// 2. Index every identifier, in one walk of the tree (name-index.ts).
// 3. Decide which uses of a macro's name mean the macro (find-macros.ts). Each is a `CallSite`.
// 4. Check each site's arguments and type (check-call.ts). One with no error becomes a `MacroCall`.
// 5. Warn about results that are used as in another language (advice/result-habits.ts).
import { parse, recoverFromOverflow } from "../compiler.js";
import { locate, type Diagnostic, type Problem, type Report } from "../diagnostic.js";
import { formatOfExtension, languageOf, type Language, type ModuleFormat } from "../language.js";
import { LineIndex } from "../text.js";
import type { FileReader, Reads } from "../types/files.js";
import { findMacros } from "./find-macros.js";
import { sizeProblem, TOO_DEEP } from "./limits.js";
import { checkCall } from "./check-call.js";
import { importMacros } from "../expand/imports/import-macros.js";
import { missingImport } from "../advice/macro-names.js";
import { misplacedReader } from "../advice/misplaced-reader.js";
import { checkResultHabits } from "../advice/result-habits.js";
import type { Source } from "./source.js";
import { Scope } from "./scope.js";
import { indexNames } from "./name-index.js";
import { javaScriptProblems, syntaxProblems } from "./syntax-errors.js";

/**
 * The options of `transform` and `transformSourceFile`.
 *
 * @example
 * ```ts
 * import { type TransformOptions } from "printbang/transform";
 *
 * const options: TransformOptions = { filename: "src/main.cts", globals: false };
 * ```
 */
export interface TransformOptions {
  /** Picks the dialect by its extension, and is shown by diagnostics, `dbg!` and the source map. */
  filename?: string | undefined;
  /** Whether a macro works without an import. Default: true. */
  globals?: boolean | undefined;
  /** The dialect, where the extension does not tell it. */
  language?: Language | undefined;
  /** How to load the runtime, in a file with no `import` or `export` of its own. */
  module?: ModuleFormat | undefined;
  /** Reads the files that types are imported from. Without it, an imported type is an error. */
  files?: FileReader | undefined;
  /** Where the file is, for those imports, if `filename` is only a name to show. */
  path?: string | undefined;
  /** TypeScript's parsed options, for imports and `strict`. Default: those of the file's tsconfig.json. */
  compilerOptions?: object | undefined;
}

/** `source` is undefined if the file could not be parsed. */
export interface Analysis {
  source: Source | undefined;
  diagnostics: Diagnostic[];
}

/** The other files that an analysis depends on. */
export function readsOf({ source }: Pick<Analysis, "source">): Reads {
  return source?.scope.types.reads ?? new Map();
}

const DEFAULT_FILENAME = "input.ts";

function analyzeSource(
  code: string,
  options: TransformOptions,
  lines: LineIndex,
  report: Report,
): Source | undefined {
  const { filename = DEFAULT_FILENAME, globals = true } = options;
  const module = options.module ?? formatOfExtension(filename);
  const parsed = parse(code, filename, options.language);
  syntaxProblems(parsed, lines).forEach(report);
  if (parsed.syntaxErrors.length > 0) return undefined;
  const nameIndex = indexNames(parsed.file);
  const found = findMacros(parsed, nameIndex, globals, report);
  const scope = new Scope(parsed, nameIndex, found, { ...options, filename });
  const describePosition = (offset: number): string => {
    const { line, column } = lines.position(offset);
    return `${filename}:${line + 1}:${column + 1}`;
  };
  const source: Source = {
    ...found,
    code,
    filename,
    module,
    lines,
    parsed,
    nameIndex,
    scope,
    calls: [],
  };
  source.calls = found.sites.flatMap((site) => {
    const problem = misplacedReader(site, source);
    if (!problem) return checkCall(site, { scope, report, describePosition }) ?? [];
    report(problem);
    return [];
  });
  for (const { name } of found.unimported)
    report(missingImport(name, importMacros(source, [[name.text, name.text]], name.getStart())));
  checkResultHabits(source, report);
  return source;
}

/** Parses a file once, finds its macros and checks them. */
export function analyze(code: string, options: TransformOptions): Analysis {
  const { filename = DEFAULT_FILENAME, language = languageOf(filename) } = options;
  const sizeError = sizeProblem(code);
  const lines = new LineIndex(sizeError ? "" : code);
  let problems: Problem[] = sizeError ? [sizeError] : [];
  let source: Source | undefined;
  try {
    if (!sizeError)
      source = analyzeSource(code, options, lines, (problem) => problems.push(problem));
  } catch (error) {
    recoverFromOverflow(error);
    problems = [TOO_DEEP];
  }
  if (language === "js") problems = javaScriptProblems(code, source, problems);
  problems.sort((a, b) => a.start - b.start);
  return { source, diagnostics: problems.map((problem) => locate(problem, filename, lines)) };
}
