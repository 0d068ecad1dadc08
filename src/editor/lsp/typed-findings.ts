import { Projects, type Subject } from "../../check/projects.js";
import type { Diagnostic } from "../../transform/diagnostic.js";

/** Nothing tells the server of a changed config or a new package, so it looks again this often. */
const REFRESH_MS = 3000;

/** The findings that use types, for files that are being edited. */
export class TypedFindings {
  private readonly projects: Projects = new Projects();
  private refreshed: number = Date.now();

  /** `unsaved` has the text of the open files, by path. */
  of(subject: Subject, unsaved: Iterable<[string, string]>): Diagnostic[] {
    if (Date.now() - this.refreshed > REFRESH_MS) {
      this.projects.refresh();
      this.refreshed = Date.now();
    }
    return this.projects.check([subject], unsaved)[0]!;
  }
}
