// Sets up Vitest, Jest and Mocha. `node --test` has no config, so `scripts.ts` does that.
//
// A JSON config is edited only where the result is sure to run the same tests. For any other, the
// user is sent to the manual.
import { advisePlugin } from "./bundlers.js";
import { configArguments, runsOf } from "./command-line.js";
import { inline, isObject, listOf, type JsonFile } from "./json-file.js";
import { exists, findConfig, readText, type InitPlan } from "./plan.js";

const TESTING = "printbang/testing";
/** The first that is tested. Before 28, Jest cannot even find an entry in `exports`. */
const OLDEST_JEST = 29;

/** Where a runner's settings are: a whole JSON file, or a property of package.json. */
interface Settings {
  file: JsonFile;
  at: string[];
}

/** A test runner whose config may be JSON. */
interface Runner {
  name: string;
  usualConfig: RegExp;
  /** The config to create if it has none. Mocha has no such name, since a new config would hide one in a folder above. */
  newConfig?: string;
  /** Edits the settings so that macros are expanded. Returns false, with no edit, if it cannot be sure how. */
  setUp: (plan: InitPlan, settings: Settings) => boolean;
}

function adviseManual(plan: InitPlan, runner: string, ...configs: string[]): void {
  const ending = configs.length > 0 ? ", in:" : ".";
  plan.advise(`Set up ${runner} for macros as docs/testing.md shows${ending}`, ...configs);
}

function planVitest(plan: InitPlan): void {
  const own = plan.configsOf("vitest");
  // Vitest reads Vite's config unless there is a `vitest.config`.
  const hasDefault = own.some((file) => file.startsWith("vitest.config."));
  const vite = findConfig("vite.config", ["ts", "mts", "cts", "js", "mjs", "cjs"]);
  const files = vite && !hasDefault ? [vite, ...own] : own;
  if (files.length === 0) adviseManual(plan, "vitest");
  for (const file of files) {
    advisePlugin(plan, file, "vite");
    plan.adviseUnlessIn(file, TESTING, `test: { setupFiles: ["${TESTING}"] },`);
  }
}

/** The transformers to which `printbang/jest` is known to hand on. */
const TRANSFORMERS = ["ts-jest", "babel-jest", "@swc/jest"];

function hasBabelConfig(plan: InitPlan): boolean {
  const extensions = ["json", "js", "cjs", "mjs", "cts"];
  const file = findConfig("babel.config", extensions) ?? findConfig(".babelrc", extensions);
  return Boolean(file ?? plan.manifest.get("babel")) || exists(".babelrc");
}

function setUpJest(plan: InitPlan, { file, at }: Settings): boolean {
  const setting = (key: string): unknown => file.get(...at, key);
  const preset = setting("preset");
  const transform = setting("transform");
  const handOn = (pattern: string, transformer: string): void =>
    file.add([...at, "transform", pattern], ["printbang/jest", { transformer }]);
  const known = Object.entries(isObject(transform) ? transform : {}).filter(([, value]) =>
    TRANSFORMERS.includes(String(listOf(value)[0])),
  );
  if (setting("projects")) return false;
  if (known.length > 0) {
    for (const [pattern] of known)
      file.wrap([...at, "transform", pattern], '["printbang/jest", { "transformer": ', " }]");
  } else if (transform || setting("resolver")) return false;
  else if (preset === "ts-jest") handOn("^.+\\.tsx?$", "ts-jest");
  else if (preset) return false;
  else if (hasBabelConfig(plan)) handOn("\\.[jt]sx?$", "babel-jest");
  else file.add([...at, "preset"], "printbang");
  file.append([...at, "setupFilesAfterEnv"], TESTING);
  return true;
}

/** Whether an option of Mocha may load a compiler, or is one for Node, which `node-option` would hide. */
function concernsNode(option: string): boolean {
  if (/^(watch|inspect)/.test(option)) return false;
  const isNodes = process.allowedNodeEnvironmentFlags.has(option);
  return isNodes || ["n", "node-option", "nodeOption", "expose-gc"].includes(option);
}

function setUpMocha(plan: InitPlan, { file, at }: Settings): boolean {
  const flags = runsOf(plan.scripts, "mocha").flatMap(({ args }) =>
    args.flatMap(({ text }) => /^--?([\w-]+)/.exec(text)?.[1] ?? []),
  );
  if ([...Object.keys(file.get(...at) ?? {}), ...flags].some(concernsNode)) return false;
  file.append([...at, "node-option"], "import=printbang/register");
  file.append([...at, "require"], TESTING);
  return true;
}

const JEST: Runner = {
  name: "jest",
  usualConfig: /^jest\.config\.([cm]?[jt]s|json)$/,
  newConfig: "jest.config.json",
  setUp: setUpJest,
};

const MOCHA: Runner = {
  name: "mocha",
  usualConfig: /^\.mocharc\.([cm]?js|ya?ml|jsonc?)$/,
  setUp: setUpMocha,
};

function planRunner(plan: InitPlan, { name, usualConfig, newConfig, setUp }: Runner): void {
  const configs = new Set(plan.configsOf(name, usualConfig));
  if (isObject(plan.manifest.get(name))) configs.add("package.json");
  // A script may name a config that is not found from here, as after a `cd`.
  const namesConfig = configArguments(runsOf(plan.scripts, name)).length > 0;
  if (configs.size === 0 && newConfig && !namesConfig) configs.add(newConfig);
  if (configs.size === 0) adviseManual(plan, name);
  const isSetUp = (text: string): boolean => /\bprintbang(["']|\/(jest|register))/.test(text);
  for (const config of configs) {
    if (/\.jsonc?$/.test(config)) {
      const file = plan.json(config);
      const at = file === plan.manifest ? [name] : [];
      if (isSetUp(inline(file.get(...at) ?? {})) || setUp(plan, { file, at })) continue;
    } else if (isSetUp(readText(config))) continue;
    adviseManual(plan, name, config);
  }
}

export function planTestRunners(plan: InitPlan): void {
  if (plan.uses("vitest")) planVitest(plan);
  if (plan.uses("mocha")) planRunner(plan, MOCHA);
  if (!plan.uses("jest")) return;
  if ((plan.versionOf("jest") ?? Infinity) >= OLDEST_JEST) planRunner(plan, JEST);
  else
    plan.advise(
      `Jest was left as it is, since printbang/jest needs Jest ${OLDEST_JEST} or later. Upgrade it and its transformer, and run init again.`,
    );
}
