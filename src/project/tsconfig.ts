// Gives tools other than TypeScript the options and path aliases of the tsconfig that holds a source.
import { isBuiltin } from "node:module";
import path from "node:path";
import { readConfig } from "../transform/project/parse-config.js";
import {
  aliasesIn,
  configsAbove,
  selectConfig,
  type ConfigData,
  type WrittenOptions,
} from "../transform/project/select-config.js";
import type { FileReader } from "../transform/types/files.js";
import { cachedResult } from "./cached-result.js";
import { compilerPath, withPnp } from "./config-files.js";
import { diskFiles } from "./disk-files.js";
import { SourceError } from "./source-file.js";

type Parse = (file: string, files: FileReader) => ConfigData | undefined;

/** Returns `config`, and throws a `SourceError` if one that it extends cannot be read. */
function checked<Config extends ConfigData | undefined>(config: Config): Config {
  if (config?.error === undefined) return config;
  throw new SourceError(`${path.normalize(config.path)}: error: ${config.error}\n`);
}

/** Returns the options of the config that now holds `file`, or none if there is no config. */
export function compilerOptionsFor(file: string): WrittenOptions {
  const files = withPnp(diskFiles);
  return (
    checked(selectConfig(compilerPath(file), (each) => readConfig(each, files)))?.written ?? {}
  );
}

/**
 * The configs of a program that runs once. Each is parsed by TypeScript and then kept on disk, so
 * that a warm start does not load it.
 */
export class CachedConfigs {
  private readonly parse: Parse;
  private readonly known: Map<string, ConfigData | undefined> = new Map();

  constructor(parse: Parse) {
    this.parse = parse;
  }

  /** Returns the options of the config that holds `file`, or none if there is no config. */
  optionsFor(file: string): WrittenOptions {
    return this.of(file)?.written ?? {};
  }

  /** Returns the paths to which `paths` and `baseUrl` map a specifier. */
  aliasesOf(specifier: string, importer: string): string[] {
    if (isBuiltin(specifier)) return [];
    // A config further up may hold a file that is written for the `paths` of the nearest.
    const [nearest] = configsAbove(compilerPath(importer), this.at);
    return [...new Set([this.of(importer), nearest])]
      .flatMap((config) => (config ? aliasesIn(config, specifier) : []))
      .map((alias) => path.normalize(alias));
  }

  private of(file: string): ConfigData | undefined {
    return checked(selectConfig(compilerPath(file), this.at));
  }

  private readonly at = (file: string): ConfigData | undefined => {
    if (!this.known.has(file)) this.known.set(file, this.read(file));
    return this.known.get(file);
  };

  private read(file: string): ConfigData | undefined {
    // A jsconfig.json is for editors, and has no say in how a program runs.
    if (file.endsWith("/jsconfig.json") || diskFiles.readFile(file) === undefined) return undefined;
    return cachedResult(`config:${file}`, [], (files) => {
      const config = this.parse(file, withPnp(files));
      return config && { ...config, options: undefined };
    });
  }
}
