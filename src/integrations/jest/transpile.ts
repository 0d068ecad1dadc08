import path from "node:path";
import { loadCompiler, ts, type TS } from "../../transform/compiler.js";
import { locate } from "../../transform/diagnostic.js";
import { renderDiagnostics } from "../../transform/render.js";
import { LineIndex } from "../../transform/text.js";
import { displayName } from "../../project/source-file.js";
import { compilerOptionsFor } from "./compiler-options.js";
import { hoistMocks } from "./hoist-mocks.js";
import { errorWithoutStack } from "./refusal.js";
import { withSourceMap } from "./source-map.js";
import type { Transformer } from "./types.js";

function renderErrors(errors: TS.Diagnostic[], code: string, file: string): string {
  const lines = new LineIndex(code);
  const located = errors.map(({ start = 0, length = 0, messageText }) => {
    const message = ts.flattenDiagnosticMessageText(messageText, " ");
    const problem = { code: "syntax-error", message, start, end: start + length } as const;
    return locate(problem, displayName(file), lines);
  });
  return renderDiagnostics(located, code);
}

/** Strips types with TypeScript, since `jest.spyOn` cannot replace the exports that esbuild writes. */
export const transpiler: Transformer = {
  getCacheKey: (_, file, { supportsStaticESM }) =>
    JSON.stringify(compilerOptionsFor(file, supportsStaticESM)),

  process(code, file, { supportsStaticESM }) {
    loadCompiler();
    const json = compilerOptionsFor(file, supportsStaticESM);
    const { outputText, sourceMapText, diagnostics } = ts.transpileModule(code, {
      // Jest has chosen the format, and `.mts` or `.cts` would overrule it.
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
