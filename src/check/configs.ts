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

/** TypeScript spells a path with `/` on every system. */
export function compilerPath(file: string): string {
  return path.resolve(file).replaceAll(path.sep, "/");
}

/** Whatever the project's build does, each file must be read, and have a scope of its own. */
function forChecking(options: TS.CompilerOptions): TS.CompilerOptions {
  return {
    // As before TypeScript 6, which the project may not have reached.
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

  /** The nearest that includes the file, itself or through a reference; or else the nearest. */
  of(file: string): Config {
    const candidates = configCandidates(file, ["tsconfig.json", "jsconfig.json"]).map(compilerPath);
    const selected = selectConfig<Config>(file, candidates, {
      read: (id) => this.read(id),
      references: (config) => config.references.map((each) => ts.resolveProjectReferencePath(each)),
      includes: (config, source) => config.files.has(source),
    });
    return selected ?? defaultConfig(file);
  }

  /** Faults in a config are for `tsc` to report. What can be read of it is used. */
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
