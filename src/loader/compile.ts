import { randomUUID } from "node:crypto";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { parse as lexExports } from "cjs-module-lexer";
import { parse as lexModule } from "es-module-lexer/js";
import type { Message } from "esbuild";
import { loadCompiler } from "../transform/compiler.js";
import { hasErrors, locate, type Diagnostic } from "../transform/diagnostic.js";
import type { ModuleFormat } from "../transform/language.js";
import { mayUseMacros } from "../transform/prefilter.js";
import { renderDiagnostics } from "../transform/render.js";
import type { SourceMap } from "../transform/source-map.js";
import { LineIndex } from "../transform/text.js";
import { transform, type TransformResult } from "../transform/transform.js";
import { decodeSource, JAVASCRIPT_FILE, SourceError } from "../project/source-file.js";
import { encodingErrors, esbuildMessages, usesColour } from "../project/source-problems.js";
import { loadWithCodeCache, saveCodeCache } from "../project/code-cache.js";
import { inlineMapComment } from "../project/inline-map.js";
import { buildSync, transformSync } from "./esbuild.js";

export interface CompileRequest {
  file: string;
  displayName: string;
  globals: boolean;
  compilerOptions: object;
  target: string;
}

export interface Compiled {
  code: string;
  /** The specifiers of its static imports. */
  imports: string[];
  /** Where they stand in the code of a module, quotes included. */
  importRanges: { specifier: string; start: number; end: number }[];
  /** What it exports, for an ES module that imports it. */
  exports: string[];
  /** The files whose exports it passes on. */
  reexports: string[];
  warnings: string;
}

/** The report on a source that is sound, but cannot be CommonJS. */
export interface NotCommonJs {
  whyNotCommonJs: string;
}

const COMMONJS_NAMES = ["require", "module", "exports", "__dirname", "__filename"];

