// Expands the macros of one file: source text in, source text out.
//
// 1. prefilter.ts rules out files that have no macro, without parsing them.
// 2. analyze/analyze.ts parses the file, finds the calls and checks them.
// 3. expand/plan.ts decides the code for each call, and the changes to the imports.
// 4. expand/layout.ts turns that plan into text edits, from which the source map also follows.
import type { Project, SourceFile } from "ts-morph";
import { analyze, readsOf, type Analysis, type TransformOptions } from "./analyze/analyze.js";
import type { Source } from "./analyze/source.js";
import { hasErrors, type Diagnostic } from "./diagnostic.js";
import { layOut, withTrivia, type GeneratedEdit } from "./expand/layout.js";
import { planExpansion, type PlanOptions } from "./expand/plan.js";
import { mayUseMacros, mayUseOwnMacros } from "./prefilter.js";
import { sourceMapOf, type SourceMap } from "./source-map.js";
import { applyEdits, LINE_BREAK } from "./text.js";
import { consultedFiles, type FileReader } from "./types/files.js";

/**
 * What `transform` returns.
 *
 * @example
 * ```ts
 * import { transform, type TransformResult } from "printbang/transform";
 *
 * const { code, map, diagnostics }: TransformResult = transform('println!("hi");');
 * ```
 */
export interface TransformResult {
  /** Plain TypeScript or JavaScript. It is the input itself if that has no macro, or has an error. */
  code: string;
  /** Null when `code` is the input. It is made when first read. */
  readonly map: SourceMap | null;
  /** The errors and warnings. */
  diagnostics: Diagnostic[];
  /** The other files that were read for its types. Transform it again when one of them changes. */
  dependencies: string[];
}

function analyzeIfNeeded(code: string, options: TransformOptions): Analysis {
  if (!mayUseMacros(code)) return { source: undefined, diagnostics: [] };
  const analysis = analyze(code, options);
  if (!hasErrors(analysis.diagnostics) || mayUseOwnMacros(code)) return analysis;
  // The file has no macro of ours, so its errors become warnings and do not fail the build.
  const diagnostics = analysis.diagnostics.map((each) => ({
    ...each,
    severity: "warning" as const,
  }));
  return { source: undefined, diagnostics };
}

/** Returns the edits that expand a file's macros, as indented code. */
export function readableEdits(source: Source, options?: PlanOptions): GeneratedEdit[] {
  return layOut(source.code, source.lines, planExpansion(source, options));
}

function lineBreaksIn(text: string): number {
  return text.match(LINE_BREAK)?.length ?? 0;
}

/**
 * Returns edits that put each expansion on one line and leave the user's code on its own lines.
 * Stack traces are then right in Bun and in loaders that drop the source map.
 */
export function editsKeepingLines(source: Source): GeneratedEdit[] {
  const { code, lines } = source;
  const plan = planExpansion(source, { keepLines: true });
  for (const expansion of plan.expansions) expansion.after = expansion.after.replace(/\n+/, " ");
  return layOut(code, lines, plan).map((edit) => {
    const { start, end, newText } = edit;
    const lost = lineBreaksIn(code.slice(start, end)) - lineBreaksIn(newText);
    return lost > 0 ? { ...edit, newText: withTrivia(newText, "\n".repeat(lost)) } : edit;
  });
}

/**
 * Like `transform`, with `editsFor` choosing the layout: `readableEdits` or `editsKeepingLines`.
 */
export function transformWith(
  editsFor: (source: Source) => GeneratedEdit[],
  code: string,
  options: TransformOptions,
): TransformResult {
  const { source, diagnostics } = analyzeIfNeeded(code, options);
  const common = { diagnostics, dependencies: consultedFiles(readsOf({ source })) };
  const edits = source && !hasErrors(diagnostics) ? editsFor(source) : [];
  if (!source || edits.length === 0) return { code, map: null, ...common };
  // The getter captures only these two: capturing `source` would keep the syntax tree in memory.
  const { lines, filename } = source;
  let map: SourceMap | undefined;
  return {
    code: applyEdits(code, edits),
    get map(): SourceMap {
      return (map ??= sourceMapOf({ code, lines, filename }, edits));
    },
    ...common,
  };
}

/**
 * Expands every macro in one file's text. It does no I/O, except through `options.files`. An error in `code` is returned as a
 * diagnostic, not thrown, and the code is then returned unchanged.
 *
 * @example
 * ```ts
 * import { transform } from "printbang/transform";
 *
 * const result = transform('println!("{}", 1 + 1);', { filename: "main.ts" });
 * for (const { line, message } of result.diagnostics) console.error(line, message);
 * console.log(result.code);
 * ```
 */
export function transform(code: string, options: TransformOptions = {}): TransformResult {
  return transformWith(readableEdits, code, options);
}

/** Reads the files of a ts-morph project as it holds them, and others from its file system. */
function filesOf(project: Project): FileReader {
  const host = project.getModuleResolutionHost();
  return {
    readFile: (path) => (host.fileExists(path) ? host.readFile(path) : undefined),
    realpath: (path) => (project.getSourceFile(path) ? path : host.realpath!(path)),
    getCurrentDirectory: () => project.getFileSystem().getCurrentDirectory(),
    readDirectory: () => project.getSourceFiles().map((each) => each.getFilePath()),
  };
}

/**
 * Expands every macro in a ts-morph file, in place, unless it has an error. Types from other files
 * come from its project. As after any change
 * to its text, ts-morph forgets the nodes that were taken from the file before the call.
 *
 * @example
 * ```ts
 * import { transformSourceFile } from "printbang/transform";
 * import { Project } from "ts-morph";
 *
 * const file = new Project().createSourceFile("main.ts", 'println!("hi");');
 * transformSourceFile(file);
 * console.log(file.getFullText());
 * ```
 */
export function transformSourceFile(
  file: SourceFile,
  options: TransformOptions = {},
): TransformResult {
  const code = file.getFullText();
  const project = file.getProject();
  const result = transform(code, {
    ...options,
    filename: options.filename ?? file.getFilePath(),
    path: file.getFilePath(),
    files: options.files ?? filesOf(project),
    compilerOptions:
      options.compilerOptions ??
      (Object.keys(project.getCompilerOptions()).length > 0
        ? project.getCompilerOptions()
        : undefined),
  });
  if (result.code !== code) {
    file.applyTextChanges([{ span: { start: 0, length: code.length }, newText: result.code }]);
  }
  return result;
}
