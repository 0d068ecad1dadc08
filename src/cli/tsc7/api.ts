// The part of TypeScript 7's public API that we use, and how to load it from a project.
import { createRequire } from "node:module";
import path from "node:path";
import { pathToFileURL } from "node:url";
import type { InstalledTypeScript } from "../../project/installed-typescript.js";
import type { TS } from "../../transform/compiler.js";

export interface Position {
  line: number;
  character: number;
}

export interface Diagnostic {
  fileName?: string;
  pos: number;
  end: number;
  startPosition?: Position;
  endPosition?: Position;
  sourceLines?: { line: number; text: string }[];
  code: number;
  category: number;
  text: string;
}

/** A parsed command line or config. Options have the names and numbers that they had in TypeScript 6. */
export interface Config {
  fileNames: string[];
  options: TS.CompilerOptions & { configFilePath?: string };
  projectReferences?: { path: string }[];
  errors: Diagnostic[];
}

export interface Emitted {
  diagnostics: Diagnostic[];
  outputFiles: ReadonlyMap<string, { text: string; sourceFileName?: string }>;
}

export interface Program {
  getSourceFileNames(): string[];
  getSourceFileMetadata(file: string): { isFromExternalLibrary: boolean } | undefined;
  getConfigFileParsingDiagnostics(): Diagnostic[];
  getSyntacticDiagnostics(): Diagnostic[];
  getProgramDiagnostics(): Diagnostic[];
  getGlobalDiagnostics(): Diagnostic[];
  getSemanticDiagnostics(files?: string[]): Diagnostic[];
  getDeclarationDiagnostics(): Diagnostic[];
  getJavaScriptEmit(files: string[]): Emitted;
  getDeclarationEmit(files: string[]): Emitted;
}

interface Snapshot {
  operation: { createdPrograms: [Program] };
}

export interface Session {
  parseCommandLine(args: string[]): Config;
  parseConfigFile(file: string): Config;
  getTsBuildInfoEmitOutputFilePath(options: Config["options"]): string | undefined;
  createSnapshot(params: object): Snapshot;
  close(): void;
}

export interface Compiler {
  version: string;
  API: new (options: { cwd: string }) => Session;
  createFileSystemLayer(files: [string, string][]): unknown;
  sortAndDeduplicateDiagnostics(diagnostics: Diagnostic[]): Diagnostic[];
  formatDiagnostics(diagnostics: Diagnostic[], host: Session): string;
  formatDiagnosticsWithColorAndContext(diagnostics: Diagnostic[], host: Session): string;
}

/** Returns undefined for TypeScript 7.0, whose API is still marked as unstable. */
export async function loadApi({
  folder,
  version,
}: InstalledTypeScript): Promise<Compiler | undefined> {
  const { exports } = createRequire(import.meta.url)(path.join(folder, "package.json")) as {
    exports?: Record<string, string>;
  };
  const entries = ["./sync", "./fs"].map((entry) => exports?.[entry]);
  if (!entries.every((each) => typeof each === "string")) return undefined;
  const modules = await Promise.all(
    entries.map((each): Promise<object> => import(pathToFileURL(path.join(folder, each)).href)),
  );
  return Object.assign({ version }, ...modules) as Compiler;
}

/** Creates a project's program, with `texts` in the place of those files on the disk. */
export function createProgram(
  compiler: Compiler,
  session: Session,
  config: Config,
  texts: Map<string, string>,
): Program {
  const options = {
    projectReferences: config.projectReferences,
    configFileParsingDiagnostics: config.errors,
  };
  return session.createSnapshot({
    createPrograms: [{ rootFiles: config.fileNames, compilerOptions: config.options, options }],
    ...(texts.size > 0 && { fileSystem: compiler.createFileSystemLayer([...texts]) }),
  }).operation.createdPrograms[0];
}
