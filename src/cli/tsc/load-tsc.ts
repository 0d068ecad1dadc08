// Loads the real tsc without running it, and lets us wrap some of its functions.
//
// tsc takes no compiler host, and TypeScript's API leaves out its command line, help and summaries.
// So one statement is added to its script, in memory. See docs/host-internals.md.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { loadWithCodeCache, ownTypeScriptFile } from "../../project/code-cache.js";
import { runCached } from "../../project/run-cached.js";
import type { Digests } from "../../project/disk-files.js";
import { loadCompiler, type TS } from "../../transform/compiler.js";
import { LIB_FOLDER, readLib } from "../../transform/types/built-in-declarations.js";
import { UsageError } from "../output.js";

/** The content of a .tsbuildinfo file. `program` is the layout before TypeScript 5.6. */
interface BuildInfo {
  version: string;
  fileNames?: string[];
  program?: { fileNames?: string[] };
  /** Ours: the files that the types of macros came from. */
  typeDigests?: Digests;
}

/** Variables of tsc's script. Assigning to one changes it for all of tsc. */
export interface Tsc {
  version: string;
  sys: TS.System;
  executeCommandLine: (system: TS.System, onProgram: () => void, args: string[]) => void;
  createProgram: (options: TS.CreateProgramOptions) => TS.Program;
  createSourceFile: typeof TS.createSourceFile;
  forEachChild: typeof TS.forEachChild;
  getEmitModuleKind: (options: TS.CompilerOptions) => TS.ModuleKind;
  getBuildInfo: (file: string, text: string) => BuildInfo | undefined;
  getBuildInfoText: (info: BuildInfo) => string;
  getUpToDateStatusWorker: (
    state: { options: TS.BuildOptions },
    project: TS.ParsedCommandLine,
    ...rest: unknown[]
  ) => unknown;
}

const VARIABLES: (keyof Tsc)[] = [
  "version",
  "sys",
  "executeCommandLine",
  "createProgram",
  "createSourceFile",
  "forEachChild",
  "getEmitModuleKind",
  "getBuildInfo",
  "getBuildInfoText",
  "getUpToDateStatusWorker",
];

/** Where the statement goes. Each of `VARIABLES` is in scope there. */
const ANCHOR = "\nfunction createProgram(";
/** Hands out the variables, and disarms the call with which the script ends. */
const STATEMENT = `this.printbang = { executeCommandLine, ${VARIABLES.filter(
  (name) => name !== "executeCommandLine",
)
  .map((name) => `get ${name}() { return ${name}; }, set ${name}(to) { ${name} = to; }`)
  .join(", ")} }; executeCommandLine = () => {};`;

function load(file: string): Tsc {
  const script = fs.readFileSync(file);
  const at = script.indexOf(ANCHOR);
  if (at < 0) {
    // From TypeScript 5.7 on, tsc.js only requires the real script.
    const target = /require\(["']([^"']*tsc(?:\.js)?)["']\)/.exec(script.toString())?.[1];
    if (target) return load(createRequire(file).resolve(target));
    throw new UsageError(
      `${file} has been changed, as ts-patch does, and printbang cannot run it\n` +
        "help: run `printbang build src --out-dir expanded`, and point that tsc at the new folder",
    );
  }
  const parts = [script.subarray(0, at + 1), Buffer.from(STATEMENT), script.subarray(at + 1)];
  const { module, save } = runCached(file, parts, STATEMENT);
  const tsc = (module as unknown as { printbang: Tsc }).printbang;
  // V8 compiles a function on first use, so only a run that compiled something is worth saving.
  const { createProgram } = tsc;
  let hasCompiled = false;
  tsc.createProgram = (options) => {
    hasCompiled = true;
    return createProgram(options);
  };
  process.once("exit", () => hasCompiled && save?.());
  return tsc;
}

/** Loads ts-morph's TypeScript, whose `lib` files are not on disk. */
function loadOwn(): Tsc {
  const tsc = load(ownTypeScriptFile());
  const disk = { ...tsc.sys };
  const readIfLib = (file: string): string | undefined => {
    if (!file.startsWith(`${LIB_FOLDER}/`)) return undefined;
    loadCompiler(loadWithCodeCache);
    return readLib(file);
  };
  tsc.sys.getExecutingFilePath = () => `${LIB_FOLDER}/tsc.js`;
  tsc.sys.readFile = (file, encoding) => readIfLib(file) ?? disk.readFile(file, encoding);
  tsc.sys.fileExists = (file) => readIfLib(file) !== undefined || disk.fileExists(file);
  return tsc;
}

/** Loads the tsc of TypeScript 5 or 6 in `folder`, or without one, ours. */
export function loadTsc(folder: string | undefined): Tsc {
  return folder ? load(path.join(folder, "lib/tsc.js")) : loadOwn();
}
