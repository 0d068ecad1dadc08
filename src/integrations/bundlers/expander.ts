// The step that all bundler plugins share: filter a module, transform it, and report its
// diagnostics.
import { createFilter } from "unplugin-utils";
import type { TransformOptions } from "../../transform/analyze/analyze.js";
import type { Diagnostic } from "../../transform/diagnostic.js";
import { editsKeepingLines, transformWith } from "../../transform/transform.js";
import { mayUseMacros } from "../../transform/prefilter.js";
import { renderDiagnostics } from "../../transform/render.js";
import type { SourceMap } from "../../transform/source-map.js";
import { RecordingReader, type Reads } from "../../transform/types/files.js";
import { diskFiles } from "../../project/disk-files.js";
import { currentFormat } from "../../project/module-format.js";
import { displayName, SOURCE_FILE } from "../../project/source-file.js";
import { findErasedMacro } from "../../project/erased-macros.js";
import { languageOf, type Language } from "../../transform/language.js";
import type { PluginOptions } from "./options.js";

/** A quick filter for bundlers to apply first. It matches every id that `sourceOf` accepts. */
export const SOURCE_ID = /\.(?:[cm]?[jt]s|[jt]sx)(?:[?&#]|$)/i;

/** The language of each esbuild or Bun loader that treats a file as code. */
export const LOADER_LANGUAGES: Partial<Record<string, Language>> = {
  js: "js",
  jsx: "js",
  ts: "ts",
  tsx: "tsx",
};

interface SourceModule {
  file: string;
  language: Language;
}

/** Reads a module id, which is a path with an optional query. Returns undefined if it is not code, like `a.ts?raw`. */
export function sourceOf(id: string): SourceModule | undefined {
  const [file = "", query = ""] = id.split(/\?(.*)/);
  const keys = [...new URLSearchParams(query).keys()];
  if (keys.includes("raw") || keys.includes("url")) return undefined;
  // A block of a component, as in `App.vue?vue&type=script&lang.tsx`.
  const name = keys.find((key) => key.startsWith("lang.")) ?? file;
  return SOURCE_FILE.test(name) ? { file, language: languageOf(name) } : undefined;
}

export interface BuildMessage {
  message: string;
  /** The column counts from 0. */
  loc: { file: string; line: number; column: number };
}

/** A bundler's functions for reporting errors and warnings. */
export interface Reporter {
  error(message: BuildMessage): void;
  warn(message: BuildMessage): void;
  /** Receives the other files that the module's types come from, before any error is reported. */
  dependOn?(reads: Reads): void;
}

/** Expands a module, or returns undefined if it is unchanged. `known` is what the bundler knows. */
export type Expander = (
  code: string,
  id: string,
  reporter: Reporter,
  known?: Pick<TransformOptions, "language" | "module">,
) => { code: string; map: SourceMap } | undefined;

/** Renders diagnostics as one message, located at the first. */
function messageOf(diagnostics: Diagnostic[], code: string, file: string): BuildMessage {
  const { line, column } = diagnostics[0]!;
  const message = renderDiagnostics(diagnostics, code).trimEnd();
  return { message, loc: { file, line, column: column - 1 } };
}

/**
 * Returns "module" for a `.js` file in an ES module package. A declared "commonjs" is ignored,
 * since bundlers accept `import` anywhere, and Rollup accepts nothing else.
 */
function declaredAsModule(file: string, files: RecordingReader): "module" | undefined {
  return file.endsWith(".js") && currentFormat(file, files) === "module" ? "module" : undefined;
}

/** Returns the expander for one instance of a plugin. */
export function createExpander(options: PluginOptions = {}): Expander {
  const { include, exclude = /\/node_modules\//, globals } = options;
  const isWanted = createFilter(include, exclude);
  return (code, id, reporter, known = {}) => {
    const source = sourceOf(id);
    if (!source || !isWanted(source.file)) return undefined;
    const { file } = source;
    const language = known.language ?? source.language;
    const files = new RecordingReader(diskFiles);
    const needsFormat = language === "js" && mayUseMacros(code);
    const module = needsFormat ? (known.module ?? declaredAsModule(file, files)) : undefined;
    const settings = { filename: displayName(file), globals, language, module };
    const result = transformWith(editsKeepingLines, code, { ...settings, files });
    reporter.dependOn?.(files.reads);
    const erased = !result.map && id === file && findErasedMacro(code, file, settings);
    if (erased) {
      const [error, original] = erased;
      reporter.error(messageOf([error], original, file));
      return undefined;
    }
    const warnings = result.diagnostics.filter(({ severity }) => severity === "warning");
    const errors = result.diagnostics.filter(({ severity }) => severity === "error");
    if (warnings.length > 0) reporter.warn(messageOf(warnings, code, file));
    // All errors go in one message, since most tools stop at a file's first error.
    if (errors.length > 0) reporter.error(messageOf(errors, code, file));
    return result.map ? { code: result.code, map: { ...result.map, sources: [file] } } : undefined;
  };
}
