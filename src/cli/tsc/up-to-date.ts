// Keeps `--incremental` and `--build` from trusting output that plain tsc, another release of
// printbang or other flags of ours produced.
import path from "node:path";
import type { TS } from "../../transform/compiler.js";
import type { Tsc } from "./load-tsc.js";
import { isCompiled, type MacroFiles } from "./macro-files.js";

/** A hash of printbang's own source, which the build defines. */
declare const BUILD_ID: string;
const ID_LENGTH = 12;

/**
 * tsc discards a .tsbuildinfo file of another version. So where we change the output, the version
 * in that file gets a suffix, which is removed again only by the same printbang with the same
 * flags. `current` gives the program that is being built.
 */
export function distrustOtherBuilds(
  tsc: Tsc,
  macroFiles: MacroFiles,
  { globals, standalone }: { globals: boolean; standalone: boolean },
  current: () => TS.Program,
): void {
  const { version, getBuildInfo, getBuildInfoText, getUpToDateStatusWorker } = tsc;
  const flags = (globals ? "" : ".no-globals") + (standalone ? ".standalone" : "");
  const stamp = `${version}+printbang.${BUILD_ID.slice(0, ID_LENGTH)}${flags}`;

  const changesOutput = (
    files: readonly string[],
    read: (file: string) => string | undefined = (file) => tsc.sys.readFile(file),
  ): boolean =>
    files.some((file) => {
      if (!isCompiled(file) || /[\\/]node_modules[\\/]/.test(file)) return false;
      const text = read(file) ?? "";
      const isRedirected = standalone && text.includes("printbang");
      return isRedirected || macroFiles.get(file, text) !== undefined;
    });

  tsc.getBuildInfoText = (info) => {
    const program = current();
    const files = program.getSourceFiles().map(({ fileName }) => fileName);
    const isOurs = changesOutput(files, (file) => program.getSourceFile(file)?.text);
    return getBuildInfoText(isOurs ? { ...info, version: stamp } : info);
  };

  tsc.getBuildInfo = (file, text) => {
    const info = getBuildInfo(file, text);
    if (info?.version === stamp) return { ...info, version };
    if (info?.version !== version) return info;
    const names = (info.program ?? info).fileNames ?? [];
    const files = names.map((name) => path.resolve(file, "..", name));
    return changesOutput(files) ? { ...info, version: `${version} without printbang` } : info;
  };

  // For a project that is not incremental, tsc goes by times, which cannot tell who wrote a file.
  tsc.getUpToDateStatusWorker = (state, project, ...rest) => {
    const { incremental, composite } = project.options;
    const force = !incremental && !composite && changesOutput(project.fileNames);
    const forced = force ? { ...state, options: { ...state.options, force } } : state;
    return getUpToDateStatusWorker(forced, project, ...rest);
  };
}
