// Says under which options, and with which other files, each file is type-checked.
import path from "node:path";
import { foldersAbove } from "../project/config-files.js";
import { diskFiles } from "../project/disk-files.js";
import { ts, type TS } from "../transform/compiler.js";
import { listFiles } from "../transform/project/parse-config.js";
import { configOf } from "../transform/project/find-project.js";
import { Project } from "../transform/project/project.js";
import { RecordingReader } from "../transform/types/files.js";

/** What a type program is built from. */
export interface Config {
  /** The config file, or the folder that stands in for one. */
  id: string;
  folder: string;
  options: TS.CompilerOptions;
  files: ReadonlySet<string>;
  references: readonly TS.ProjectReference[];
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
  private readonly reader: RecordingReader = new RecordingReader(diskFiles);
  private readonly known: Map<string, Config> = new Map();

  /** Returns the config that holds `file`, or a default one if there is none. */
  of(file: string): Config {
    const found = configOf(file, this.reader);
    if (!found) return defaultConfig(file);
    if (!this.known.has(found.path)) {
      this.known.set(found.path, {
        id: found.path,
        folder: path.dirname(found.path),
        options: forChecking(new Project(this.reader, found).options),
        files: new Set(listFiles(found, this.reader)),
        references: found.references.map((each) => ({ path: each })),
      });
    }
    return this.known.get(found.path)!;
  }
}
