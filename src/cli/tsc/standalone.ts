// `tsc --standalone`: points the output at a copy of the runtime, and writes that copy.
import fs from "node:fs";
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

/** Changes the outputs of one project so that they need no package of ours. */
export interface StandaloneOutput {
  /** Returns the text of an output, with its imports of the package pointed at the copy. */
  redirect(name: string, text: string): string;
  /** Writes the copy, if an output needs it. Returns the paths of its files. */
  finish(): string[];
}

export function standaloneOutput(
  { outDir, declarationDir = outDir }: TS.CompilerOptions,
  sources: readonly string[],
): StandaloneOutput {
  const needed = new Map<() => Map<string, string>, string>();
  return {
    redirect(name, text) {
      const isDeclaration = TYPESCRIPT_FILE.test(name);
      if (!(isDeclaration || JAVASCRIPT_FILE.test(name)) || !text.includes(PACKAGE)) return text;
      const root = isDeclaration ? declarationDir : outDir;
      const file = path.relative(root ?? "", name).replaceAll(path.sep, "/");
      loadCompiler(loadWithCodeCache);
      const code = isDeclaration ? withoutGlobalsReference(text) : text;
      const redirected = redirectImports(code, file, ".cjs");
      if (redirected === code) return code;
      if (root === undefined) throw new UsageError("--standalone needs an outDir, for the runtime");
      refuseClash(sources);
      needed.set(isDeclaration ? runtimeDeclarations : runtimeBundles, root);
      return redirected;
    },
    finish() {
      const written = [...needed].flatMap(([filesOf, root]) => {
        const files = filesOf();
        writeFiles(root, files);
        return [...files.keys()].map((file) => path.join(root, file));
      });
      needed.clear();
      return written;
    },
  };
}

/** Throws if a source is in a folder with the name that the runtime takes. */
function refuseClash(sources: readonly string[]): void {
  const clash = sources.find((file) => isCompiled(file) && file.includes(`/${RUNTIME_FOLDER}/`));
  if (clash)
    throw new UsageError(`--standalone needs the name ${RUNTIME_FOLDER}, which ${clash} uses`);
}

/** Makes `program` write JavaScript and declarations that need no package of ours. */
export function emitStandalone(program: TS.Program, host: TS.CompilerHost): void {
  const output = standaloneOutput(
    program.getCompilerOptions(),
    program.getSourceFiles().map(({ fileName }) => fileName),
  );
  changeOutputs(program, host, (name, text) => output.redirect(name, text));
  const emit = program.emit.bind(program);
  program.emit = (...args) => {
    const result = emit(...args);
    output.finish();
    return result;
  };
}

/** Removes the copies of the runtime from the projects that `--build --clean` is given. */
export function cleanRuntimes(args: string[]): void {
  const { sys, getParsedCommandLineOfConfigFile, resolveProjectReferencePath } =
    loadCompiler(loadWithCodeCache);
  const given = args.filter((each) => !each.startsWith("-"));
  const configs = new Set(
    (given.length > 0 ? given : ["."]).map((each) =>
      resolveProjectReferencePath({ path: path.resolve(each) }),
    ),
  );
  for (const file of configs) {
    const config = getParsedCommandLineOfConfigFile(
      file,
      {},
      { ...sys, onUnRecoverableConfigFileDiagnostic() {} },
    );
    for (const reference of config?.projectReferences ?? [])
      configs.add(resolveProjectReferencePath(reference));
    for (const root of [config?.options.outDir, config?.options.declarationDir]) {
      const folder = root && path.join(root, RUNTIME_FOLDER);
      const holdsSource =
        folder && config!.fileNames.some((each) => isCompiled(each) && isInside(each, folder));
      if (folder && !holdsSource) fs.rmSync(folder, { recursive: true, force: true });
    }
  }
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
