// Resolves imports as the project's tsc does, and where that finds no types, as a bundler would.
import { ts, type TS } from "../compiler.js";
import { CORE, PACKAGE } from "../macros.js";
import { folderOf } from "./paths.js";
import type { Project } from "./project.js";

/** The modules that built-in-declarations.ts stands in for. */
const DECLARED_MODULES = [PACKAGE, CORE];

/** What decides whether a file's imports are `import` or `require` to a package. */
interface FileFormat {
  impliedNodeFormat: TS.ResolutionMode;
  packageJsonScope?: unknown;
}

/** Undocumented members of TypeScript. The documented ones need a file that is in a program. */
interface FormatInternals {
  getImpliedNodeFormatForFileWorker(
    file: string,
    cache: TS.PackageJsonInfoCache,
    host: TS.ModuleResolutionHost,
    options: TS.CompilerOptions,
  ): FileFormat | TS.ResolutionMode;
}

function hasTypes(module: TS.ResolvedModuleFull | undefined): boolean {
  return module !== undefined && !/\.[cm]?jsx?$/.test(module.extension);
}

/** Between them, these accept whatever Node, the loader or a bundler does. */
function lenientOptions(options: TS.CompilerOptions): TS.CompilerOptions[] {
  const { Bundler, Node10 } = ts.ModuleResolutionKind;
  return [Bundler, Node10].map((moduleResolution) => ({
    ...options,
    moduleResolution,
    module: ts.ModuleKind.Preserve,
    customConditions: [...(options.customConditions ?? []), "node"],
    resolveJsonModule: true,
  }));
}

export class ModuleResolver {
  /** Each specifier that has resolved, with its file, in the order in which they were met. */
  readonly resolved: { specifier: string; file: string }[] = [];
  private readonly project: Project;
  private readonly results: Map<string, TS.ResolvedModuleFull | undefined> = new Map();
  private readonly formats: Map<string, FileFormat> = new Map();
  private readonly manifests: TS.PackageJsonInfoCache = ts
    .createModuleResolutionCache("/", (path) => path)
    .getPackageJsonInfoCache();

  constructor(project: Project) {
    this.project = project;
  }

  get options(): TS.CompilerOptions {
    return this.project.options;
  }

  get configPath(): string | undefined {
    return this.project.config?.path;
  }

  formatOf(file: string): FileFormat {
    let format = this.formats.get(file);
    if (!format) {
      const { project, manifests } = this;
      const found = (ts as unknown as FormatInternals).getImpliedNodeFormatForFileWorker(
        file,
        manifests,
        project.host,
        project.optionsFor(file),
      );
      format = typeof found === "object" ? found : { impliedNodeFormat: found };
      this.formats.set(file, format);
    }
    return format;
  }

  /** Whether a TypeScript source is a module even if it has no `import` or `export`. */
  isAlwaysModule(file: string): boolean {
    if (!/(?<!\.d)\.[cm]?tsx?$/.test(file)) return false;
    const { Auto, Force } = ts.ModuleDetectionKind;
    const { Node16, NodeNext, ESNext } = ts.ModuleKind;
    const { module = ESNext, moduleDetection } = this.project.optionsFor(file);
    const detection = moduleDetection ?? (module >= Node16 && module <= NodeNext ? Force : Auto);
    return detection === Force || (detection === Auto && /\.[cm]ts$/.test(file));
  }

  /** `usage` is the specifier in the importer's tree. Without it, a plain `import` is meant. */
  resolve(
    specifier: string,
    importer: string,
    usage: TS.StringLiteralLike = plainImport(),
  ): TS.ResolvedModuleFull | undefined {
    if (DECLARED_MODULES.includes(specifier) || specifier.startsWith("node:")) return undefined;
    const options = this.project.optionsFor(importer);
    const file = { fileName: importer, ...this.formatOf(importer) } as TS.SourceFile;
    const mode = ts.getModeForUsageLocation(file, usage, options);
    const key = JSON.stringify([folderOf(importer), options["configFilePath"], mode, specifier]);
    if (this.results.has(key)) return this.results.get(key);
    let found: TS.ResolvedModuleFull | undefined;
    for (const attempt of this.attempts(specifier, importer, mode)) {
      if (!found || hasTypes(attempt)) found = attempt;
      if (hasTypes(found)) break;
    }
    this.results.set(key, found);
    if (found) this.resolved.push({ specifier, file: found.resolvedFileName });
    return found;
  }

  /** Yields what tsc finds, and then what other tools may. */
  private *attempts(
    specifier: string,
    importer: string,
    mode: TS.ResolutionMode,
  ): Generator<TS.ResolvedModuleFull | undefined> {
    const { project } = this;
    const resolveBy = (
      options: TS.CompilerOptions,
      as?: TS.ResolutionMode,
    ): TS.ResolvedModuleFull | undefined =>
      ts.resolveModuleName(specifier, importer, options, project.host, undefined, undefined, as)
        .resolvedModule;
    const own = project.optionsFor(importer);
    yield resolveBy(own, mode);
    for (const options of lenientOptions(own)) yield resolveBy(options);
    // The loader and bundlers take the `paths` of a config near the importer.
    for (const other of project.optionsAbove(importer))
      for (const options of lenientOptions(other)) yield resolveBy(options);
  }
}

let plainSpecifier: TS.StringLiteralLike | undefined;

function plainImport(): TS.StringLiteralLike {
  if (plainSpecifier) return plainSpecifier;
  const { statements } = ts.createSourceFile("/a.ts", 'import "";', ts.ScriptTarget.ESNext, true);
  plainSpecifier = (statements[0] as TS.ImportDeclaration).moduleSpecifier as TS.StringLiteral;
  return plainSpecifier;
}
