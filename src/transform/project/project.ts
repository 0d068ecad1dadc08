// The options under which a project's tsc reads each file.
import { ts, type TS } from "../compiler.js";
import { folderOf, RecordingReader, type FileReader } from "../types/files.js";
import { readConfig, type Config } from "./parse-config.js";
import { isInstalled } from "./paths.js";
import { configsAbove, lists, withReferences } from "./select-config.js";
import { manifestFor, versionAbove, withDefaultsOf } from "./typescript-version.js";

export class Project {
  readonly config: Config | undefined;
  readonly options: TS.CompilerOptions;
  /** The project's files, for TypeScript's resolution. */
  readonly host: TS.ModuleResolutionHost;
  readonly reader: RecordingReader;
  private readonly version: string;
  private references: { config: Config; options: TS.CompilerOptions }[] | undefined;

  /** `options` replace the config's own, as when tsc has flags. */
  constructor(files: FileReader, config: Config | undefined, options?: TS.CompilerOptions) {
    const reader = (this.reader = new RecordingReader(files));
    this.config = config;
    this.version = config ? versionAbove(config.path, reader) : ts.version;
    this.options = this.complete(options ?? config?.options, config);
    this.host = {
      fileExists: reader.fileExists,
      realpath: reader.realpath,
      readFile: (path) => {
        const text = reader.readFile(path);
        return text && path.endsWith("/package.json") ? manifestFor(this.version, text) : text;
      },
    };
  }

  /** Returns the options by which the imports of `file` resolve. A referenced project has its own. */
  optionsFor(file: string): TS.CompilerOptions {
    this.references ??= [
      ...withReferences(this.config?.references ?? [], (path) => readConfig(path, this.reader)),
    ].map((config) => ({ config, options: this.complete(config.options, config) }));
    const owner = this.references.find(({ config, options }) => {
      const output = options.declarationDir ?? options.outDir;
      return lists(config, file) || (output !== undefined && file.startsWith(`${output}/`));
    });
    return owner?.options ?? this.options;
  }

  /** Yields the options of each config above `file` that maps specifiers to paths. */
  *optionsAbove(file: string): Generator<TS.CompilerOptions> {
    if (isInstalled(file)) return;
    for (const config of configsAbove(file, (path) => readConfig(path, this.reader)))
      if (config.written.paths ?? config.baseUrl) yield this.complete(config.options, config);
  }

  /** Returns the packages that `types` names, with those that a `*` stands for. */
  typePackages(): string[] {
    // Where tsc would load none, Node's are still of use to a program that only `run` compiles.
    const { types = ["node"] } = this.options;
    if (!types.includes("*")) return types;
    const installed = (ts.getEffectiveTypeRoots(this.options, {}) ?? []).flatMap((root) =>
      this.reader
        .readDirectory(root, [".ts", ".json"], undefined, ["*/index.d.ts", "*/package.json"])
        .filter((file) => folderOf(folderOf(file)) === root)
        .map((file) => folderOf(file).slice(root.length + 1)),
    );
    return [...new Set(types.flatMap((name) => (name === "*" ? installed : name)))];
  }

  private complete(
    options: TS.CompilerOptions | undefined,
    config: Config | undefined,
  ): TS.CompilerOptions {
    return {
      ...withDefaultsOf(this.version, options ?? { module: ts.ModuleKind.Preserve }),
      traceResolution: false,
      // `imports` in package.json depends on it. The one among given options may come from another
      // version of TypeScript, whose syntax trees ours cannot read.
      configFile: config?.options["configFile"],
    };
  }
}
