// Reads tsc's command line: which projects to build, in what order, and how.
import fs from "node:fs";
import path from "node:path";
import { findUp } from "../../project/config-files.js";
import type { Config, Session } from "./api.js";

/** With one of these, tsc compiles nothing, and so can run as it is. */
const COMPILES_NOTHING = ["help", "all", "version", "init", "showConfig", "listFilesOnly"];
/** The flags of `--build` alone, which the API does not parse. */
const BUILD_FLAGS = /^--?(?:b|build|v|verbose|f|force|d|dry|clean|stopbuildonerrors)$/i;

export interface Request {
  /** The options of the command line, which override those of each config. */
  options: Config["options"];
  /** Set under `--build`. */
  build: { isForced: boolean; isVerbose: boolean; stopsOnErrors: boolean } | undefined;
  /** Each comes after those that it references. */
  projects: Config[];
}

function configFileAt(given: string): string {
  return fs.statSync(given, { throwIfNoEntry: false })?.isFile()
    ? given
    : path.join(given, "tsconfig.json");
}

/** Returns undefined if one of the configs is missing, or refers to itself. */
function inBuildOrder(roots: string[], read: (file: string) => Config): Config[] | undefined {
  const done = new Map<string, Config>();
  const visit = (file: string, above: string[]): boolean => {
    if (done.has(file)) return true;
    if (above.includes(file) || !fs.existsSync(file)) return false;
    const config = read(file);
    const isSound = (config.projectReferences ?? []).every((each) =>
      visit(configFileAt(each.path), [...above, file]),
    );
    done.set(file, config);
    return isSound;
  };
  return roots.every((root) => visit(configFileAt(path.resolve(root)), []))
    ? [...done.values()]
    : undefined;
}

/** Returns undefined if tsc would compile nothing: it then prints help, or an error in its usage. */
export function requestOf(args: string[], session: Session): Request | undefined {
  const isBuild = /^--?b(?:uild)?$/i.test(args[0] ?? "");
  const has = (flag: RegExp): boolean => args.some((each) => flag.test(each));
  const line = session.parseCommandLine(
    isBuild ? args.filter((each) => !BUILD_FLAGS.test(each)) : args,
  );
  const { project, ...options } = line.options;
  if (line.errors.length > 0 || COMPILES_NOTHING.some((name) => options[name])) return undefined;
  const read = (file: string): Config => {
    const config = session.parseConfigFile(file);
    return { ...config, options: { ...config.options, ...options } };
  };
  if (isBuild) {
    const projects = inBuildOrder(line.fileNames.length > 0 ? line.fileNames : ["."], read);
    const build = {
      isForced: has(/^(?:-f|--force)$/i),
      isVerbose: has(/^(?:-v|--verbose)$/i),
      stopsOnErrors: has(/^--stopBuildOnErrors$/i),
    };
    return projects && !has(/^(?:-d|--dry|--clean)$/i) ? { options, build, projects } : undefined;
  }
  const file =
    project === undefined ? findUp(process.cwd(), "tsconfig.json") : configFileAt(project);
  if (line.fileNames.length > 0)
    return project === undefined && (!file || options["ignoreConfig"])
      ? { options, build: undefined, projects: [line] }
      : undefined;
  return file && fs.existsSync(file)
    ? { options, build: undefined, projects: [read(file)] }
    : undefined;
}
