// `printbang build`: copies a folder to `--out-dir` with its macros expanded, and never overwrites
// a source.
import fs from "node:fs";
import path from "node:path";
import { compilerOptionsFor } from "../../project/tsconfig.js";
import { diskFiles } from "../../project/disk-files.js";
import { requiredFormat } from "../../project/module-format.js";
import { isSourceError, JAVASCRIPT_FILE, SOURCE_FILE } from "../../project/source-file.js";
import { errorCode } from "../../runtime/io/errors.js";
import { readsOf } from "../../transform/analyze/analyze.js";
import { PACKAGE } from "../../transform/macros.js";
import { mayUseOwnMacros } from "../../transform/prefilter.js";
import { hasChanged, RecordingReader, type Reads } from "../../transform/types/files.js";
import { EXIT_FAILURE, EXIT_SUCCESS, cannot, UsageError } from "../output.js";
import { DevDependencyCheck } from "../dev-dependency.js";
import { isInside, listFiles, realPath, replaceFile, statOf } from "../files.js";
import { checkFile, expandFile, showDiagnostics } from "../source.js";
import { redirectImports, RUNTIME_FOLDER, TYPESCRIPT_FOLDER } from "../standalone/imports.js";
import { extensionFor, writeRuntime } from "../standalone/write-runtime.js";

export interface BuildOptions {
  outDir: string;
  globals: boolean;
  standalone?: boolean;
}

/** The new text of a file, or "copy" if it is unchanged. */
type FileOutput = { text: string } | "copy";

/**
 * Builds one folder, file by file. Each `file` is relative to both the source and the output
 * folder.
 */
export class FolderBuilder {
  readonly folder: string;
  private readonly options: BuildOptions;
  private readonly realFolder: string;
  private readonly realOutDir: string;
  private readonly devDependency: DevDependencyCheck = new DevDependencyCheck();
  /** For each source with a macro, what besides its text it was last compiled with. */
  private readonly inputs: Map<string, { reads: Reads; settings: string }> = new Map();

  constructor(folder: string, options: BuildOptions) {
    if (!statOf(folder).isDirectory()) {
      throw new UsageError(`${folder} is not a folder; for one file, use "printbang expand"`);
    }
    this.folder = folder;
    this.options = options;
    this.realFolder = realPath(folder);
    this.realOutDir = realPath(options.outDir);
    if (this.realFolder === this.realOutDir) this.refuse(folder);
  }

  /** Whether a path under the source folder is really part of the output. */
  isOutput(file: string): boolean {
    return isInside(this.realOutDir, this.realFolder) && isInside(realPath(file), this.realOutDir);
  }

  /** Lists the source files. Throws if an output would overwrite any of them. */
  async sources(): Promise<string[]> {
    const files = (await listFiles(this.folder)).filter(
      (file) => !this.isOutput(path.join(this.folder, file)),
    );
    const real = new Set(files.map((file) => realPath(path.join(this.folder, file))));
    for (const file of files) {
      const target = this.targetOf(file);
      if (real.has(realPath(target))) this.refuse(target);
      if (this.options.standalone && file.startsWith(`${RUNTIME_FOLDER}/`)) {
        throw new UsageError(
          `--standalone needs the name ${RUNTIME_FOLDER}, which ${this.folder} uses`,
        );
      }
    }
    return files;
  }

  /** Prints the file's diagnostics and returns its output, or undefined if it has errors. */
  async compile(file: string): Promise<FileOutput | undefined> {
    if (!SOURCE_FILE.test(file)) return "copy";
    const checked = await checkFile(path.join(this.folder, file), this.options);
    if (checked.source || (this.options.standalone && checked.code.includes(PACKAGE)))
      this.inputs.set(file, { reads: readsOf(checked), settings: this.settingsOf(file) });
    // A file with no macro is not ours to judge: it may be a fixture that is broken on purpose.
    if (!mayUseOwnMacros(checked.code))
      checked.diagnostics = checked.diagnostics.filter(({ code }) => code !== "syntax-error");
    if (!showDiagnostics(checked)) return undefined;
    let text = (await expandFile(checked)) ?? checked.code;
    if (this.options.standalone) {
      text = redirectImports(text, file, (entry) =>
        JAVASCRIPT_FILE.test(file)
          ? entry + extensionFor(this.targetOf(file), this.options.outDir)
          : `${TYPESCRIPT_FOLDER}/${entry}${this.importExtension()}`,
      );
    }
    this.devDependency.check(this.targetOf(file), text);
    return text === checked.code ? "copy" : { text };
  }

