// Tells which lines a bundler's config needs. Those configs are code, so `init` does not edit them.
import fs from "node:fs";
import { configArgument, runsOf } from "./command-line.js";
import { exists, findConfig, readText, type Plan } from "./plan.js";

interface Bundler {
  name: string;
  /** The entry of printbang that has its plugin. */
  entry: string;
  /** The config's name without its extension, if not `NAME.config`. */
  config?: string;
  setting?: string;
}

const BUNDLERS: Bundler[] = [
  { name: "vite", entry: "vite" },
  { name: "rollup", entry: "rollup" },
  { name: "rolldown", entry: "rolldown" },
  { name: "webpack", entry: "webpack" },
  { name: "rspack", entry: "rspack" },
  { name: "tsup", entry: "esbuild", setting: "esbuildPlugins: [printbang()]," },
  { name: "tsdown", entry: "rolldown" },
  {
    name: "unbuild",
    entry: "rollup",
    config: "build.config",
    setting:
      'hooks: { "rollup:options": (_, options) => void options.plugins.unshift(printbang()) },\n' +
      'rollup: { inlineDependencies: ["printbang"] },',
  },
];

const PLUGINS = "plugins: [printbang()],";

/** Returns the line with which the config `file` loads an entry of printbang. */
export function importLine(file: string, entry: string): string {
  const isCommonJs = exists(file) && readText(file).includes("module.exports");
  return isCommonJs
    ? `const printbang = require("printbang/${entry}");`
    : `import printbang from "printbang/${entry}";`;
}

/** Asks for a plugin in the config `file`, unless it is there. */
export function advisePlugin(plan: Plan, file: string, entry: string, setting = PLUGINS): void {
  plan.adviseUnlessIn(file, `printbang/${entry}`, importLine(file, entry), ...setting.split("\n"));
}

/** Returns the files that the scripts name, among which a build script would be. */
function scriptFiles(plan: Plan): string[] {
  const words = plan.scripts.flatMap(([, line]) => line.split(/[\s"']+/));
  return [...new Set(words)].filter(
    (word) => /\.[cm]?[jt]s$/.test(word) && fs.existsSync(word) && fs.statSync(word).isFile(),
  );
}

/** esbuild and Bun have no config file: a plugin goes in the script that calls their API. */
function planApiBuilds(plan: Plan): void {
  const { scripts } = plan;
  for (const file of scriptFiles(plan)) {
    const code = readText(file);
    if (/(from |require\()["']esbuild["']/.test(code)) advisePlugin(plan, file, "esbuild");
    if (/Bun\.build\(|\bbuild\b.* from ["']bun["']/.test(code)) advisePlugin(plan, file, "bun");
  }
  const bun = runsOf(scripts, "bun").map(({ args }) => args.map(({ text }) => text));
  const adviseApi = (entry: string, command: string): void =>
    plan.advise(
      `The command \`${command}\` takes no plugin. Call build() from a script (docs/build-tools.md), with:`,
      `import printbang from "printbang/${entry}";`,
      PLUGINS,
    );
  if (runsOf(scripts, "esbuild").length > 0) adviseApi("esbuild", "esbuild");
  if (bun.some((args) => args[0] === "build")) adviseApi("bun", "bun build");

  const runsSources = (args: string[]): boolean =>
    args[0] !== "build" &&
    !args.includes("--preload") &&
    (args[0] === "test" || args.some((word) => /\.tsx?$/.test(word)));
  if (bun.some(runsSources) && !exists("bun.preload.js"))
    plan.advise(
      "Save this as bun.preload.js, and give Bun `--preload ./bun.preload.js`:",
      'import { plugin } from "bun";',
      'import printbang from "printbang/bun";',
      "plugin(printbang());",
    );
}

export function planBundlers(plan: Plan): void {
  for (const { name, entry, config = `${name}.config`, setting } of BUNDLERS) {
    const runs = runsOf(plan.scripts, name);
    const file = configArgument(runs) ?? findConfig(config);
    // Other tools also have a `build.config`.
    const isItsOwn = config.startsWith(name) || plan.dependsOn(name);
    if (runs.length > 0 || (file && isItsOwn))
      advisePlugin(plan, file ?? `${config}.mjs`, entry, setting);
    if (file && exists(file) && /\bonlyBundle\b(?![^]*["']printbang["'])/.test(readText(file)))
      plan.advise(
        `Add "printbang" to deps.onlyBundle in ${file}, so that it may bundle the runtime.`,
      );
  }
  planApiBuilds(plan);
}
