// Gives each open file the types and the other files of its project.
import { ProjectChecker } from "../../check/project-checker.js";
import { compilerPath } from "../../project/config-files.js";
import { ts, type TS } from "../../transform/compiler.js";
import type { FileReader } from "../../transform/types/files.js";
import { importFixes } from "../formats/import-fixes.js";
import type { ProjectView } from "./open-file.js";

/**
 * How long configs and module resolutions stay cached. The server watches no files, so it would
 * otherwise miss a new package.
 */
const REFRESH_MS = 3000;

export class Projects {
  private readonly checker: ProjectChecker = new ProjectChecker();
  private readonly reader: FileReader;
  private readonly unsaved: () => Iterable<[string, string]>;
  private refreshed: number = Date.now();

  /** `unsaved` gives the text of the open files, by path. `reader` reads those and all others. */
  constructor(reader: FileReader, unsaved: () => Iterable<[string, string]>) {
    this.reader = reader;
    this.unsaved = unsaved;
  }

  viewOf(file: string): ProjectView {
    return {
      path: file,
      findings: (source) => this.current().check([{ file, source }], this.unsaved())[0]!,
      typesOf: (source) => this.current().typesOf({ file, source }, this.unsaved()),
      importFixes: (document, range) => {
        const { options, folder } = this.current().configOf(file);
        const host = {
          readFile: (each: string) => this.reader.readFile(each),
          fileExists: (each: string) => ts.sys.fileExists(each),
          getCompilationSettings: () => options,
          getCurrentDirectory: () => folder,
        };
        return importFixes(
          document,
          compilerPath(file),
          range,
          (name) => this.textsWith(name, [file]),
          host,
        );
      },
    };
  }

  optionsOf(file: string): TS.CompilerOptions {
    return this.current().configOf(file).options;
  }

  /** The files in the projects of `members` that hold `text`, each as its path and all its text. */
  textsWith(text: string, members: string[]): [string, string][] {
    const configs = new Set(members.map((file) => this.current().configOf(file)));
    return [...new Set([...configs].flatMap(({ files }) => [...files]))]
      .map((each): [string, string] => [each, this.reader.readFile(each) ?? ""])
      .filter(([, code]) => code.includes(text));
  }

  private current(): ProjectChecker {
    if (Date.now() - this.refreshed > REFRESH_MS) {
      this.checker.refresh();
      this.refreshed = Date.now();
    }
    return this.checker;
  }
}
