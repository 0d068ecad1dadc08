// Picks the tsconfig.json that governs a source, and reads its options and path aliases.
import fs from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import path from "node:path";
import type * as GetTsconfig from "get-tsconfig";
import { findUp, foldersAbove, readConfig } from "./config-files.js";

interface Config {
  options: GetTsconfig.TsConfigJson.CompilerOptions;
  references: string[];
  aliases: ((specifier: string) => string[]) | null;
  includes(file: string): boolean;
}

const require = createRequire(import.meta.url);
const parsed = new Map<string, GetTsconfig.TsConfigJsonResolved>();
const tsconfigs = new Map<string, Config>();

/** Loads get-tsconfig on first use, since a project with no tsconfig.json never needs it. */
function getTsconfig(): typeof GetTsconfig {
  return require("get-tsconfig") as typeof GetTsconfig;
}

/** Parses a config and those that it extends, once. */
function parse(file: string): GetTsconfig.TsConfigJsonResolved {
  if (!parsed.has(file)) parsed.set(file, getTsconfig().parseTsconfig(file));
  return parsed.get(file)!;
}

/** Returns the config in `file`, and throws a `SourceError` if it is invalid. */
function configAt(file: string): Config {
  if (!tsconfigs.has(file)) {
    const { createFilesMatcher, createPathsMatcher } = getTsconfig();
    tsconfigs.set(
      file,
      readConfig(file, () => {
        const found = { path: file, config: parse(file) };
        const references = (found.config.references ?? [])
          .map((each) => path.resolve(path.dirname(file), each.path))
          .map((each) => (each.endsWith(".json") ? each : path.join(each, "tsconfig.json")));
        let matcher: GetTsconfig.FileMatcher | undefined;
        return {
          options: found.config.compilerOptions ?? {},
          references,
          aliases: createPathsMatcher(found),
          includes: (source) => (matcher ??= createFilesMatcher(found))(source) !== undefined,
        };
      }),
    );
  }
  return tsconfigs.get(file)!;
}

/**
 * How {@link selectConfig} reads configs. The loader parses them with get-tsconfig, which is quick
 * to load. Type checks need TypeScript's own parser.
 */
export interface ConfigReader<Parsed> {
  /** Returns undefined if there is no such file, and otherwise the same object each time. */
  read(configFile: string): Parsed | undefined;
  /** Returns the paths of the configs under `references`. */
  references(config: Parsed): string[];
  includes(config: Parsed, source: string): boolean;
}

/**
 * Returns the config that owns `source`, as an editor picks it: the first of `candidates` that
 * includes it, or a config that one references. If none does, returns the first that exists.
 */
export function selectConfig<Parsed>(
  source: string,
  candidates: string[],
  reader: ConfigReader<Parsed>,
): Parsed | undefined {
  let nearest: Parsed | undefined;
  for (const candidate of candidates) {
    // The set grows during the loop, and visits each file once even if references form a cycle.
    const files = new Set([candidate]);
    for (const file of files) {
      const config = reader.read(file);
      if (!config) continue;
      if (reader.includes(config, source)) return config;
      nearest ??= config;
      for (const reference of reader.references(config)) files.add(reference);
    }
  }
  return nearest;
}

/** Returns the paths at which a config called one of `names` may be, nearest to `source` first. */
export function configCandidates(source: string, names: string[]): string[] {
  return [...foldersAbove(source)].flatMap((folder) =>
    names.map((name) => path.join(folder, name)),
  );
}

/** Returns the nearest tsconfig.json, or the one among its references that includes `source`. */
function configFor(source: string): Config | undefined {
  const nearest = findUp(path.dirname(source), "tsconfig.json");
  if (!nearest) return undefined;
  // With one config to choose from, skip the cost of matching its globs.
  if (configAt(nearest).references.length === 0) return configAt(nearest);
  return selectConfig(source, [nearest], {
    read: (file) => (tsconfigs.has(file) || fs.existsSync(file) ? configAt(file) : undefined),
    references: (config) => config.references,
    includes: (config, file) => config.includes(file),
  });
}

/** Returns the options of the nearest tsconfig.json, whatever it includes or references. */
export function nearestCompilerOptions(file: string): GetTsconfig.TsConfigJson.CompilerOptions {
  const nearest = configCandidates(file, ["tsconfig.json"]).find((each) => fs.existsSync(each));
  return (nearest && parse(nearest).compilerOptions) || {};
}

/** Returns the options of the config that owns `file`, or none if there is no config. */
export function compilerOptionsFor(file: string): GetTsconfig.TsConfigJson.CompilerOptions {
  return configFor(file)?.options ?? {};
}

/** Returns the paths to which `paths` and `baseUrl` map a specifier. */
export function aliasesOf(specifier: string, importer: string): string[] {
  return isBuiltin(specifier) ? [] : (configFor(importer)?.aliases?.(specifier) ?? []);
}