/** How esbuild writes an import in CommonJS. */
const STATIC_REQUIRE =
  /^(?:var \w+ = (?:__toESM\()?|__reExport\(\w+, )?require\(("(?:[^"\\\n]|\\.)*")\)/gm;

function stripTypes(
  expanded: TransformResult,
  format: ModuleFormat | undefined,
  request: CompileRequest,
): string {
  const { file } = request;
  const url = pathToFileURL(file).href;
  const meta = { url, filename: file, dirname: path.dirname(file) };
  const define = Object.entries(meta).map(
    ([key, value]) => [`import.meta.${key}`, JSON.stringify(value)] as const,
  );
  const isJavaScript = JAVASCRIPT_FILE.test(file);
  // A TypeScript module is strict in either format.
  const isStrict =
    format === "commonjs" && !isJavaScript && /^\s*(?:import|export)\b/m.test(expanded.code);
  const { code, map } = transformSync(
    expanded.code + (expanded.map ? `${inlineMapComment(expanded.map)}\n` : ""),
    {
      loader: isJavaScript ? "jsx" : /\.tsx$/i.test(file) ? "tsx" : "ts",
      sourcefile: path.basename(file),
      ...(format && { format: format === "module" ? "esm" : "cjs" }),
      define: format === "commonjs" ? Object.fromEntries(define) : {},
      platform: "node",
      target: request.target,
      sourcemap: "external",
      tsconfigRaw: {
        compilerOptions: { ...request.compilerOptions, ...(isStrict && { alwaysStrict: true }) },
      },
      logLevel: "silent",
      logOverride: { "empty-import-meta": "error" },
    },
  );
  return code + inlineMapComment({ ...(JSON.parse(map) as object), sources: [url] }) + "\n";
}

function toDiagnostic(
  { text, location }: Message,
  code: string,
  map: SourceMap | null,
  name: string,
): Diagnostic {
  const before = Buffer.from(location?.lineText ?? "").toString("utf8", 0, location?.column);
  const generated = { line: location?.line ?? 1, column: before.length };
  const { line, column } = map ? originalPositionFor(new TraceMap(map), generated) : generated;
  const lines = new LineIndex(code);
  const start = lines.range((line ?? 1) - 1).start + (column ?? 0);
  const help = text.includes('"cjs"')
    ? 'this file is CommonJS: name it .mts, or set "type": "module" in package.json'
    : undefined;
  return locate({ code: "syntax-error", message: text, help, start, end: start + 1 }, name, lines);
}

function importsAndExportsOf(
  code: string,
  format: ModuleFormat,
): Omit<Compiled, "code" | "warnings"> {
  if (format === "module") {
    const [found, exported] = lexModule(code);
    const statics = found.filter(({ d }) => d === -1);
    const starExports = statics.filter(({ ss, s }) => /^export \* from/.test(code.slice(ss, s)));
    return {
      imports: statics.map(({ n }) => n!),
      importRanges: statics.map(({ n, s, e }) => ({ specifier: n!, start: s - 1, end: e + 1 })),
      exports: exported.map(({ n }) => n),
      reexports: starExports.map(({ n }) => n!),
    };
  }
  // The lexer decodes JavaScript's escapes, which are more than JSON's.
  const imports = [...code.matchAll(STATIC_REQUIRE)].flatMap(
    ([, quoted]) => lexModule(`import ${quoted}`)[0][0]?.n ?? [],
  );
  try {
    return { imports, importRanges: [], ...lexExports(code) };
  } catch {
    // Node does the same: the default export still holds everything.
    return { imports, importRanges: [], exports: [], reexports: [] };
  }
}

interface Expanded {
  result: TransformResult;
  warnings: string;
  /** The report on a failed call of esbuild. */
  report(messages: Message[]): string;
}

function expand(bytes: Buffer, { file, displayName, globals }: CompileRequest): Expanded {
  const source = decodeSource(bytes);
  const render = (found: Diagnostic[]): string =>
    renderDiagnostics(found, source.code, usesColour(2));
  if (mayUseMacros(source.code)) loadCompiler(loadWithCodeCache);
  const result = transform(source.code, { filename: displayName, globals });
  saveCodeCache();
  const isUntouched = JAVASCRIPT_FILE.test(file) && !result.map;
  const diagnostics = [
    ...(isUntouched ? [] : encodingErrors(source, displayName)),
    ...result.diagnostics,
  ];
  if (hasErrors(diagnostics)) throw new SourceError(render(diagnostics));
  return {
    result,
    warnings: render(diagnostics),
    report: (messages) =>
      render(messages.map((each) => toDiagnostic(each, source.code, result.map, displayName))),
  };
}

export function hasMacros(bytes: Buffer, request: CompileRequest): boolean {
  return expand(bytes, request).result.map !== null;
}

/** Expands the macros, then strips the types. */
export function compile(
  bytes: Buffer,
  format: ModuleFormat,
  request: CompileRequest,
): Compiled | NotCommonJs {
  const expanded = expand(bytes, request);
  try {
    const code = stripTypes(expanded.result, format, request);
    return { code, ...importsAndExportsOf(code, format), warnings: expanded.warnings };
  } catch (error) {
    const messages = esbuildMessages(error);
    if (messages.every(({ text }) => text.includes('"cjs"')))
      return { whyNotCommonJs: expanded.report(messages) };
    throw new SourceError(expanded.report(messages));
  }
}

/** Whether the code itself, and no string, comment or variable of its own, names what only CommonJS has. */
export function usesCommonJs(bytes: Buffer, request: CompileRequest): boolean {
  const marker = `free_${randomUUID().replaceAll("-", "")}`;
  const define = Object.fromEntries(COMMONJS_NAMES.map((name) => [name, marker]));
  const code = stripTypes(expand(bytes, request).result, undefined, request);
  return transformSync(code, { define, logLevel: "silent" }).code.includes(marker);
}

export function hasTopLevelAwait(file: string): boolean {
  try {
    buildSync({
      entryPoints: [file],
      bundle: true,
      write: false,
      platform: "node",
      format: "cjs",
      logLevel: "silent",
    });
    return false;
  } catch (error) {
    return esbuildMessages(error).some(({ text }) => text.startsWith("Top-level await"));
  }
}
