// The entry `printbang/eslint`: one rule for each diagnostic, a processor, and a config with them
// all.
import type { ESLint, Linter, Rule } from "eslint";
import {
  DIAGNOSTIC_CODES,
  messageWithHelp,
  type DiagnosticCode,
  type Fix,
} from "../../transform/diagnostic.js";
import type { TS } from "../../transform/compiler.js";
import { analysisFor, analysisOf } from "./analysis.js";
import { withoutFalsePositives } from "./false-positives.js";

declare const BUILD_ID: string;

/** Converts a fix to a suggestion. `--fix` must not apply it, since it guesses the intent. */
function suggestion({ title, edits }: Fix): Rule.SuggestionReportDescriptor {
  return {
    desc: title,
    fix: (fixer) =>
      edits.map(({ start, end, newText }) => fixer.replaceTextRange([start, end], newText)),
  };
}

/** Returns the rule that reports the diagnostics with this `code`. */
function diagnosticRule(code: DiagnosticCode): Rule.RuleModule {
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

/** Marks `name` as used by `println!("{name}")`, for `no-unused-vars`. */
const formatUsesVars: Rule.RuleModule = {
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

/** The text of each file, kept from `preprocess` until `postprocess`. */
const texts = new Map<string, string>();

/** Leaves the text unchanged, and drops other rules' false reports, which a rule cannot see. */
const processor: Linter.Processor = {
  // A new version invalidates ESLint's cache.
  meta: { name: "printbang/macros", version: BUILD_ID },
  supportsAutofix: true,

  preprocess(text, filename) {
    // ESLint's positions do not count a byte-order mark.
    texts.set(filename, text.replace(/^\ufeff/, ""));
    return [text];
  },

  postprocess([messages = []], filename) {
    const text = texts.get(filename)!;
    texts.delete(filename);
    const source = messages.length > 0 ? analysisOf(text, filename).source : undefined;
    return source ? withoutFalsePositives(messages, source) : messages;
  },
};

// `invalid-encoding` has no rule, since ESLint decodes a file before any rule sees it.
const codes = DIAGNOSTIC_CODES.filter((code) => code !== "invalid-encoding");

const rules = {
  ...Object.fromEntries(codes.map((code) => [code, diagnosticRule(code)])),
  "format-uses-vars": formatUsesVars,
};

const recommended: Linter.Config = {
  name: "printbang/recommended",
  // With `files`, ESLint would also lint the sources that the rest of the config leaves out.
  ignores: ["**/*", "!**/*.{ts,mts,cts,tsx,js,mjs,cjs,jsx}"],
  processor,
  rules: Object.fromEntries(Object.keys(rules).map((name) => [`printbang/${name}`, "error"])),
};

interface Plugin extends Required<Pick<ESLint.Plugin, "meta" | "rules" | "processors">> {
  /** `recommended` turns on every rule, and the processor that drops false reports. */
  configs: { recommended: Linter.Config };
}

/**
 * The ESLint plugin. It reports mistakes in macros, and drops other rules' false reports on them.
 *
 * @example
 * ```js
 * // eslint.config.mjs
 * import printbang from "printbang/eslint";
 *
 * export default [printbang.configs.recommended];
 * ```
 */
const plugin: Plugin = {
  meta: { name: "printbang", version: BUILD_ID },
  rules,
  processors: { macros: processor },
  configs: { recommended },
};
recommended.plugins = { printbang: plugin };

export default plugin;
