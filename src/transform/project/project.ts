// The options under which a project's tsc reads each file. Our TypeScript is made to read them as the
// version that the project has installed does.
import { ts, type TS } from "../compiler.js";
import { RecordingReader, type FileReader } from "../types/files.js";
import { readConfig, type ParsedConfig } from "./parse-config.js";
import { folderOf, foldersInPackage, isInstalled } from "./paths.js";
import { configsAbove, lists, withReferences } from "./select-config.js";

/** An undocumented member of TypeScript. */
interface Ranges {
  VersionRange: { tryParse(text: string): { test(version: string): boolean } | undefined };
}

const VERSIONED_CONDITION = "types@";

/** A dependency such as `"native": "npm:typescript@7"`. */
const ALIAS = /"([^"]+)"\s*:\s*"npm:typescript@/g;

/** Returns the version of the TypeScript that is installed above `file`, or else of ours. */
function versionAbove(file: string, reader: FileReader): string {
  for (const folder of foldersInPackage(file)) {
    const manifestOf = (name: string): string | undefined =>
      reader.readFile(`${folder}/node_modules/${name}/package.json`);
    let text = manifestOf("typescript");
    if (text === undefined) continue;
    // `@typescript/typescript6` under that name has no `tsc`, which an alias then provides.
    if (text.includes('"@typescript/typescript6"')) {
      const [alias] = reader.readFile(`${folder}/package.json`)?.matchAll(ALIAS) ?? [];
      text = (alias && manifestOf(alias[1]!)) ?? text;
    }
    const version = /"version"\s*:\s*"(\d+\.\d+\.\d+)/.exec(text)?.[1];
    if (version) return version;
  }
  return ts.version;
}

/** Spells out the defaults that TypeScript 6 changed, for a project that has an older one. */
function withDefaultsOf(version: string, options: TS.CompilerOptions): TS.CompilerOptions {
  if (Number.parseInt(version) >= 6) return options;
  const { CommonJS, ES2015 } = ts.ModuleKind;
  const isModern = (options.target ?? 0) >= ts.ScriptTarget.ES2015;
  const module = options.module ?? (isModern ? ES2015 : CommonJS);
  return {
    strict: false,
    types: ["*"],
    ...(module === CommonJS && { moduleResolution: ts.ModuleResolutionKind.Node10 }),
    ...options,
    module,
  };
}

/**
 * Returns a package.json in which each range of versions, in `typesVersions` or in a condition such
 * as `types@>=7`, matches our TypeScript just if it matches `version`.
 */
function manifestFor(version: string, text: string): string {
  if (version === ts.version || !/"types(?:@|Versions")/.test(text)) return text;
  const { VersionRange } = ts as unknown as Ranges;
  // The index keeps the keys of one object apart.
  const settle = (range: string, index: number): string =>
    `${VersionRange.tryParse(range)?.test(version) ? ">=" : "<"}0.0.${index}`;
  const rename = (parent: string, key: string, index: number): string => {
    if (parent === "typesVersions") return settle(key, index);
    if (!key.startsWith(VERSIONED_CONDITION)) return key;
    return VERSIONED_CONDITION + settle(key.slice(VERSIONED_CONDITION.length), index);
  };
  const revive = (parent: string, value: unknown): unknown => {
    if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
    return Object.fromEntries(
      Object.entries(value).map(([key, each], index) => [rename(parent, key, index), each]),
    );
  };
  try {
    return JSON.stringify(JSON.parse(text, revive));
  } catch {
    // TypeScript has its own way with an invalid package.json.
    return text;
  }
}

export class Project {
  readonly config: ParsedConfig | undefined;
  readonly options: TS.CompilerOptions;
  /** The project's files, for TypeScript's resolution. */
  readonly host: Pick<TS.ModuleResolutionHost, "fileExists" | "readFile" | "realpath">;
  readonly reader: RecordingReader;
  private readonly version: string;
  private references: { config: ParsedConfig; options: TS.CompilerOptions }[] | undefined;

  /** `options` replace the config's own, as when tsc has flags. */
  constructor(files: FileReader, config: ParsedConfig | undefined, options?: TS.CompilerOptions) {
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
    config: ParsedConfig | undefined,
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
