// The way from a file to its project.
import type { TS } from "../compiler.js";
import { absolutePath, type FileReader } from "../types/files.js";
import { readConfig, type Config } from "./parse-config.js";
import { Project } from "./project.js";
import { selectConfig } from "./select-config.js";
import { sourcesOf } from "./sources.js";

/** Returns the config that holds `file`, which is a real path. */
export function configOf(file: string, files: FileReader): Config | undefined {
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
