import type { Rule } from "eslint";
import type { TS } from "../../transform/compiler.js";
import { analysisFor } from "./analysis.js";

export const formatUsesVars: Rule.RuleModule = {
  meta: {
    type: "problem",
    docs: { description: "Count a variable that a format string captures as used" },
    schema: [],
  },
  create: (context) => ({
    Program(): void {
      const captured = analysisFor(context).source?.scope.captured;
      if (!captured?.size) return;
      const starts = new Set(
        [...captured].map((each) => (each as TS.NamedDeclaration).name?.getStart()),
      );
      for (const variable of context.sourceCode.scopeManager.scopes.flatMap((s) => s.variables)) {
        // What `markVariableAsUsed` sets. That looks a name up, and could find another variable.
        if (variable.identifiers.some(({ range }) => starts.has(range?.[0]))) {
          Object.assign(variable, { eslintUsed: true });
        }
      }
    },
  }),
};