  /** Returns the sources whose types or settings have changed since they were compiled, each only once. */
  takeStale(): string[] {
    const files = new RecordingReader(diskFiles);
    const stale = [...this.inputs].flatMap(([file, { reads, settings }]) =>
      hasChanged(reads, files) || this.settingsOf(file) !== settings ? file : [],
    );
    for (const file of stale) this.inputs.delete(file);
    return stale;
  }

  write(file: string, output: FileOutput): void {
    const source = path.join(this.folder, file);
    replaceFile(this.targetOf(file), (temporary) => {
      if (output === "copy") fs.copyFileSync(source, temporary);
      else fs.writeFileSync(temporary, output.text, { mode: fs.statSync(source).mode });
    });
  }

  /** Removes an output, and the folders that this leaves empty. */
  remove(file: string): void {
    try {
      fs.unlinkSync(this.targetOf(file));
      for (let dir = path.dirname(file); dir !== "."; dir = path.dirname(dir)) {
        fs.rmdirSync(this.targetOf(dir));
      }
    } catch (error) {
      const isDone = ["ENOENT", "ENOTDIR", "ENOTEMPTY"].includes(errorCode(error) ?? "");
      if (!isDone) throw cannot("remove", this.targetOf(file), error);
    }
  }

  /** With `--standalone`, writes the parts of the runtime that the output imports. */
  writeRuntime(): void {
    if (this.options.standalone) writeRuntime(path.dirname(this.targetOf(RUNTIME_FOLDER)));
  }

  private targetOf(file: string): string {
    const target = path.join(this.options.outDir, file);
    // An output folder above the sources could lead back into them.
    const real = path.join(this.realOutDir, file);
    if (isInside(real, this.realFolder) && !isInside(this.realOutDir, this.realFolder))
      this.refuse(target);
    return target;
  }

  /** Returns what the project's configs now say about a file's output, or else what is wrong in them. */
  private settingsOf(file: string): string {
    try {
      const format = requiredFormat(path.resolve(this.folder, file));
      return JSON.stringify([format, this.options.standalone && this.importExtension()]);
    } catch (error) {
      if (!isSourceError(error)) throw error;
      return error.message;
    }
  }

  /** Returns the extension that the project's tsconfig needs in imports of the copied runtime. */
  private importExtension(): string {
    const file = path.join(this.realFolder, "any.ts");
    const options = compilerOptionsFor(file);
    const namesSource =
      options.allowImportingTsExtensions || options.rewriteRelativeImportExtensions;
    // The runtime is written with `import`, which such a project allows only in an `.mts` file.
    if (requiredFormat(file) === "commonjs") return namesSource ? ".mts" : ".mjs";
    return namesSource ? ".ts" : ".js";
  }

  private refuse(target: string): never {
    throw new UsageError(`refusing to overwrite the source ${target}; choose another --out-dir`);
  }
}

export async function build(folder: string, options: BuildOptions): Promise<number> {
  const builder = new FolderBuilder(folder, options);
  const files = await builder.sources();
  const outputs = new Map<string, FileOutput>();
  for (const file of files) {
    const output = await builder.compile(file);
    if (output) outputs.set(file, output);
  }
  // Write nothing if any file has errors, so that the output never mixes two versions.
  if (outputs.size < files.length) return EXIT_FAILURE;
  for (const [file, output] of outputs) builder.write(file, output);
  builder.writeRuntime();
  return EXIT_SUCCESS;
}
