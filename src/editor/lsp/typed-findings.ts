import { Projects } from "../../check/projects.js";
import { analyze, type TransformOptions } from "../../transform/analyze/analyze.js";
import type { Diagnostic } from "../../transform/diagnostic.js";
import { mayUseMacros } from "../../transform/prefilter.js";

/** Nothing tells the server of a changed config or a new package, so it looks again this often. */
const REFRESH_MS = 3000;

/** The findings that use types, for files that are being edited. */
export class TypedFindings {
  private readonly projects: Projects = new Projects();
  private refreshed: number = Date.now();

  /** `unsaved` has the text of the other open files, by path. */
  of(
    file: string,
    code: string,
    options: TransformOptions = {},
    unsaved: Iterable<[string, string]> = [],
  ): Diagnostic[] {
    const source = mayUseMacros(code) && analyze(code, { filename: file, ...options }).source;
    if (!source) return [];
    if (Date.now() - this.refreshed > REFRESH_MS) {
      this.projects.refresh();
      this.refreshed = Date.now();
    }
    return this.projects.check([{ file, source }], unsaved)[0]!;
  }
}
