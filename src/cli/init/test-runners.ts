// Sets up Vitest, Jest, Mocha and `bun test`. `node --test` has no config, so `scripts.ts` does that.
import { loadWithCodeCache } from "../../project/code-cache.js";
import { loadCompiler, ts, walk, type TS } from "../../transform/compiler.js";
import { advisePlugin } from "./bundlers.js";
import { configArgument, runsOf } from "./command-line.js";
import { inline, isObject, listOf, type JsonFile } from "./json-file.js";
import { exists, findConfig, readText, type Plan } from "./plan.js";
import { OTHER_LOADER } from "./scripts.js";

const TESTING = "printbang/testing";
/** The first that is tested. Before 28, Jest cannot even find an entry in `exports`. */
const OLDEST_JEST = 29;
const JSON_NAME = /\.jsonc?$/;

/** Where a runner's settings are: a whole JSON file, or a property of package.json. */
interface Settings {
  file: JsonFile;
  at: string[];
}

function uses(plan: Plan, runner: string): boolean {
  return plan.dependsOn(runner) || runsOf(plan.scripts, runner).length > 0;
}

/** Opens the JSON `config`, or else the `runner`'s part of package.json, or else a `fresh` file. */
function settingsOf(
  plan: Plan,
  runner: string,
  config: string | undefined,
  fresh: string,
): Settings {
  const isInManifest = config ? config === "package.json" : isObject(plan.manifest.get(runner));
  return isInManifest
    ? { file: plan.manifest, at: [runner] }
    : { file: plan.json(config ?? fresh), at: [] };
}

function planVitest(plan: Plan): void {
  const own = configArgument(runsOf(plan.scripts, "vitest")) ?? findConfig("vitest.config");
  const file = own ?? findConfig("vite.config");
  if (!file) {
    return plan.advise(
      "Create vitest.config.mjs with:",
      'import printbang from "printbang/vite";',
      `export default { plugins: [printbang()], test: { setupFiles: ["${TESTING}"] } };`,
    );
  }
  // Vite's own config gets its plugin as a bundler's.
  if (!file.startsWith("vite.config")) advisePlugin(plan, file, "vite");
  plan.adviseUnlessIn(file, TESTING, `test: { setupFiles: ["${TESTING}"] },`);
}

/** The transformers to which `printbang/jest` is known to hand on, and the files that each takes. */
const TRANSFORMERS = new Map([
  ["ts-jest", "^.+\\.tsx?$"],
  ["babel-jest", "\\.[jt]sx?$"],
  ["@swc/jest", "\\.[jt]sx?$"],
]);

/** Matches a config with one of ts-jest's presets for ES modules, whose option ours would hide. */
const ESM_PRESET = /ts-jest\/presets\/[\w-]+-esm|create\w+EsmPreset/;

function handingOnTo(transformer: unknown): unknown {
  return ["printbang/jest", { transformer }];
}

function transformLine(name: string, config: string): string {
  const transformer = ESM_PRESET.test(config) ? [name, { useESM: true }] : name;
  return `transform: ${inline({ [TRANSFORMERS.get(name)!]: handingOnTo(transformer) })},`;
}

