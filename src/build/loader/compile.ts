import path from "node:path";
import { pathToFileURL } from "node:url";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { parse as lexExports } from "cjs-module-lexer";
import type { Message } from "esbuild";
import { loadCompiler } from "../../transform/compiler.js";
import { hasErrors, locate, type Diagnostic } from "../../transform/diagnostic.js";
import { mayUseMacros } from "../../transform/prefilter.js";
import { renderDiagnostics } from "../../transform/render.js";
import type { SourceMap } from "../../transform/source-map.js";
import { LineIndex } from "../../transform/text.js";
import { transform, type TransformResult } from "../../transform/transform.js";
import { decodeSource, SourceError } from "../source-file.js";
import { encodingErrors, esbuildMessages, usesColour } from "../source-problems.js";
import { loadWithCodeCache, saveCodeCache } from "./code-cache.js";
import { transformSync } from "./esbuild.js";

export type Format = "module" | "commonjs";

export interface CompileRequest {
  file: string;
  displayName: string;
  /** Absent if the code's own syntax decides. */
  format: Format | undefined;
  globals: boolean;
  compilerOptions: object;
  target: string;
}

export interface Compiled {
  format: Format;
  code: string;
  /** What CommonJS code exports, for an ES module that imports it. */
  exports: string[];
  /** The files whose exports it passes on. */
  reexports: string[];
  warnings: string;
}

const USES_COMMONJS =
  /(?<![\w$.])(?:require\s*[(.]|module\.exports|exports\.|__dirname|__filename|__commonJS|__require)/;

function inlineMap(map: object): string {
  const data = Buffer.from(JSON.stringify(map)).toString("base64");
  // In two parts, or tools take the text for this file's own map.
  return ["\n//# sourceMappingURL", `data:application/json;base64,${data}\n`].join("=");
}

function stripTypes(expanded: TransformResult, format: Format, request: CompileRequest): string {
  const { code, map } = transformSync(
    expanded.code + (expanded.map ? inlineMap(expanded.map) : ""),
    {
      loader: request.file.endsWith(".tsx") ? "tsx" : "ts",
      sourcefile: path.basename(request.file),
      format: format === "module" ? "esm" : "cjs",
      platform: "node",
      target: request.target,
      sourcemap: "external",
      sourcesContent: false,
      tsconfigRaw: { compilerOptions: request.compilerOptions },
      logLevel: "silent",
      logOverride: { "empty-import-meta": "error" },
    },
  );
  return (
    code +
    inlineMap({ ...(JSON.parse(map) as object), sources: [pathToFileURL(request.file).href] })
  );
}

/** With nothing declared, a file is a module unless it needs what only CommonJS has. */
function stripAndDetect(expanded: TransformResult, request: CompileRequest): [Format, string] {
  if (request.format) return [request.format, stripTypes(expanded, request.format, request)];
  const asModule = stripTypes(expanded, "module", request);
  if (!USES_COMMONJS.test(asModule)) return ["module", asModule];
  try {
    return ["commonjs", stripTypes(expanded, "commonjs", request)];
  } catch {
    // It has a top-level `await` or `import.meta`.
    return ["module", asModule];
  }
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

function exportsOf(code: string): Pick<Compiled, "exports" | "reexports"> {
  try {
    return lexExports(code);
  } catch {
    // Node does the same: the default export still holds everything.
    return { exports: [], reexports: [] };
  }
}

/** Expands the macros, then strips the types. */
export function compile(bytes: Buffer, request: CompileRequest): Compiled {
  const { displayName: filename, globals } = request;
  const source = decodeSource(bytes);
  const render = (found: Diagnostic[]): string =>
    renderDiagnostics(found, source.code, usesColour(2));
  if (mayUseMacros(source.code)) loadCompiler(loadWithCodeCache);
  const expanded = transform(source.code, { filename, globals });
  saveCodeCache();
  const diagnostics = [...encodingErrors(source, filename), ...expanded.diagnostics];
  if (hasErrors(diagnostics)) throw new SourceError(render(diagnostics));
  try {
    const [format, code] = stripAndDetect(expanded, request);
    return {
      format,
      code,
      ...exportsOf(format === "commonjs" ? code : ""),
      warnings: render(diagnostics),
    };
  } catch (error) {
    const errors = esbuildMessages(error).map((each) =>
      toDiagnostic(each, source.code, expanded.map, filename),
    );
    throw new SourceError(render(errors));
  }
}
