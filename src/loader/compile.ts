// Compiles one source for Node: expands its macros, strips its types with esbuild, and lists its
// imports and exports. This is a separate bundle, which cached-compile.ts loads on a cache miss.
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
import { readConfig, type ParsedConfig } from "../transform/project/parse-config.js";
import { renderDiagnostics } from "../transform/render.js";
import type { SourceMap } from "../transform/source-map.js";
import { LineIndex } from "../transform/text.js";
import { transform, type TransformResult } from "../transform/transform.js";
import type { FileReader } from "../transform/types/files.js";
import { decodeSource, JAVASCRIPT_FILE, SourceError } from "../project/source-file.js";
import {
  encodingErrors,
  esbuildMessages,
  forStderr,
  type RenderedReport,
} from "../project/source-problems.js";
import { loadWithCodeCache, saveCodeCache } from "../project/code-cache.js";
import { inlineMapComment } from "../project/inline-map.js";
import { wholeObjectExports } from "./commonjs-exports.js";
import { esbuild } from "./esbuild.js";

/** All that affects the output, besides the source's bytes. It is part of the cache key. */
export interface CompileRequest {
  file: string;
  displayName: string;
  globals: boolean;
  compilerOptions: { emitDecoratorMetadata?: boolean };
  target: string;
  /** Whether to run the modules of unused imports, as Node's own type stripping does. */
  keepsImports: boolean;
  /** Reads the files that its types come from, and records them for the cache. */
  files: FileReader;
}

export interface Compiled {
  code: string;
  /** The specifiers of its static imports. */
  imports: string[];
  /** The positions of those specifiers in `code`, quotes included. Empty for CommonJS. */
  importRanges: { specifier: string; start: number; end: number }[];
  /** The names that it exports. */
  exports: string[];
  /** The specifiers of the modules that it re-exports in full. */
  reexports: string[];
  warnings: RenderedReport;
}

export type Exports = Pick<Compiled, "exports" | "reexports"> & { isComplete: boolean };

/** The error report for a source that is valid, but only as an ES module. */
export interface NotCommonJs {
  whyNotCommonJs: RenderedReport;
}

/** What es-module-lexer puts in the field `d` of a static import. */
const STATIC_IMPORT = -1;

/** How esbuild names CommonJS in an error about syntax that only an ES module allows. */
const CJS_IN_MESSAGE = '"cjs"';

const NO_METADATA =
  "the loader cannot emit the metadata of decorators\nhelp: if the program needs it, compile with `printbang tsc`\n";

const COMMONJS_NAMES = ["require", "module", "exports", "__dirname", "__filename"];

/** Matches a line that starts with `import` or `export`. `\s*` would rescan every blank line. */
const MODULE_STATEMENT = /^[^\S\n\r\u2028\u2029]*(?:import|export)\b/m;

