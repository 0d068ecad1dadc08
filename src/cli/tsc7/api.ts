// The part of TypeScript 7's public API that we use, and how to load it from a project.
import { createRequire } from "node:module";
import path from "node:path";
import { setImmediate } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import type { InstalledTypeScript } from "../../project/installed-typescript.js";
import type { TS } from "../../transform/compiler.js";

export interface NativePosition {
  line: number;
  character: number;
}

export interface NativeDiagnostic {
  fileName?: string;
  pos: number;
  end: number;
  startPosition?: NativePosition;
  endPosition?: NativePosition;
  sourceLines?: { line: number; text: string }[];
  code: number;
  category: number;
  text: string;
}

/** A parsed command line or config. Options have the names and numbers that they had in TypeScript 6. */
export interface NativeConfig {
  fileNames: string[];
  options: TS.CompilerOptions & { configFilePath?: string };
  projectReferences?: { path: string; circular?: boolean }[];
  /** The flags, or the config with those that it extends, as they were written. */
  raw?: Record<string, unknown>;
  errors: NativeDiagnostic[];
}

export interface Emitted {
  emitSkipped: boolean;
  diagnostics: NativeDiagnostic[];
  outputFiles: ReadonlyMap<string, { text: string; sourceFileName?: string }>;
}

export interface Program {
  getSourceFileNames(): Promise<string[]>;
  getSourceFileMetadata(file: string): Promise<{ isFromExternalLibrary: boolean } | undefined>;
  getSyntacticDiagnostics(): Promise<NativeDiagnostic[]>;
  getProgramDiagnostics(): Promise<NativeDiagnostic[]>;
  getGlobalDiagnostics(): Promise<NativeDiagnostic[]>;
  getSemanticDiagnostics(files?: string[]): Promise<NativeDiagnostic[]>;
  getDeclarationDiagnostics(): Promise<NativeDiagnostic[]>;
  /** Gives what tsc would write. */
  emitToString(): Promise<Emitted>;
  /** Gives output even where tsc would write none, as over a source. */
  getJavaScriptEmit(files: string[]): Promise<Emitted>;
}

interface Snapshot {
  operation: { createdPrograms: [Program] };
  getConfiguredProject(file: string): { program: Program } | undefined;
}

export interface Session {
  parseCommandLine(args: string[]): Promise<NativeConfig>;
  readConfigFile(
    file: string,
  ): Promise<{ config?: { compilerOptions?: object }; error?: NativeDiagnostic }>;
  parseConfigFile(file: string): Promise<NativeConfig>;
  parseJsonConfigFileContent(json: object, from: { configFileName: string }): Promise<NativeConfig>;
  getTsBuildInfoEmitOutputFilePath(options: NativeConfig["options"]): Promise<string | undefined>;
  createSnapshot(params: object): Promise<Snapshot>;
  close(): Promise<void>;
}

export interface NativeCompiler {
  version: string;
  API: new (options: { cwd: string }) => Session;
  createFileSystemLayer(files: [string, string][]): unknown;
  sortAndDeduplicateDiagnostics(diagnostics: NativeDiagnostic[]): NativeDiagnostic[];
  formatDiagnostics: (diagnostics: NativeDiagnostic[], host: Session) => string;
  formatDiagnosticsWithColorAndContext: (diagnostics: NativeDiagnostic[], host: Session) => string;
}

/** Returns undefined for TypeScript 7.0, whose API is still marked as unstable. */
export async function loadApi({
  folder,
  version,
}: InstalledTypeScript): Promise<NativeCompiler | undefined> {
  const { exports } = createRequire(import.meta.url)(path.join(folder, "package.json")) as {
    exports?: Record<string, string>;
  };
  const entries = ["./async", "./fs"].map((entry) => exports?.[entry]);
  if (!entries.every((each) => typeof each === "string")) return undefined;
  const modules = await Promise.all(
    entries.map((each): Promise<object> => import(pathToFileURL(path.join(folder, each)).href)),
  );
  return Object.assign({ version }, ...modules) as NativeCompiler;
}

/** The turns of the event loop that the API takes to batch its requests and write them. */
const TURNS_TO_SEND = 4;

/** Lets requests reach the compiler, so that it works while this process is busy. */
export async function sendRequests(): Promise<void> {
  for (let turn = 0; turn < TURNS_TO_SEND; turn++) await setImmediate();
}

/** Creates a project's program, with `texts` in the place of those files on the disk. */
export async function createProgram(
  { compiler, session }: { compiler: NativeCompiler; session: Session },
  { fileNames, options, projectReferences }: NativeConfig,
  texts: Map<string, string> = new Map(),
): Promise<Program> {
  const compilerOptions = {
    ...options,
    // Some of the compiler's errors are false, so it cannot tell whether to emit.
    noEmitOnError: false,
    // Like an editor, the API would take in the sources of a referenced project, and emit them.
    disableSourceOfProjectReferenceRedirect: true,
  };
  const snapshot = await session.createSnapshot({
    createPrograms: [{ rootFiles: fileNames, compilerOptions, options: { projectReferences } }],
    ...(texts.size > 0 && { fileSystem: compiler.createFileSystemLayer([...texts]) }),
  });
  return snapshot.operation.createdPrograms[0];
}
