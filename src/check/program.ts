// Creates the TypeScript program whose checker supplies the types for findings.
import { ts, type TS } from "../transform/compiler.js";
import { PACKAGE } from "../transform/macros.js";
import { LIB_FOLDER } from "../transform/types/built-in-declarations.js";
import type { Config } from "./configs.js";
import { GLOBALS_FILE, MODULE_FILE } from "./fallback-declarations.js";
import type { SourceFileCache } from "./source-file-cache.js";

const DECLARATION_FILE = /\.d\.[cm]?ts$/;

export interface ProgramInput {
  config: Config;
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
function hostFor(input: ProgramInput): TS.CompilerHost {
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
export function buildProgram(input: ProgramInput): TS.Program {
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
