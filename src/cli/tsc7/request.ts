// Reads tsc's command line: which projects to build, in what order, and how.
import fs from "node:fs";
import path from "node:path";
import { compilerPath, findUp } from "../../project/config-files.js";
import { diskFiles } from "../../project/disk-files.js";
import { isFile } from "../files.js";
import type { NativeConfig, Session } from "./api.js";
import { ERROR_CATEGORY } from "./diagnostics.js";

/** With one of these, tsc compiles nothing, and so can run as it is. */
const COMPILES_NOTHING = ["help", "all", "version", "init", "showConfig", "listFilesOnly"];
/** The switches of `--build` alone, which the API does not parse, by each of their names. */
const BUILD_SWITCHES: Record<string, RegExp> = {
  build: /^--?b(?:uild)?$/i,
  verbose: /^--?v(?:erbose)?$/i,
  force: /^--?f(?:orce)?$/i,
  dry: /^--?d(?:ry)?$/i,
  clean: /^--?clean$/i,
  stopBuildOnErrors: /^--?stopBuildOnErrors$/i,
};
/** The options that change which files `include` finds. */
const SELECTING = ["allowJs", "checkJs", "resolveJsonModule", "outDir", "declarationDir"];
/** An argument in a response file, with or without quotes. */
const RESPONSE_ARGUMENT = /"([^"]*)"|\S+/g;
const FILE_NOT_FOUND = 6053;

export interface BuildRequest {
  /** The options of the command line, which override those of each config. */
  options: NativeConfig["options"];
  /** Under `--build`, the switches that are on. */
  build: Set<string> | undefined;
  /** Each comes after those that it references. */
  projects: NativeConfig[];
}

/** Returns the config that a project's path means, spelled as TypeScript spells it. */
export function configFileAt(given: string): string {
  return compilerPath(isFile(given) ? given : path.join(given, "tsconfig.json"));
}

/** Replaces each `@file` with its arguments. One that is missing is left for tsc to report. */
function withResponseFiles(args: string[], above: string[] = []): string[] {
  return args.flatMap((arg) => {
    const text = arg.startsWith("@") ? diskFiles.readFile(arg.slice(1)) : undefined;
    if (text === undefined) return arg;
    if (above.includes(arg)) return [];
    const inner = [...text.matchAll(RESPONSE_ARGUMENT)].map(([bare, quoted]) => quoted ?? bare);
    return withResponseFiles(inner, [...above, arg]);
  });
}

/** Takes the flags of `--build` alone out of a command line. `build` is undefined without that flag. */
export function splitBuildFlags(given: string[]): Pick<BuildRequest, "build"> & { rest: string[] } {
  if (!BUILD_SWITCHES["build"]!.test(given[0] ?? "")) return { build: undefined, rest: given };
  const args = withResponseFiles(given);
  const build = new Set<string>();
  const rest: string[] = [];
  for (let at = 0; at < args.length; at++) {
    const name = Object.keys(BUILD_SWITCHES).find((each) => BUILD_SWITCHES[each]!.test(args[at]!));
    if (name) {
      const value = /^(?:true|false|null)$/.test(args[at + 1] ?? "") ? args[++at] : "true";
      if (value === "true") build.add(name);
    } else if (/^--?builders$/i.test(args[at]!)) at++;
    else rest.push(args[at]!);
  }
  return { build, rest };
}

/** Reads a config, with the options of the command line over its own. */
async function readConfig(
  file: string,
  line: NativeConfig,
  session: Session,
): Promise<NativeConfig> {
  if (!fs.existsSync(file)) {
    const text = `File '${file}' not found.`;
    const error = { pos: 0, end: 0, code: FILE_NOT_FOUND, category: ERROR_CATEGORY, text };
    return { fileNames: [], options: { configFilePath: file }, errors: [error] };
  }
  const [config, { config: json, error }] = await Promise.all([
    session.parseConfigFile(file),
    session.readConfigFile(file),
  ]);
  const options = { ...config.options, ...line.options };
  delete options.project;
  for (const [name, value] of Object.entries(line.raw ?? {}))
    if (value === null) delete options[name];
  // The parsed config leaves out errors in its syntax.
  if (error) config.errors.push(error);
  if (!SELECTING.some((name) => options[name] !== config.options[name]))
    return { ...config, options };
  const selecting = Object.fromEntries(SELECTING.map((name) => [name, options[name] ?? null]));
  const { fileNames, errors } = await session.parseJsonConfigFileContent(
    { ...json, compilerOptions: { ...json?.compilerOptions, ...selecting } },
    { configFileName: file },
  );
  const stillThere = config.errors.filter(
    (each) => each === error || errors.some(({ code }) => code === each.code),
  );
  return { ...config, fileNames, options, errors: stillThere };
}

/** Returns undefined for a cycle that no reference declares as `circular`. */
async function inBuildOrder(
  roots: string[],
  read: (file: string) => Promise<NativeConfig>,
): Promise<NativeConfig[] | undefined> {
  const done = new Map<string, NativeConfig>();
  let hasCycle = false;
  const visit = async (file: string, above: string[], mayCycle: boolean): Promise<void> => {
    if (done.has(file)) return;
    if (above.includes(file)) {
      hasCycle ||= !mayCycle;
      return;
    }
    const config = await read(file);
    for (const { path, circular = false } of config.projectReferences ?? [])
      await visit(configFileAt(path), [...above, file], mayCycle || circular);
    done.set(file, config);
  };
  for (const root of roots) await visit(configFileAt(root), [], false);
  return hasCycle ? undefined : [...done.values()];
}

/** Returns undefined if tsc would compile nothing: it then prints help, or an error in its usage. */
export async function requestOf(
  args: string[],
  session: Session,
): Promise<BuildRequest | undefined> {
  const { build, rest } = splitBuildFlags(args);
  const line = await session.parseCommandLine(rest);
  const { options, fileNames } = line;
  if (line.errors.length > 0 || COMPILES_NOTHING.some((name) => options[name])) return undefined;
  const read = (file: string): Promise<NativeConfig> => readConfig(file, line, session);
  if (build) {
    if (build.has("dry") || build.has("clean")) return undefined;
    const projects = await inBuildOrder(fileNames.length > 0 ? fileNames : ["."], read);
    return projects && { options, build, projects };
  }
  const { project } = options;
  const file =
    project === undefined ? findUp(process.cwd(), "tsconfig.json") : configFileAt(project);
  if (fileNames.length > 0)
    return project === undefined && (!file || options["ignoreConfig"])
      ? { options, build, projects: [line] }
      : undefined;
  return file && fs.existsSync(file) ? { options, build, projects: [await read(file)] } : undefined;
}
