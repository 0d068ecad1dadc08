// The default transformer, which strips types after the macros are expanded.
import path from "node:path";
import { loadCompiler, ts, type TS } from "../../transform/compiler.js";
import { locate } from "../../transform/diagnostic.js";
import { readConfig } from "../../transform/project/parse-config.js";
import { renderDiagnostics } from "../../transform/render.js";
import { LineIndex } from "../../transform/text.js";
import { displayName, SourceError, TYPESCRIPT_FILE } from "../../project/source-file.js";
import { CachedConfigs } from "../../project/tsconfig.js";
import { inlineMapComment, withoutMapComment } from "../../project/inline-map.js";
import { hoistMocks } from "./hoist-mocks.js";
import type { Transformer, JestOutput } from "./options.js";

const configs = new CachedConfigs(readConfig);

/** Returns compiler options as JSON: fixed ones, and the project's that change what code means. */
function transpileOptions(file: string, isModule: boolean): object {
  const own = configs.optionsFor(file);
  const isBeforeEs2022 = /^es(?:\d|201\d|202[01])$/i.test(own.target ?? "");
  return {
    module: isModule ? "esnext" : "commonjs",
    // Node 20 has neither decorators nor `using`.
    target: "es2022",
    esModuleInterop: true,
    alwaysStrict: TYPESCRIPT_FILE.test(file),
    sourceMap: true,
    inlineSources: true,
    useDefineForClassFields: own.useDefineForClassFields ?? !isBeforeEs2022,
    experimentalDecorators: own.experimentalDecorators,
    emitDecoratorMetadata: own.emitDecoratorMetadata,
    verbatimModuleSyntax: isModule && own.verbatimModuleSyntax,
    jsx: own.jsx === "react" ? "react" : "react-jsx",
    jsxFactory: own.jsxFactory,
    jsxFragmentFactory: own.jsxFragmentFactory,
    jsxImportSource: own.jsxImportSource,
  };
}

/** Returns an error with no stack trace, which Jest would print after the report. */
export function errorWithoutStack(report: string): SourceError {
  return Object.assign(new SourceError(report), { stack: "" });
}

function renderErrors(errors: TS.Diagnostic[], code: string, file: string): string {
  const lines = new LineIndex(code);
  const located = errors.map(({ start = 0, length = 0, messageText }) => {
    const message = ts.flattenDiagnosticMessageText(messageText, " ");
    const problem = { code: "syntax-error", message, start, end: start + length } as const;
    return locate(problem, displayName(file), lines);
  });
  return renderDiagnostics(located, code);
}

/** Replaces the map of `code`. It is returned as an object for Jest, and inline for debuggers. */
export function withSourceMap(file: string, code: string, map: object): JestOutput {
  const own = { ...map, sourceRoot: undefined, sources: [file] };
  // Istanbul ignores a map that is a string.
  return { code: withoutMapComment(code) + inlineMapComment(own), map: own };
}

/**
 * Strips types with TypeScript. `jest.spyOn` cannot replace the getters that every version of
 * esbuild writes for exports: https://github.com/evanw/esbuild/issues/412.
 */
export const transpiler: Transformer = {
  getCacheKey: (_, file, { supportsStaticESM }) =>
    JSON.stringify(transpileOptions(file, supportsStaticESM)),

  process(code, file, { supportsStaticESM }) {
    loadCompiler();
    const json = transpileOptions(file, supportsStaticESM);
    const { outputText, sourceMapText, diagnostics } = ts.transpileModule(code, {
      // The extension loses its `m` or `c`, which would overrule the format that Jest chose.
      fileName: path.basename(file).replace(/(?:\.d)?\.[cm]?([jt]sx?)$/, ".$1"),
      compilerOptions: ts.convertCompilerOptionsFromJson(json, "").options,
      transformers: { before: supportsStaticESM ? [] : [hoistMocks] },
      reportDiagnostics: true,
    });
    const errors = diagnostics?.filter((each) => each.file) ?? [];
    if (errors.length > 0) throw errorWithoutStack(renderErrors(errors, code, file));
    return withSourceMap(file, outputText, JSON.parse(sourceMapText!) as object);
  },
};
