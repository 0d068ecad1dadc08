// Resolves imports as the project's tsconfig.json says, and lists what it declares globally.
import { ts, type TS } from "../compiler.js";
import { CORE, PACKAGE } from "../macros.js";
import { absolutePath, folderOf, type RecordingReader } from "./files.js";

/** The modules that built-in-declarations.ts stands in for. */
const DECLARED_MODULES = [PACKAGE, CORE];

export class ModuleResolver {
  /** Each specifier that has resolved, with its file, in the order in which they were met. */
  readonly resolved: { specifier: string; file: string }[] = [];
  private readonly reader: RecordingReader;
  private readonly root: string;
  private readonly results: Map<string, TS.ResolvedModuleFull | undefined> = new Map();
  private config: { path: string | undefined; options: TS.CompilerOptions } | undefined;

  /** `root` is the macro's file. Without `options`, the config that governs it is looked for. */
  constructor(reader: RecordingReader, root: string, options: TS.CompilerOptions | undefined) {
    this.reader = reader;
    this.root = root;
    if (!options) return;
    const path = options["configFilePath"] as string | undefined;
    const folder = reader.getCurrentDirectory();
    // The options may come from another version of TypeScript, whose syntax trees ours cannot read.
    const own = { pathsBasePath: folder, ...options, configFile: undefined };
    this.config = { path: path && absolutePath(folder, path), options: own };
    // What was made with these options depends on their file.
    if (this.config.path) this.parse(this.config.path);
  }

  /** The project's own options. The config is read at the first use, which most files never make. */
  get options(): TS.CompilerOptions {
    return (this.config ??= this.findConfig()).options;
  }

  get configPath(): string | undefined {
    return (this.config ??= this.findConfig()).path;
  }

  resolve(specifier: string, importer: string): TS.ResolvedModuleFull | undefined {
    if (DECLARED_MODULES.includes(specifier) || specifier.startsWith("node:")) return undefined;
    const key = `${folderOf(importer)}\0${specifier}`;
    if (this.results.has(key)) return this.results.get(key);
    // Between them, these two accept whatever Node, a bundler or any setting of tsc does.
    const { Bundler, Node10 } = ts.ModuleResolutionKind;
    const resolveBy = (
      moduleResolution: TS.ModuleResolutionKind,
    ): TS.ResolvedModuleFull | undefined => {
      const options = {
        ...this.options,
        moduleResolution,
        module: ts.ModuleKind.Preserve,
        customConditions: [...(this.options.customConditions ?? []), "node"],
        resolveJsonModule: true,
        traceResolution: false,
        // It is not enumerable, and `imports` in package.json depends on it.
        configFile: this.options["configFile"],
      };
      return ts.resolveModuleName(specifier, importer, options, this.reader).resolvedModule;
    };
    const found = resolveBy(Bundler) ?? resolveBy(Node10);
    this.results.set(key, found);
    if (found) this.resolved.push({ specifier, file: found.resolvedFileName });
    return found;
  }

  /** The project's files that can declare a type for all the others. */
  ambientFiles(): string[] {
    const { configPath, reader } = this;
    return (configPath ? this.parse(configPath, true).fileNames : []).filter(
      (file) =>
        /\.d\.[cm]?ts$/.test(file) || /\bdeclare\s+global\b/.test(reader.readFile(file) ?? ""),
    );
  }

  /** Returns the nearest config, or the one among its references that covers the macro's file. */
  private findConfig(): { path: string | undefined; options: TS.CompilerOptions } {
    const nearest = this.reader.findUp(this.root, "tsconfig.json");
    let first: TS.CompilerOptions | undefined;
    // The set grows during the loop, and visits each file once even if references form a cycle.
    const paths = new Set(nearest ? [nearest] : []);
    for (const path of paths) {
      const { options, fileNames, wildcardDirectories = {}, projectReferences } = this.parse(path);
      const covers =
        fileNames.includes(this.root) ||
        Object.keys(wildcardDirectories).some((folder) => this.root.startsWith(`${folder}/`));
      if (covers) return { path, options };
      first ??= options;
      for (const each of projectReferences ?? []) paths.add(ts.resolveProjectReferencePath(each));
    }
    return { path: nearest, options: first ?? {} };
  }

  /** Parses a config as far as it is valid. Its faults are for tsc to report. */
  private parse(path: string, listsFiles: boolean = false): TS.ParsedCommandLine {
    const { reader } = this;
    const host = listsFiles ? reader : { ...reader, readDirectory: () => [] };
    const json = ts.parseJsonText(path, reader.readFile(path) ?? "{}");
    return ts.parseJsonSourceFileConfigFileContent(json, host, folderOf(path), undefined, path);
  }
}
