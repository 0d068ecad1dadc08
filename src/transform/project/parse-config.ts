// Reads one tsconfig with TypeScript's own parser.
import { loadCompiler, ts, type TS } from "../compiler.js";
import { Memo, type FileReader, type RecordingReader } from "../types/files.js";
import { folderOf } from "./paths.js";
import { lists, type ConfigData } from "./select-config.js";

export interface ParsedConfig extends ConfigData {
  options: TS.CompilerOptions;
}

/** Undocumented members of TypeScript. */
interface Internals {
  getFileMatcherPatterns(
    folder: string,
    excludes: readonly string[] | undefined,
    includes: readonly string[],
    isCaseSensitive: boolean,
    currentDirectory: string,
  ): { includeFilePattern?: string; excludePattern?: string };
  serializeCompilerOptions(options: TS.CompilerOptions): Map<string, unknown>;
}

/** TypeScript's codes for a base config that is unreadable, missing or circular. */
const BASE_ERROR_CODES = [5083, 6053, 18000];

const configs = new Memo<ParsedConfig>();

/** Parses a config as far as it is valid. Its faults are for tsc to report. */
function parse(path: string, host: TS.ParseConfigHost): TS.ParsedCommandLine {
  const json = ts.parseJsonText(path, host.readFile(path) ?? "{}");
  return ts.parseJsonSourceFileConfigFileContent(json, host, folderOf(path), undefined, path);
}

function makeConfig(path: string, reader: RecordingReader): ParsedConfig {
  const internals = loadCompiler() as unknown as Internals;
  let patterns: ReturnType<Internals["getFileMatcherPatterns"]> = {};
  let extensions: readonly string[] = [];
  const { options, fileNames, projectReferences, errors } = parse(path, {
    ...reader,
    // Nothing is listed. What TypeScript asks for is enough to tell of any one file.
    readDirectory(folder, wanted, excludes, includes) {
      patterns = internals.getFileMatcherPatterns(folder, excludes, includes, true, folder);
      extensions = wanted;
      return [];
    },
  });
  const error = errors.find(({ code }) => BASE_ERROR_CODES.includes(code));
  const baseUrl = options["baseUrl" as string] as string | undefined;
  return {
    path,
    options,
    written: Object.fromEntries(internals.serializeCompilerOptions(options)),
    baseUrl,
    pathsBase: baseUrl ?? (options["pathsBasePath"] as string | undefined) ?? folderOf(path),
    references: (projectReferences ?? []).map((each) => ts.resolveProjectReferencePath(each)),
    files: fileNames,
    include: patterns.includeFilePattern,
    exclude: patterns.excludePattern,
    extensions,
    error: error && ts.flattenDiagnosticMessageText(error.messageText, " "),
  };
}

/** Returns the config in the file `path`. It loads TypeScript only if there is such a file. */
export function readConfig(path: string, files: FileReader): ParsedConfig | undefined {
  if (files.readFile(path) === undefined) return undefined;
  return configs.get(path, files, (reader) => makeConfig(path, reader));
}

/** Returns the files that `files` and `include` name. */
export function listFiles(config: ParsedConfig, reader: RecordingReader): string[] {
  // A reader of files in memory may list them all, whatever it is asked for.
  return parse(config.path, reader).fileNames.filter((file) => lists(config, file));
}
