import { loadCompiler } from "../../transform/compiler.js";
import { DIAGNOSTIC_CODES, messageWithHelp, type Diagnostic } from "../../transform/diagnostic.js";
import type { PluginContext } from "./plugin.js";
import { toChanges, toSpan } from "./spans.js";

/** TypeScript wants numbers. Ours start far above its own. */
const FIRST_CODE = 238_180;

function numberOf({ code }: Pick<Diagnostic, "code">): number {
  return FIRST_CODE + DIAGNOSTIC_CODES.indexOf(code);
}

export function addDiagnostics(context: PluginContext): void {
  context.decorate("getSemanticDiagnostics", (own, file) => [
    ...own,
    ...context
      .documentOf(file)
      .diagnostics()
      .map((diagnostic) => {
        const { severity } = diagnostic;
        return {
          ...toSpan(diagnostic),
          file: context.sourceFileOf(file),
          source: "printbang",
          code: numberOf(diagnostic),
          category: loadCompiler().DiagnosticCategory[severity === "error" ? "Error" : "Warning"],
          messageText: messageWithHelp(diagnostic),
        };
      }),
  ]);
  context.decorate("getSupportedCodeFixes", (own) => [
    ...own,
    ...DIAGNOSTIC_CODES.map((code) => String(numberOf({ code }))),
  ]);
  context.decorate("getCodeFixesAtPosition", (own, file, start, end) => [
    ...own,
    ...context
      .documentOf(file)
      .fixable({ start, end })
      .map(({ fix }) => ({
        fixName: "printbang",
        description: fix!.title,
        changes: toChanges(file, fix!.edits),
      })),
  ]);
}
