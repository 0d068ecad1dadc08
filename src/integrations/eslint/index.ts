// The entry `printbang/eslint`: one rule for each diagnostic, a processor, and a config with them
// all.
import type { ESLint, Linter } from "eslint";
import { DIAGNOSTIC_CODES } from "../../transform/diagnostic.js";
import { diagnosticRule } from "./diagnostic-rule.js";
import { formatUsesVars } from "./format-uses-vars.js";
import { processor } from "./processor.js";

declare const BUILD_ID: string;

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
