// Tells which lines a bundler's config needs. Those configs are code, so `init` does not edit them.
import { runsOf } from "./command-line.js";
import { readText, type InitPlan } from "./plan.js";

interface Bundler {
  name: string;
  /** The entry of printbang that has its plugin. */
  entry: string;
  setting?: string;
}

const BUNDLERS: Bundler[] = [
  { name: "vite", entry: "vite" },
  { name: "rollup", entry: "rollup" },
  { name: "rolldown", entry: "rolldown" },
  { name: "webpack", entry: "webpack" },
  { name: "rspack", entry: "rspack" },
  { name: "tsup", entry: "esbuild", setting: "esbuildPlugins: [printbang(), /* any others */]," },
  { name: "tsdown", entry: "rolldown" },
];

const PLUGINS = "plugins: [printbang(), /* any others */],";

/** Returns the line with which the config `file` loads an entry of printbang. */
export function importLine(file: string, entry: string): string {
  const isModule = /^\s*(import|export)\s/m.test(readText(file));
  return isModule
    ? `import printbang from "printbang/${entry}";`
    : `const printbang = require("printbang/${entry}");`;
}

/** Asks for a plugin in the config `file`, unless it is there. */
export function advisePlugin(plan: InitPlan, file: string, entry: string, setting = PLUGINS): void {
  plan.adviseUnlessIn(file, `printbang/${entry}`, importLine(file, entry), setting);
}

export function planBundlers(plan: InitPlan): void {
  for (const { name, entry, setting } of BUNDLERS) {
    const files = plan.configsOf(name);
    for (const file of files) advisePlugin(plan, file, entry, setting);
    if (files.length === 0 && runsOf(plan.scripts, name).length > 0)
      plan.advise(`If ${name} compiles your sources, it needs a plugin (docs/build-tools.md).`);
  }
}
