// Says which tsconfig holds a file, and what its `paths` make of a specifier. It works on plain data,
// so that the loader can do so from its cache, without loading TypeScript.
import { absolutePath, foldersInPackage, isRelative } from "./paths.js";

/** The options that other tools than TypeScript need, spelt as in a tsconfig. */
export interface WrittenOptions {
  module?: string;
  target?: string;
  jsx?: string;
  jsxFactory?: string;
  jsxFragmentFactory?: string;
  jsxImportSource?: string;
  allowImportingTsExtensions?: boolean;
  emitDecoratorMetadata?: boolean;
  experimentalDecorators?: boolean;
  rewriteRelativeImportExtensions?: boolean;
  useDefineForClassFields?: boolean;
  verbatimModuleSyntax?: boolean;
  plugins?: unknown[];
  types?: string[];
  typeRoots?: string[];
  paths?: Record<string, string[]>;
}

/** A tsconfig with all that it inherits, as JSON. Its paths are absolute. */
export interface ConfigData {
  path: string;
  written: WrittenOptions;
  baseUrl: string | undefined;
  /** The folder that the targets of `paths` are relative to. */
  pathsBase: string;
  /** The configs under `references`. */
  references: string[];
  /** The names under `files`. */
  files: string[];
  /** What `include` and `exclude` match, as regular expressions. */
  include: string | undefined;
  exclude: string | undefined;
  extensions: readonly string[];
  /** Why a config that it extends could not be read. */
  error: string | undefined;
}

/** Returns the config in a file, or undefined if there is no such file. */
type ConfigAt<Config> = (path: string) => Config | undefined;

const CONFIG_NAMES = ["tsconfig.json", "jsconfig.json"];

/** Whether `files` or `include` names `file`, which need not exist. */
export function lists(config: ConfigData, file: string): boolean {
  // A drive's letter comes in either case, and Windows ignores the case of the rest too.
  const flags = file.startsWith("/") ? "" : "i";
  const matches = (pattern: string | undefined): boolean =>
    pattern !== undefined && new RegExp(pattern, flags).test(file);
  const isFile = (each: string): boolean =>
    flags ? each.toLowerCase() === file.toLowerCase() : each === file;
  if (config.files.some(isFile)) return true;
  const hasExtension = config.extensions.some((extension) => file.endsWith(extension));
  return hasExtension && matches(config.include) && !matches(config.exclude);
}

/** Yields the configs at `paths`, and then those that they reference, at any depth. */
export function* withReferences<Config extends ConfigData>(
  paths: string[],
  configAt: ConfigAt<Config>,
): Generator<Config> {
  // The set grows during the loop, and visits each file once even if references form a cycle.
  const pending = new Set(paths);
  for (const path of pending) {
    const config = configAt(path);
    if (!config) continue;
    yield config;
    for (const reference of config.references) pending.add(reference);
  }
}

/** Yields each config that may hold `file`, the nearest first. */
export function* configsAbove<Config extends ConfigData>(
  file: string,
  configAt: ConfigAt<Config>,
): Generator<Config> {
  for (const folder of foldersInPackage(file))
    for (const name of CONFIG_NAMES) yield* withReferences([`${folder}/${name}`], configAt);
}

/**
 * Returns the config that holds `file`, as an editor picks it: the nearest that lists it, directly
 * or through `references`, or else the nearest whose sources import it, or else the nearest.
 */
export function selectConfig<Config extends ConfigData>(
  file: string,
  configAt: ConfigAt<Config>,
  imports?: (config: Config) => boolean,
): Config | undefined {
  const passed: Config[] = [];
  for (const config of configsAbove(file, configAt)) {
    if (lists(config, file)) return config;
    passed.push(config);
  }
  const importer = imports && passed.length > 1 ? passed.find(imports) : undefined;
  return importer ?? passed[0];
}

/** Returns the targets of the key of `paths` that matches best: an exact one, or the longest prefix. */
function targetsOf(specifier: string, paths: Record<string, string[]>): string[] | undefined {
  if (Object.hasOwn(paths, specifier)) return paths[specifier];
  let best: { prefix: string; targets: string[] } | undefined;
  for (const [key, targets] of Object.entries(paths)) {
    const [prefix = "", suffix] = key.split("*");
    if (suffix === undefined || (best && best.prefix.length >= prefix.length)) continue;
    const rest = specifier.slice(prefix.length);
    if (!specifier.startsWith(prefix) || !rest.endsWith(suffix)) continue;
    const star = rest.slice(0, rest.length - suffix.length);
    best = { prefix, targets: targets.map((target) => target.replace("*", () => star)) };
  }
  return best?.targets;
}

/** Returns the paths to which `paths` and `baseUrl` map a specifier. They may not exist. */
export function aliasesIn(config: ConfigData, specifier: string): string[] {
  if (isRelative(specifier)) return [];
  const targets = targetsOf(specifier, config.written.paths ?? {});
  if (targets) return targets.map((target) => absolutePath(config.pathsBase, target));
  return config.baseUrl === undefined ? [] : [absolutePath(config.baseUrl, specifier)];
}