/** The entries of a `transform` that is written as code, each with its pattern and its options, handed on from ours. */
function transformEntries(code: string): string[] {
  const entries: string[] = [];
  walk(
    loadCompiler(loadWithCodeCache).createSourceFile(
      "config.ts",
      code,
      ts.ScriptTarget.Latest,
      true,
    ),
    (node) => {
      if (
        !ts.isPropertyAssignment(node) ||
        (node.parent.parent as TS.NamedDeclaration).name?.getText().replace(/["']/g, "") !==
          "transform"
      )
        return;
      const value = node.initializer.getText().replace(/\r?\n/g, "\n  ");
      if ([...TRANSFORMERS.keys()].some((name) => value.includes(name)))
        entries.push(`${node.name.getText()}: ["printbang/jest", { transformer: ${value} }],`);
    },
  );
  return entries;
}

function hasBabelConfig(plan: Plan): boolean {
  const extensions = ["json", "js", "cjs", "mjs", "cts"];
  const file = findConfig("babel.config", extensions) ?? findConfig(".babelrc", extensions);
  return Boolean(file ?? plan.manifest.get("babel")) || exists(".babelrc");
}

function planJestTransform(plan: Plan, { file, at }: Settings): void {
  const [preset, transform] = [file.get(...at, "preset"), file.get(...at, "transform")];
  const entries = Object.entries(isObject(transform) ? transform : {});
  const nameOf = (value: unknown): string => String(listOf(value)[0]);
  const known = entries.filter(([, value]) => TRANSFORMERS.has(nameOf(value)));
  for (const [pattern] of known)
    file.wrap([...at, "transform", pattern], '["printbang/jest", { "transformer": ', " }]");
  if (preset === "printbang" || inline(file.get(...at, "transform") ?? "").includes("printbang/"))
    return;

  const isPlain = preset === undefined && transform === undefined;
  const implied = preset === "ts-jest" ? preset : isPlain && hasBabelConfig(plan) && "babel-jest";
  if (implied) file.add([...at, "transform", TRANSFORMERS.get(implied)!], handingOnTo(implied));
  else if (isPlain && !file.get(...at, "resolver")) file.add([...at, "preset"], "printbang");
  else
    plan.advise(
      `In ${file.name}, put printbang/jest before Jest's transformer (docs/testing.md), as in:`,
      transformLine("ts-jest", file.text),
    );
}

function planJest(plan: Plan): void {
  if ((plan.versionOf("jest") ?? Infinity) < OLDEST_JEST)
    return plan.advise(
      `Jest was left as it is, since printbang/jest needs Jest ${OLDEST_JEST} or later. Upgrade it and its transformer, and run init again.`,
    );
  const config =
    configArgument(runsOf(plan.scripts, "jest")) ??
    findConfig("jest.config") ??
    findConfig("jest.config", ["json"]);
  const setup = `setupFilesAfterEnv: ["${TESTING}"],`;
  if (config && !JSON_NAME.test(config)) {
    const code = exists(config) ? readText(config) : "";
    const transformer =
      [...TRANSFORMERS.keys()].find((name) => code.includes(name)) ??
      (hasBabelConfig(plan) ? "babel-jest" : undefined);
    const entries = code.includes("printbang/jest") ? [] : transformEntries(code);
    if (entries.length > 0)
      plan.advise(
        `In the transform of ${config}, replace the entries of these patterns:`,
        ...entries,
      );
    else if (transformer)
      plan.adviseUnlessIn(config, "printbang/jest", transformLine(transformer, code));
    else if (!/["']printbang(\/jest)?["']/.test(code))
      plan.advise(`Add to ${config}:`, 'preset: "printbang",');
    plan.adviseUnlessIn(config, TESTING, setup);
    return;
  }
  const settings = settingsOf(plan, "jest", config, "jest.config.json");
  const { file, at } = settings;
  if (file.get(...at, "projects")) {
    if (!file.text.includes(TESTING))
      plan.advise(`Set up each of the projects in ${file.name} as docs/testing.md says.`);
    return;
  }
  planJestTransform(plan, settings);
  file.append([...at, "setupFilesAfterEnv"], TESTING);
}

/** Whether Mocha passes this option to Node. It stops doing so once `node-option` is set. */
function isNodeOption(name: string): boolean {
  const isMochas = /^(require|watch|inspect)/.test(name);
  return (
    !isMochas && (process.allowedNodeEnvironmentFlags.has(`--${name}`) || name === "expose-gc")
  );
}

function planMocha(plan: Plan): void {
  const register = "import=printbang/register";
  const runs = runsOf(plan.scripts, "mocha");
  const config =
    configArgument(runs) ??
    findConfig(".mocharc", ["cjs", "js", "mjs", "yaml", "yml", "jsonc", "json"]);
  if (config && !JSON_NAME.test(config)) {
    const comma = /\.ya?ml$/.test(config) ? "" : ",";
    plan.adviseUnlessIn(config, "printbang/register", `"node-option": ["${register}"]${comma}`);
    plan.adviseUnlessIn(config, TESTING, `require: ["${TESTING}"]${comma}`);
    return;
  }
  const { file, at } = settingsOf(plan, "mocha", config, ".mocharc.json");
  const options = file.get(...at) as Record<string, unknown>;
  const words = runs.flatMap(({ args }) => args.map(({ text }) => text));
  const values = Object.entries(options)
    .filter(([key]) => !key.startsWith("extension"))
    .flatMap(([, value]) => listOf(value).map(String))
    .concat(words.filter((_, index) => !words[index - 1]?.startsWith("--extension")));
  const flags = words.flatMap((word) => /^--([\w-]+)/.exec(word)?.[1] ?? []);
  const obstacle =
    values.find((value) => OTHER_LOADER.test(value)) ??
    [...Object.keys(options), ...flags].find(isNodeOption);
  if (!values.some((value) => value.endsWith("printbang/register"))) {
    if (!obstacle) file.append([...at, "node-option"], register);
    else
      plan.advise(
        OTHER_LOADER.test(obstacle)
          ? `Mocha loads ${obstacle}, which does not expand macros. Remove it, and add to ${file.name}:`
          : `Add to ${file.name}, and move Node's option ${obstacle} into the same list:`,
        `"node-option": ["${register}"]`,
      );
  }
  file.append([...at, "require"], TESTING);
}

function planBunTest(plan: Plan): void {
  if (exists("bunfig.toml") && readText("bunfig.toml").includes(TESTING)) return;
  const lacksIt = runsOf(plan.scripts, "bun").some(
    ({ args }) => args[0]?.text === "test" && !args.some(({ text }) => text.endsWith(TESTING)),
  );
  if (lacksIt)
    plan.advise(`For tests that spy on console, give \`bun test\` \`--preload ${TESTING}\`.`);
}

export function planTestRunners(plan: Plan): void {
  if (uses(plan, "vitest")) planVitest(plan);
  if (uses(plan, "jest")) planJest(plan);
  if (uses(plan, "mocha")) planMocha(plan);
  planBunTest(plan);
}
