// Gives a project's tsconfig files the editor's plugin, and the global macros if it uses them.
import fs from "node:fs";
import path from "node:path";
import { compilerPath, withPnp } from "../../project/config-files.js";
import { diskFiles } from "../../project/disk-files.js";
import { TYPESCRIPT_FILE } from "../../project/source-file.js";
import { mayUseMacros } from "../../transform/prefilter.js";
import { readConfig } from "../../transform/project/parse-config.js";
import { lists, type ConfigData } from "../../transform/project/select-config.js";
import { isInside } from "../files.js";
import { isObject, listOf, type JsonFile } from "./json-file.js";
import { loadsPlugins } from "./package-manager.js";
import { exists, readText, type InitPlan } from "./plan.js";

export const PLUGIN = { name: "printbang/tsserver" };
const GLOBALS = "printbang/globals";
const ENV_FILE = "printbang-env.d.ts";
const ENV_TEXT = `// Declares the macros for files that do not import them.
/// <reference types="${GLOBALS}" />
`;

interface Tsconfig {
  file: JsonFile;
  /** The config as it is on disk, with all that it inherits. */
  resolved: ConfigData;
}

function open(plan: InitPlan, name: string): Tsconfig {
  const file = plan.json(name);
  // `readConfig` passes over syntax errors, so the project's own base configs are parsed here.
  const chain = new Set([file]);
  for (const each of chain) {
    for (const base of listOf(each.get("extends")).map(String)) {
      const found = path.join(path.dirname(each.name), base.replace(/(\.json)?$/, ".json"));
      if (base.startsWith(".") && exists(found)) chain.add(plan.json(found));
    }
  }
  const resolved = readConfig(compilerPath(name), withPnp(diskFiles))!;
  if (resolved.error !== undefined) throw file.errorAt(["extends"], resolved.error);
  return { file, resolved };
}

/** Returns the configs that an editor reads: tsconfig.json, and those in the folder that it references. */
function editorConfigs(plan: InitPlan): Tsconfig[] {
  const names = new Set(["tsconfig.json"]);
  const configs: Tsconfig[] = [];
  for (const name of names) {
    if (!exists(name) || !isInside(path.resolve(name), process.cwd())) continue;
    const config = open(plan, name);
    configs.push(config);
    for (const reference of config.resolved.references) names.add(path.relative(".", reference));
  }
  return configs;
}

function addPlugin({ file, resolved }: Tsconfig): void {
  const isSolution = resolved.files.length === 0 && resolved.include === undefined;
  const plugins = listOf(resolved.written.plugins);
  if (isSolution || plugins.some((each) => isObject(each) && each["name"] === PLUGIN.name)) return;
  const at = ["compilerOptions", "plugins"];
  // A config's own list hides the inherited one, so a new list repeats that.
  if (file.get(...at) === undefined) file.add(at, [...plugins, PLUGIN]);
  else file.append(at, PLUGIN);
}

/** Returns the sources that call a macro without importing it. */
async function usersOfGlobals(sources: string[]): Promise<string[]> {
  const users: string[] = [];
  for (const name of sources) {
    if (!TYPESCRIPT_FILE.test(name) || !mayUseMacros(readText(name))) continue;
    // Loaded late, since most projects have no macro yet.
    const { checkFile } = await import("../source.js");
    const count = async (globals: boolean): Promise<number> =>
      (await checkFile(name, { globals })).source?.calls.length ?? 0;
    if ((await count(true)) > (await count(false))) users.push(name);
  }
  return users;
}

/** Declares the global macros, if one of their `users` belongs to this config. */
function addGlobals(plan: InitPlan, config: Tsconfig, users: string[], sources: string[]): void {
  const { file, resolved } = config;
  const includes = (name: string): boolean => lists(resolved, compilerPath(name));
  const user = users.find(includes);
  const reference = new RegExp(`(reference types=|import )["']${GLOBALS}`);
  const isDeclared = (): boolean =>
    listOf(resolved.written.types).some((each) => String(each).startsWith(GLOBALS)) ||
    sources.some((name) => includes(name) && reference.test(readText(name)));
  if (!user || isDeclared()) return;
  // With `typeRoots`, an item of `types` is not looked for in node_modules.
  if (Array.isArray(file.get("compilerOptions", "types")) && !resolved.written.typeRoots) {
    file.append(["compilerOptions", "types"], GLOBALS);
    return;
  }
  // A new `types` would hide the packages that are inherited, or included automatically.
  const parts = user.split("/");
  const place = parts
    .map((_, depth) => [...parts.slice(0, depth), ENV_FILE].join("/"))
    .find((name) => includes(name) && !exists(name));
  if (place) plan.create(place, ENV_TEXT);
  else plan.advise(`Import the macros in ${user}, or start it with:`, ENV_TEXT.split("\n")[1]!);
}

export async function planTsconfigs(plan: InitPlan, sources: string[]): Promise<void> {
  const configs = editorConfigs(plan);
  if (loadsPlugins(plan)) configs.forEach(addPlugin);
  // Globals can clash with a project's own names, so only a project that needs them gets them.
  const users = await usersOfGlobals(sources);
  if (users.length === 0) return;
  const others = fs.readdirSync(".").filter((name) => /^tsconfig\..+\.json$/.test(name));
  for (const config of [...configs, ...others.map((name) => open(plan, name))])
    addGlobals(plan, config, users, sources);
}
