// Runs the type-aware checks on files, grouped by the tsconfig that each belongs to.
import fs from "node:fs";
import { compilerPath } from "../project/config-files.js";
import type { Source } from "../transform/analyze/source.js";
import { recoverFromOverflow, ts, type TS } from "../transform/compiler.js";
import type { Diagnostic } from "../transform/diagnostic.js";
import { buildProgram, Configs, type CheckSettings } from "./program.js";
import { typesIn, type FileTypes } from "./file-types.js";
import { Findings } from "./findings.js";
import { SourceFileCache } from "./source-file-cache.js";

export interface FileToCheck {
  file: string;
  source: Source;
}

/**
 * Returns the source, marked with the format that Node would load it in. That decides whether a
 * fix may add a top-level `await`.
 */
export function withModuleFormat({ file, source }: FileToCheck): Source {
  if (source.module) return source;
  const options = { moduleResolution: ts.ModuleResolutionKind.NodeNext };
  const format = ts.getImpliedNodeFormatForFile(compilerPath(file), undefined, ts.sys, options);
  return { ...source, module: format === ts.ModuleKind.ESNext ? "module" : "commonjs" };
}

/** Follows symbolic links, since imports resolve from a file's real location. */
export function realPathOf(file: string): string {
  return compilerPath(fs.existsSync(file) ? fs.realpathSync.native(file) : file);
}

/** Returns a map key for a path, ignoring letter case where the file system does. */
function keyOf(file: string): string {
  return ts.sys.useCaseSensitiveFileNames ? file : file.toLowerCase();
}

function textsByKey(texts: Iterable<[string, string]>): Map<string, string> {
  return new Map([...texts].map(([file, text]) => [keyOf(realPathOf(file)), text]));
}

/** Checks files. It builds a program only for a project whose findings need types. */
export class ProjectChecker {
  private configs: Configs = new Configs();
  private readonly programs: Map<string, TS.Program> = new Map();
  private readonly sourceFiles: Map<string, SourceFileCache> = new Map();

  /** How many projects have a program at present. */
  get size(): number {
    return this.programs.size;
  }

  /** Drops cached configs and module resolutions. Unchanged files stay parsed. */
  refresh(): void {
    this.configs = new Configs();
    this.programs.clear();
  }

  /**
   * Returns each file's findings, in order. `unsaved` has the text of other open files, by path.
   */
  check(subjects: FileToCheck[], unsaved: Iterable<[string, string]> = []): Diagnostic[][] {
    const findings = subjects.map((subject) => new Findings(withModuleFormat(subject)));
    const results = findings.map((each) => each.diagnostics(undefined));
    const needed = subjects.flatMap((subject, index) =>
      findings[index]!.needsTypes ? { ...subject, index } : [],
    );
    const texts = subjects.map(({ file, source }): [string, string] => [file, source.code]);
    for (const [{ index }, types] of this.withTypes(needed, [...unsaved, ...texts]))
      results[index] = findings[index]!.diagnostics(types);
    return results;
  }

  /** Yields each file with its types, project by project. `unsaved` has texts that replace those on disk. */
  *withTypes<T extends { file: string }>(
    subjects: T[],
    unsaved: [string, string][],
  ): Generator<[T, FileTypes | undefined]> {
    if (subjects.length === 0) return;
    const texts = textsByKey(unsaved);
    const groups = new Map<string, { config: CheckSettings; members: [T, string][] }>();
    for (const subject of subjects) {
      const file = realPathOf(subject.file);
      const config = this.configs.of(file);
      if (!groups.has(config.id)) groups.set(config.id, { config, members: [] });
      groups.get(config.id)!.members.push([subject, file]);
    }
    for (const { config, members } of groups.values()) {
      // Keep one program at a time, or a repository of many projects would fill the heap.
      if (groups.size > 1) this.forgetPrograms();
      const program = this.programOf(
        config,
        members.map(([, file]) => file),
        texts,
      );
      for (const [subject, file] of members) yield [subject, typesIn(program, file)];
    }
  }

  /** Returns the types in one file, for which it builds the project's program. */
  typesOf(
    subject: { file: string; source: Pick<Source, "code"> },
    unsaved: Iterable<[string, string]> = [],
  ): FileTypes | undefined {
    const file = realPathOf(subject.file);
    const texts = textsByKey([...unsaved, [file, subject.source.code]]);
    return typesIn(this.programOf(this.configs.of(file), [file], texts), file);
  }

  configOf(file: string): CheckSettings {
    return this.configs.of(realPathOf(file));
  }

  private forgetPrograms(): void {
    this.programs.clear();
    this.sourceFiles.clear();
  }

  /** Builds and binds a program. Returns undefined if TypeScript overflows the stack. */
  private programOf(
    config: CheckSettings,
    roots: string[],
    texts: Map<string, string>,
  ): TS.Program | undefined {
    // Use one cache for each set of options: the binder stores results that depend on them in the
    // tree.
    const key = JSON.stringify({ ...config.options, configFile: undefined });
    if (!this.sourceFiles.has(key)) this.sourceFiles.set(key, new SourceFileCache());
    try {
      const program = buildProgram({
        config,
        roots,
        textOf: (file) => texts.get(keyOf(file)),
        sourceFiles: this.sourceFiles.get(key)!,
        previous: this.programs.get(config.id),
      });
      program.getTypeChecker();
      this.programs.set(config.id, program);
      return program;
    } catch (error) {
      recoverFromOverflow(error);
      this.forgetPrograms();
      return undefined;
    }
  }
}
