// `tsc --standalone`: points the output at a copy of the runtime, and writes that copy.
import path from "node:path";
import { loadWithCodeCache } from "../../project/code-cache.js";
import { JAVASCRIPT_FILE, TYPESCRIPT_FILE } from "../../project/source-file.js";
import { loadCompiler, type TS } from "../../transform/compiler.js";
import { PACKAGE } from "../../transform/macros.js";
import {
  redirectImports,
  restoreImports,
  RUNTIME_FOLDER,
  runtimeBundles,
  runtimeDeclarations,
  withoutGlobalsReference,
} from "../build/standalone.js";
import { isInside, writeFiles } from "../files.js";
import { UsageError } from "../output.js";
import { changeOutputs } from "./emit.js";
import type { Tsc } from "./load-tsc.js";
import { isCompiled } from "./macro-files.js";

/** Makes `program` write JavaScript and declarations that need no package of ours. */
export function emitStandalone(program: TS.Program, host: TS.CompilerHost): void {
  const { outDir, declarationDir = outDir } = program.getCompilerOptions();
  const written = new Set<string>();

  changeOutputs(program, host, (name, text) => {
    const isDeclaration = TYPESCRIPT_FILE.test(name);
    if (!(isDeclaration || JAVASCRIPT_FILE.test(name)) || !text.includes(PACKAGE)) return text;
    const root = isDeclaration ? declarationDir : outDir;
    const file = path.relative(root ?? "", name).replaceAll(path.sep, "/");
    loadCompiler(loadWithCodeCache);
    const code = isDeclaration ? withoutGlobalsReference(text) : text;
    const redirected = redirectImports(code, file, ".cjs");
    if (redirected === code) return code;
    if (root === undefined) throw new UsageError("--standalone needs an outDir, for the runtime");
    const key = `${isDeclaration} ${root}`;
    if (!written.has(key)) {
      written.add(key);
      refuseClash(program, root);
      writeFiles(root, isDeclaration ? runtimeDeclarations() : runtimeBundles());
    }
    return redirected;
  });
}

/** Throws if a source is in the folder that the runtime takes, or would be compiled into it. */
function refuseClash(program: TS.Program, root: string): void {
  const sources = (
    program as unknown as { getCommonSourceDirectory(): string }
  ).getCommonSourceDirectory();
  const clash = program
    .getSourceFiles()
    .find(
      ({ fileName }) =>
        isCompiled(fileName) &&
        [sources, root].some((folder) => isInside(fileName, path.join(folder, RUNTIME_FOLDER))),
    );
  if (clash)
    throw new UsageError(
      `--standalone needs the name ${RUNTIME_FOLDER}, which ${clash.fileName} uses`,
    );
}

/**
 * Makes tsc read declarations as they were before `emitStandalone`. Otherwise a `Writer` of a
 * referenced project would be another class than the package's.
 */
export function readOriginalDeclarations({ sys }: Tsc): void {
  const readFile = sys.readFile.bind(sys);
  sys.readFile = (file, encoding) => {
    const text = readFile(file, encoding);
    const isOutput =
      TYPESCRIPT_FILE.test(file) && !isCompiled(file) && !file.includes("/node_modules/");
    return text && isOutput ? restoreImports(text) : text;
  };
}