/** Matches the `require` into which esbuild turns an import. Group 1 is the quoted specifier. */
const STATIC_REQUIRE =
  /^(?:var \w+ = (?:__toESM\()?|__reExport\(\w+, )?require\(("(?:[^"\\\n]|\\.)*")\)/gm;

/**
 * Adds a bare import after each import that is sure to name a real module: one that ends in `.ts`, as
 * Node requires, or one whose names are not used even as types. Node's own type stripping runs the
 * module of every import but `import type`, while esbuild drops one of which no value is used.
 */
function withImportsKept(code: string): string {
  let imports: ReturnType<typeof lexModule>[0];
  try {
    [imports] = lexModule(code);
  } catch {
    return code;
  }
  // `ss` and `se` are the range of a statement, and `s` and `e` that of its specifier.
  return imports.reduceRight((result, { n: specifier = "", ss, se, s, e }) => {
    const clause = /^import(?!\s+(?:type|source|defer)\s+(?!from))\s*([\w${*][^]*)\bfrom\s*.$/.exec(
      code.slice(ss, s),
    )?.[1];
    if (!clause || se > e + 1) return result;
    const rest = code.slice(0, ss) + code.slice(se);
    const isUsed = (name: string): boolean =>
      new RegExp(`(?<![\\w$])${name.replaceAll("$", "\\$")}(?![\\w$])`).test(rest);
    const isReal =
      /(?<!\.d)\.[cm]?ts$/.test(specifier) ||
      !(clause.match(/[\w$]+(?=\s*(?:[,}]|$))/g) ?? []).some(isUsed);
    return isReal
      ? `${result.slice(0, se)};import${code.slice(s - 1, e + 1)}${result.slice(se)}`
      : result;
  }, code);
}

/**
 * Returns JavaScript with an inline map to the source. Without `format`, imports stay as written.
 */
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
  const isStrict = format === "commonjs" && !isJavaScript && MODULE_STATEMENT.test(expanded.code);
  const { code, map } = esbuild().transformSync(
    (request.keepsImports && !isJavaScript ? withImportsKept(expanded.code) : expanded.code) +
      (expanded.map ? `${inlineMapComment(expanded.map)}\n` : ""),
    {
      loader: isJavaScript ? "jsx" : /\.tsx$/i.test(file) ? "tsx" : "ts",
      sourcefile: path.basename(file),
      ...(format && { format: format === "module" ? "esm" : "cjs" }),
      define: format === "commonjs" ? Object.fromEntries(define) : {},
      platform: "node",
      target: request.target,
      // esbuild cannot lower these, so Node is the one to accept or refuse them.
      supported: { "import-source": true, "import-defer": true },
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

/** Converts an esbuild error in the expanded code into a diagnostic on the source. */
function toDiagnostic(
  { text, location }: Message,
  code: string,
  map: SourceMap | null,
  name: string,
): Diagnostic {
  // esbuild counts columns in bytes.
  const before = Buffer.from(location?.lineText ?? "").toString("utf8", 0, location?.column);
  const generated = { line: location?.line ?? 1, column: before.length };
  const { line, column } = map ? originalPositionFor(new TraceMap(map), generated) : generated;
  const lines = new LineIndex(code);
  const start = lines.range((line ?? 1) - 1).start + (column ?? 0);
  const help = text.includes(CJS_IN_MESSAGE)
    ? 'this file is CommonJS: name it .mts, or set "type": "module" in package.json'
    : undefined;
  return locate({ code: "syntax-error", message: text, help, start, end: start + 1 }, name, lines);
}

/** Lists the static imports and the exports of compiled code. */
function importsAndExportsOf(
  code: string,
  format: ModuleFormat,
): Omit<Compiled, "code" | "warnings"> {
  if (format === "module") {
    // `n` is a name or specifier, `s` and `e` its range, and `ss` the start of its statement.
    const [found, exported] = lexModule(code);
    const statics = found.filter(({ d }) => d === STATIC_IMPORT);
    const starExports = statics.filter(({ ss, s }) =>
      /^export\s*\*\s*from/.test(code.slice(ss, s)),
    );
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
    // Like Node, offer no named exports. The default export still holds everything.
    return { imports, importRanges: [], exports: [], reexports: [] };
  }
}

/** Lists the exports of JavaScript that Node loads itself, and whether its text shows them all. */
export function exportsOfPlain(code: string): Exports {
  let format: ModuleFormat;
  try {
    const [, , , hasModuleSyntax] = lexModule(code);
    format = hasModuleSyntax ? "module" : "commonjs";
  } catch {
    // If it is no valid CommonJS either, Node reports that when it loads the file.
    format = "commonjs";
  }
  const { exports, reexports } = importsAndExportsOf(code, format);
  const more = format === "module" ? [] : wholeObjectExports(code);
  const names = [...exports, ...(more ?? [])].filter((name) => name !== "__esModule");
  return { exports: names, reexports, isComplete: more !== undefined };
}

interface Expanded {
  result: TransformResult;
  warnings: RenderedReport;
  /** Renders the errors of a failed esbuild call against the source. */
  report(messages: Message[]): RenderedReport;
}

/** Decodes a source and expands its macros. Throws a `SourceError` if it has errors. */
function expand(bytes: Buffer, { file, displayName, globals, files }: CompileRequest): Expanded {
  const source = decodeSource(bytes);
  const render = (found: Diagnostic[]): RenderedReport => ({
    plain: renderDiagnostics(found, source.code, false),
    coloured: renderDiagnostics(found, source.code, true),
  });
  if (mayUseMacros(source.code)) loadCompiler(loadWithCodeCache);
  const result = transform(source.code, { filename: displayName, path: file, globals, files });
  saveCodeCache();
  const isUntouched = JAVASCRIPT_FILE.test(file) && !result.map;
  const diagnostics = [
    ...(isUntouched ? [] : encodingErrors(source, displayName)),
    ...result.diagnostics,
  ];
  if (hasErrors(diagnostics)) throw new SourceError(forStderr(render(diagnostics)));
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
    const lacksMetadata =
      request.compilerOptions.emitDecoratorMetadata && code.includes("__decorateClass(");
    const note = lacksMetadata ? `warning: ${request.displayName}: ${NO_METADATA}` : "";
    const { plain, coloured } = expanded.warnings;
    return {
      code,
      ...importsAndExportsOf(code, format),
      warnings: { plain: plain + note, coloured: coloured + note },
    };
  } catch (error) {
    const messages = esbuildMessages(error);
    if (messages.every(({ text }) => text.includes(CJS_IN_MESSAGE)))
      return { whyNotCommonJs: expanded.report(messages) };
    throw new SourceError(forStderr(expanded.report(messages)));
  }
}

/**
 * Whether a source uses a variable that only CommonJS has. esbuild's `define` replaces only free
 * variables, so a string, a comment or a local of the same name does not count.
 */
export function usesCommonJs(bytes: Buffer, request: CompileRequest): boolean {
  const marker = `free_${randomUUID().replaceAll("-", "")}`;
  const define = Object.fromEntries(COMMONJS_NAMES.map((name) => [name, marker]));
  const code = stripTypes(expand(bytes, request).result, undefined, request);
  return esbuild().transformSync(code, { define, logLevel: "silent" }).code.includes(marker);
}

/** What a search of a module and its imports for top-level `await` found. */
interface AwaitSearch {
  awaits: boolean;
  /** The files that were read. */
  files: string[];
  /** False if an import is missing or invalid. `files` then holds only some of them. */
  isComplete: boolean;
}

/** Searches `file` and its imports for top-level `await`, which esbuild rejects in CommonJS. */
export function findTopLevelAwait(file: string): AwaitSearch {
  const folder = path.dirname(file);
  const bundle = (format: "cjs" | "esm"): { names: string[]; errors: Message[] } => {
    try {
      const { metafile } = esbuild().buildSync({
        entryPoints: [file],
        absWorkingDir: folder,
        bundle: true,
        write: false,
        metafile: true,
        platform: "node",
        format,
        logLevel: "silent",
      });
      return { names: Object.keys(metafile.inputs), errors: [] };
    } catch (error) {
      const errors = esbuildMessages(error);
      return { names: errors.flatMap(({ location }) => location?.file ?? []), errors };
    }
  };
  const asCommonJs = bundle("cjs");
  const awaits = asCommonJs.errors.some(({ text }) => text.startsWith("Top-level await"));
  // Only a build that succeeds lists its inputs.
  const { names, errors } = awaits ? bundle("esm") : asCommonJs;
  const files = [file, ...names.map((name) => path.resolve(folder, name))];
  return { awaits, files, isComplete: errors.length === 0 };
}

/** Returns the tsconfig in `file`. */
export function parseConfig(file: string, files: FileReader): ParsedConfig | undefined {
  loadCompiler(loadWithCodeCache);
  return readConfig(file, files);
}
