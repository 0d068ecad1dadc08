// Says under which options, and with which other files, each file is type-checked, and creates the
// TypeScript program whose checker supplies the types for findings.
import path from "node:path";
import { foldersAbove } from "../project/config-files.js";
import { diskFiles } from "../project/disk-files.js";
import { ts, type TS } from "../transform/compiler.js";
import { DECLARATION_FILE } from "../transform/language.js";
import { PACKAGE } from "../transform/macros.js";
import { configOf } from "../transform/project/sources.js";
import { listFiles } from "../transform/project/parse-config.js";
import { Project } from "../transform/project/project.js";
import { LIB_FOLDER } from "../transform/types/built-in-declarations.js";
import { RecordingReader } from "../transform/types/files.js";
import { GLOBALS_FILE, MODULE_FILE } from "./fallback-declarations.js";
import type { SourceFileCache } from "./source-file-cache.js";

/** What a type program is built from. */
export interface CheckSettings {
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
function defaultConfig(file: string): CheckSettings {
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
  private readonly known: Map<string, CheckSettings> = new Map();

  /** Returns the config that holds `file`, or a default one if there is none. */
  of(file: string): CheckSettings {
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

export interface CheckInput {
  config: CheckSettings;
  roots: string[];
  /** Returns text to use instead of the file on disk, such as an unsaved buffer. */
  textOf(file: string): string | undefined;
  sourceFiles: SourceFileCache;
  previous: TS.Program | undefined;
}

/**
 * Creates a host that parses through the cache, and resolves `printbang` even if it is not
 * installed.
 */
function hostFor(input: CheckInput): TS.CompilerHost {
  const { config, sourceFiles } = input;
  const base = ts.createCompilerHost(config.options);
  const cache = ts.createModuleResolutionCache(
    config.folder,
    (file) => base.getCanonicalFileName(file),
    config.options,
  );
  const host: TS.CompilerHost = {
    ...base,
    getCurrentDirectory: () => config.folder,
    getDefaultLibLocation: () => LIB_FOLDER,
    getDefaultLibFileName: (options) => `${LIB_FOLDER}/${ts.getDefaultLibFileName(options)}`,
    getSourceFile: (file, options) =>
      sourceFiles.get(file, input.textOf(file), options as TS.CreateSourceFileOptions),
    getModuleResolutionCache: () => cache,
    resolveModuleNameLiterals: (literals, from, reference, options, file) =>
      literals.map((literal) => {
        const own = reference?.commandLine.options ?? options;
        const mode = ts.getModeForUsageLocation(file, literal, own);
        const found = ts.resolveModuleName(
          literal.text,
          from,
          options,
          host,
          cache,
          reference,
          mode,
        );
        if (found.resolvedModule || literal.text !== PACKAGE) return found;
        return { resolvedModule: { resolvedFileName: MODULE_FILE, extension: ts.Extension.Dts } };
      }),
  };
  // Read a referenced project from its sources, so that it need not be built. tsserver sets the
  // same hook, which TypeScript's `CompilerHost` type does not declare.
  return Object.assign(host, { useSourceOfProjectReferenceRedirect: () => true });
}

/** Creates a program of the roots, their imports, and the project's `.d.ts` files. */
export function buildProgram(input: CheckInput): TS.Program {
  const { config, roots, previous } = input;
  const ambient = [...config.files].filter((file) => DECLARATION_FILE.test(file));
  return ts.createProgram({
    // Our globals come last, so that the project's own global of the same name wins.
    rootNames: [...ambient, ...roots, GLOBALS_FILE],
    options: config.options,
    projectReferences: config.references,
    host: hostFor(input),
    ...(previous && { oldProgram: previous }),
  });
}
