// Keeps `--incremental` and `--build` from trusting output that plain tsc, another release of
// printbang or other flags of ours produced, or that holds the parser of a type which has changed.
import { createHash } from "node:crypto";
import path from "node:path";
import { digestsOf, matchesDisk, mayReadOtherFiles } from "../../project/disk-files.js";
import { toolchainId } from "../../project/cached-result.js";
import type { TS } from "../../transform/compiler.js";
import type { Reads } from "../../transform/types/files.js";
import type { StandaloneOutputs } from "../standalone/outputs.js";
import type { Tsc } from "./load-tsc.js";
import { isCompiled, type MacroFiles } from "./macro-files.js";

/** The flags that are printbang's own. */
export interface Flags {
  globals: boolean;
  /** Set under `--standalone`. */
  standalone: StandaloneOutputs | undefined;
}

const ID_LENGTH = 12;

/** The version in a .tsbuildinfo file whose outputs we changed. */
export function stampOf(version: string, { globals, standalone }: Flags): string {
  const id = createHash("sha256").update(toolchainId()).digest("hex").slice(0, ID_LENGTH);
  return `${version}+printbang.${id}${globals ? "" : ".no-globals"}${standalone ? ".standalone" : ""}`;
}

/** The other files that the types of a source's macros come from. */
function typeReadsOf(program: TS.Program, file: TS.SourceFile, macroFiles: MacroFiles): Reads {
  return (mayReadOtherFiles(file.text) && macroFiles.of(program, file)?.reads()) || new Map();
}

/**
 * Makes the version of each source depend on the files that its macros' types come from. tsc emits
 * a file again only if it, or the declarations of what it imports directly, have changed.
 */
export function versionByTypes(program: TS.Program, macroFiles: MacroFiles): void {
  for (const file of program.getSourceFiles() as readonly (TS.SourceFile & {
    version?: string;
  })[]) {
    const reads = file.version === undefined ? undefined : typeReadsOf(program, file, macroFiles);
    if (!reads?.size) continue;
    const digests = digestsOf(reads).map(([, digest]) => digest);
    file.version = `${file.version!.split("+")[0]}+${createHash("sha256").update(digests.join("")).digest("hex")}`;
  }
}

/**
 * tsc discards a .tsbuildinfo file of another version. So where we change the output, the version
 * in that file gets a suffix, which is removed again only by the same printbang with the same
 * flags. `current` gives the program that is being built.
 */
export function distrustOtherBuilds(
  tsc: Tsc,
  macroFiles: MacroFiles,
  flags: Flags,
  current: () => TS.Program,
): void {
  const { version, getBuildInfo, getBuildInfoText, getUpToDateStatusWorker } = tsc;
  const stamp = stampOf(version, flags);

  let hasStaleTypes = false;

  const changesOutput = (
    files: readonly string[],
    read: (file: string) => string | undefined = (file) => tsc.sys.readFile(file),
  ): boolean =>
    files.some((file) => {
      if (!isCompiled(file) || /[\\/]node_modules[\\/]/.test(file)) return false;
      const text = read(file) ?? "";
      const isRedirected = flags.standalone !== undefined && text.includes("printbang");
      return isRedirected || macroFiles.get(file, text) !== undefined;
    });

  tsc.getBuildInfoText = (info) => {
    const program = current();
    const files = program.getSourceFiles().map(({ fileName }) => fileName);
    const isOurs = changesOutput(files, (file) => program.getSourceFile(file)?.text);
    if (!isOurs) return getBuildInfoText(info);
    const reads = program
      .getSourceFiles()
      .flatMap((file) => [...typeReadsOf(program, file, macroFiles)]);
    return getBuildInfoText({ ...info, version: stamp, typeDigests: digestsOf(new Map(reads)) });
  };

  tsc.getBuildInfo = (file, text) => {
    const info = getBuildInfo(file, text);
    hasStaleTypes ||= !matchesDisk(info?.typeDigests ?? []);
    if (info?.version === stamp) return { ...info, version };
    if (info?.version !== version) return info;
    const names = (info.program ?? info).fileNames ?? [];
    const files = names.map((name) => path.resolve(file, "..", name));
    return changesOutput(files) ? { ...info, version: `${version} without printbang` } : info;
  };

  // For a project that is not incremental, tsc goes by times, which cannot tell who wrote a file.
  tsc.getUpToDateStatusWorker = (state, project, ...rest) => {
    const { incremental, composite } = project.options;
    const forced = { ...state, options: { ...state.options, force: true } };
    if (!incremental && !composite && changesOutput(project.fileNames))
      return getUpToDateStatusWorker(forced, project, ...rest);
    // This reads the project's .tsbuildinfo. tsc itself looks only at the project's own files.
    hasStaleTypes = false;
    const status = getUpToDateStatusWorker(state, project, ...rest);
    return hasStaleTypes ? getUpToDateStatusWorker(forced, project, ...rest) : status;
  };
}
