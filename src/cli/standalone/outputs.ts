// `tsc --standalone`: points the compiler's output at a copy of the runtime.
import fs from "node:fs";
import path from "node:path";
import { loadWithCodeCache } from "../../project/code-cache.js";
import { JAVASCRIPT_FILE, TYPESCRIPT_FILE } from "../../project/source-file.js";
import { loadCompiler, type TS } from "../../transform/compiler.js";
import { isInside, relativeName } from "../files.js";
import { UsageError } from "../output.js";
import { isCompiled } from "../tsc/macro-files.js";
import { redirectImports, RUNTIME_FOLDER } from "./imports.js";
import { extensionFor, writeRuntime } from "./write-runtime.js";

/** Changes a compiler's outputs so that they need no package of ours. */
export class StandaloneOutputs {
  /** The output folders that were written to since `finish`. */
  readonly #roots: Set<string> = new Set();

  /** Returns the text of an output, with its imports of the package pointed at the copy. */
  redirect(
    name: string,
    text: string,
    { outDir, declarationDir = outDir }: TS.CompilerOptions,
    sources: () => readonly string[],
  ): string {
    const isDeclaration = TYPESCRIPT_FILE.test(name);
    if (!isDeclaration && !JAVASCRIPT_FILE.test(name)) return text;
    const root = isDeclaration ? declarationDir : outDir;
    const file = relativeName(root ?? "", name);
    return redirectImports(text, file, (entry) => {
      if (root === undefined) throw new UsageError("--standalone needs an outDir, for the runtime");
      if (!this.#roots.has(root)) refuseClash(sources());
      this.#roots.add(root);
      return entry + extensionFor(name, root);
    });
  }

  /** Writes the copies that the outputs need. Returns the paths of their files. */
  finish(): string[] {
    const roots = [...this.#roots];
    this.#roots.clear();
    return roots.flatMap(writeRuntime);
  }
}

/** Throws if a source is in a folder with the name that the runtime takes. */
function refuseClash(sources: readonly string[]): void {
  const clash = sources.find((file) => isCompiled(file) && file.includes(`/${RUNTIME_FOLDER}/`));
  if (clash)
    throw new UsageError(`--standalone needs the name ${RUNTIME_FOLDER}, which ${clash} uses`);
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
