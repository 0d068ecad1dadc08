// Reads, with TypeScript's own parser, the config under which each file is type-checked.
import path from "node:path";
import { foldersAbove } from "../project/config-files.js";
import { configCandidates, selectConfig } from "../project/tsconfig.js";
import { ts, type TS } from "../transform/compiler.js";

/** What a type program is built from. */
export interface Config {
  /** The config file, or the folder that stands in for one. */
  id: string;
  folder: string;
  options: TS.CompilerOptions;
  files: ReadonlySet<string>;
  references: readonly TS.ProjectReference[];
}

/** Returns an absolute path with `/` on every system, as TypeScript spells it. */
export function compilerPath(file: string): string {
  return path.resolve(file).replaceAll(path.sep, "/");
}

/** Overrides a project's options so that every file is read and has its own scope. */
function forChecking(options: TS.CompilerOptions): TS.CompilerOptions {
  return {
    // Include all of `@types`, the default before TypeScript 6, which the project may rely on.
    types: ["*"],
    ...options,
    allowJs: true,
    allowNonTsExtensions: true,
    maxNodeModuleJsDepth: 0,
    libReplacement: false,
    noEmit: true,
    jsx: options.jsx ?? ts.JsxEmit.Preserve,
    moduleDetection: ts.ModuleDetectionKind.Force,
  };
}

/** Returns strict settings for Node, for a file that has no config above it. */
function defaultConfig(file: string): Config {
  const hasPackages = (each: string): boolean => ts.sys.directoryExists(`${each}/node_modules`);
  const folder = [...foldersAbove(file)].find(hasPackages) ?? path.parse(file).root;
  const options = forChecking({
    strict: true,
    target: ts.ScriptTarget.ESNext,
    module: ts.ModuleKind.Preserve,
    lib: ["lib.esnext.d.ts"],
    types: ["node"],
  });
  return { id: folder, folder, options, files: new Set(), references: [] };
}

/** Finds the config of each file, and reads each config once. */
export class Configs {
  private readonly known: Map<string, Config | undefined> = new Map();

  /** Returns the config that owns `file`, or a default one if there is none. */
  of(file: string): Config {
    const candidates = configCandidates(file, ["tsconfig.json", "jsconfig.json"]).map(compilerPath);
    const selected = selectConfig<Config>(file, candidates, {
      read: (id) => this.read(id),
      references: (config) => config.references.map((each) => ts.resolveProjectReferencePath(each)),
      includes: (config, source) => config.files.has(source),
    });
    return selected ?? defaultConfig(file);
  }

  /** Parses a config as far as it is valid. Its faults are for `tsc` to report. */
  private read(id: string): Config | undefined {
    if (this.known.has(id)) return this.known.get(id);
    const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic() {} };
    const parsed = ts.sys.fileExists(id)
      ? ts.getParsedCommandLineOfConfigFile(id, undefined, host)
      : undefined;
    const config = parsed && {
      id,
      folder: path.dirname(id),
      options: forChecking(parsed.options),
      files: new Set(parsed.fileNames),
      references: parsed.projectReferences ?? [],
    };
    this.known.set(id, config);
    return config;
  }
}
