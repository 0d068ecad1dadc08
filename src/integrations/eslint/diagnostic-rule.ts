// Turns the transform's diagnostics into ESLint rules.
import type { Rule } from "eslint";
import { messageWithHelp, type DiagnosticCode, type Fix } from "../../transform/diagnostic.js";
import { analysisFor } from "./analysis.js";

/** Converts a fix to a suggestion. `--fix` must not apply it, since it guesses the intent. */
function suggestion({ title, edits }: Fix): Rule.SuggestionReportDescriptor {
  return {
    desc: title,
    fix: (fixer) =>
      edits.map(({ start, end, newText }) => fixer.replaceTextRange([start, end], newText)),
  };
}

/** Returns the rule that reports the diagnostics with this `code`. */
export function diagnosticRule(code: DiagnosticCode): Rule.RuleModule {
  return {
    meta: {
      type: "problem",
      docs: { description: `Report printbang's ${code} diagnostic` },
      hasSuggestions: true,
      schema: [],
    },
    create: (context) => ({
      Program(): void {
        const at = (offset: number): { line: number; column: number } =>
          context.sourceCode.getLocFromIndex(Math.min(offset, context.sourceCode.text.length));
        for (const diagnostic of analysisFor(context).diagnostics) {
          if (diagnostic.code !== code) continue;
          context.report({
            loc: { start: at(diagnostic.start), end: at(diagnostic.end) },
            message: messageWithHelp(diagnostic),
            suggest: diagnostic.fix ? [suggestion(diagnostic.fix)] : [],
          });
        }
      },
    }),
  };
}
