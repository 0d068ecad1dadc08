// Keeps ESLint, Biome and oxlint from reporting macros, and from "fixing" them.
import { importLine } from "./bundlers.js";
import { inline, isObject, listOf, type JsonFile } from "./json-file.js";
import { findConfig, type InitPlan } from "./plan.js";

const BIOME_RULES = [
  ["style", "noNonNullAssertion"],
  ["correctness", "noUnusedFunctionParameters"],
  ["correctness", "noUnusedImports"],
  ["correctness", "noUnusedVariables"],
].map((rule) => ["linter", "rules", ...rule]);

const OXLINT_RULES = [
  "no-unused-vars",
  "no-useless-assignment",
  "typescript/no-duplicate-type-constituents",
  "typescript/no-non-null-assertion",
  "typescript/no-unnecessary-template-expression",
  "typescript/no-unnecessary-type-assertion",
  "unicorn/prefer-optional-catch-binding",
];

function isOff(setting: unknown): boolean {
  const level = isObject(setting) ? setting["level"] : listOf(setting)[0];
  return level === "off" || level === "allow" || level === 0;
}

/** Turns off the rules that the config does not name. One that the user chose is theirs to change. */
function turnOff(plan: InitPlan, file: JsonFile, rules: string[][]): void {
  const chosen: string[] = [];
  for (const rule of rules) {
    // A whole group may have one level, as in `"style": "warn"`.
    const group = file.get(...rule.slice(0, -1));
    const setting = typeof group === "string" ? group : file.get(...rule);
    if (setting === undefined) file.add(rule, "off");
    else if (!isOff(setting)) chosen.push(`${inline(rule.at(-1))}: "off"`);
  }
  if (chosen.length > 0)
    plan.advise(`${file.name} turns on rules whose fixes can break a macro. Set:`, ...chosen);
}

function planBiome(plan: InitPlan, file: JsonFile): void {
  if (file.get("linter", "enabled") !== false) turnOff(plan, file, BIOME_RULES);
}

function planOxlint(plan: InitPlan, file: JsonFile): void {
  // A rule has several names, such as `no-unused-vars` and `eslint/no-unused-vars`.
  const named = Object.keys(file.get("rules") ?? {});
  const bare = (rule: string): string => rule.replace(/.*\//, "");
  const pathOf = (rule: string): string[] => [
    "rules",
    named.find((each) => bare(each) === bare(rule)) ?? rule,
  ];
  // This rule only needs an option, so it keeps the level of its category.
  const level = file.get("categories", "correctness") ?? "warn";
  file.add(pathOf("no-unused-expressions"), [level, { allowTaggedTemplates: true }]);
  turnOff(plan, file, OXLINT_RULES.map(pathOf));
}

function planEslint(plan: InitPlan): void {
  const config = findConfig("eslint.config", ["js", "mjs", "cjs", "ts", "mts", "cts"]);
  if (config) {
    const preset = "printbang.configs.recommended,";
    plan.adviseUnlessIn(config, "printbang/eslint", importLine(config, "eslint"), preset);
  } else if (plan.uses("eslint"))
    plan.advise("ESLint misreads macros until it is set up as docs/linting.md shows.");
}

export function planLinters(plan: InitPlan): void {
  planEslint(plan);
  for (const [name, base, planRules] of [
    ["@biomejs/biome", "biome", planBiome],
    ["oxlint", ".oxlintrc", planOxlint],
  ] as const) {
    const config = findConfig(base, ["json", "jsonc"]);
    if (config) planRules(plan, plan.json(config));
    else if (plan.dependsOn(name))
      plan.advise(`${name} misreads macros until it is set up as docs/linting.md shows.`);
  }
}
