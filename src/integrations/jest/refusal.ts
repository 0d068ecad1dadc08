import { SourceError } from "../../project/source-file.js";

/** Jest shows an error's stack, and ours would only hide the report. */
export function errorWithoutStack(report: string): SourceError {
  return Object.assign(new SourceError(report), { stack: "" });
}
