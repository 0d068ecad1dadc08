// Finds a project's own sources, and the project of a source, which may be one that only imports it.
import { ts, type TS } from "../compiler.js";
import { DECLARATION_FILE } from "../language.js";
import { Memo, type FileReader } from "../types/files.js";
import { ModuleResolver } from "./module-resolver.js";
import { listFiles, readConfig, type ParsedConfig } from "./parse-config.js";
import { absolutePath, foldersInPackage, isInstalled, isRelative } from "./paths.js";
import { Project } from "./project.js";
import { aliasesIn, lists, selectConfig } from "./select-config.js";

interface Sources {
  /** The files that the config lists, and those outside packages that they import. */
  all: ReadonlySet<string>;
  /** Those that may declare a global, or add to another module. */
  ambient: string[];
}

const TYPESCRIPT_FILE = /\.[cm]?tsx?$/;

const DECLARES = /\bdeclare\s+(?:global\b|module\s*["'])|^\/\/\/\s*<reference\b/;
/** Matches at the start of a file with no `import` or `export`, all of whose names are global. */
const SCRIPT = /(?<![^])(?![^]*^[ \t]*(?:import|export)\b)/;
const DECLARES_OR_IS_SCRIPT = new RegExp(`${DECLARES.source}|${SCRIPT.source}`);

const sourcesByConfig = new Memo<Sources>();

/** How many folders, from that of `file` upwards, have all their sources listed. */
function listedLevels(config: ParsedConfig, file: string): number {
  const folders = [...foldersInPackage(file)];
  const first = folders.findIndex((folder) => !lists(config, `${folder}/any.ts`));
  return first < 0 ? folders.length : first;
}

/** Returns a pattern for the start of each alias that leads out of what the config lists. */
function outwardAliases(config: ParsedConfig): string[] {
  const isListed = (target: string): boolean =>
    lists(config, absolutePath(config.pathsBase, target.replace(/\*.*/, "any.ts")));
  return Object.entries(config.written.paths ?? {})
    .filter(([, targets]) => ![targets].flat().every((target) => isListed(String(target))))
    .map(([key]) => key.split("*")[0]!.replace(/\W/g, "\\$&"));
}

/** Most files are only searched, and not read, so that an edit to one leaves the result valid. */
function findSources(config: ParsedConfig, project: Project): Sources {
  const { reader } = project;
  const resolver = new ModuleResolver(project);
  const has = (file: string, pattern: string): boolean =>
    reader.search(file, new RegExp(pattern, "m")).length > 0;
  // The set grows during the loop.
  const all = new Set(listFiles(config, reader).filter((file) => TYPESCRIPT_FILE.test(file)));
  const ambient: string[] = [];
  const aliases = outwardAliases(config);
  const mayBeOwn = (specifier: string): boolean =>
    isRelative(specifier) || specifier.startsWith("#") || aliasesIn(config, specifier).length > 0;
  for (const file of all) {
    const levels = listedLevels(config, file);
    const outward = [levels > 0 ? `(?:\\.\\./){${levels}}` : "[.#]", ...aliases].join("|");
    const leadsOut = `\\b(?:from|import|require)[\\s(]*["'](?:${outward})`;
    const sign = resolver.isAlwaysModule(file) ? DECLARES : DECLARES_OR_IS_SCRIPT;
    const isOfNote = has(file, `${sign.source}|${leadsOut}`);
    if (DECLARATION_FILE.test(file) || (isOfNote && has(file, sign.source))) ambient.push(file);
    if (!isOfNote && levels > 0) continue;
    for (const { fileName } of ts.preProcessFile(reader.readFile(file) ?? "").importedFiles) {
      const found = mayBeOwn(fileName) && resolver.resolve(fileName, file)?.resolvedFileName;
      if (found && !isInstalled(found) && TYPESCRIPT_FILE.test(found)) all.add(found);
    }
  }
  return { all, ambient };
}

/** Returns a project's sources. The transforms of all its files share the result. */
export function sourcesOf({ config, options, reader }: Project): Sources {
  if (!config) return { all: new Set(), ambient: [] };
  const key = JSON.stringify([config.path, { ...options, configFile: undefined }]);
  return sourcesByConfig.get(key, reader, (files) =>
    findSources(config, new Project(files, config, options)),
  );
}

/** Returns the config that holds `file`, which is a real path. */
export function configOf(file: string, files: FileReader): ParsedConfig | undefined {
  return selectConfig(
    file,
    (path) => readConfig(path, files),
    (config) => sourcesOf(new Project(files, config)).all.has(file),
  );
}

/** Returns the project of `file`. `given` are the options of a compiler that is running. */
export function projectOf(file: string, files: FileReader, given?: TS.CompilerOptions): Project {
  if (!given) return new Project(files, configOf(file, files));
  const folder = files.getCurrentDirectory?.() ?? "/";
  const path = given["configFilePath"] as string | undefined;
  const config = path ? readConfig(absolutePath(folder, path), files) : undefined;
  return new Project(files, config, { pathsBasePath: folder, ...given });
}
