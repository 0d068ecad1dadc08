// The rule that marks `name` as used by `println!("{name}")`, for `no-unused-vars`.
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
        // Sets the flag of `markVariableAsUsed` directly. That method looks a name up from one
        // scope, and could find another variable of the same name.
        if (variable.identifiers.some(({ range }) => starts.has(range?.[0]))) {
          Object.assign(variable, { eslintUsed: true });
        }
      }
    },
  }),
};
