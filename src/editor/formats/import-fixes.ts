// Offers to import the `isoDay` of `{isoDay}` from a file of the project that exports it.
import type { TS } from "../../transform/compiler.js";
import type { Fix } from "../../transform/diagnostic.js";
import { quoteOf } from "../../transform/expand/file-style.js";
import type { Range } from "../../transform/text.js";
import type { Document } from "../document.js";
import { fromChanges, touches } from "../spans.js";
import { withTemporaryService } from "../temporary-service.js";

/** TypeScript's code for "Cannot find name". */
const CANNOT_FIND_NAME = 2304;

/** `textsWith` gives the project's files that mention a name, each as its path and its text. */
export function importFixes(
  document: Document,
  file: string,
  range: Range,
  textsWith: (name: string) => Iterable<[string, string]>,
  host: Partial<TS.LanguageServiceHost>,
): Fix[] {
  const unknown = document
    .diagnostics()
    .find((each) => each.code === "name-not-in-scope" && touches(each, range));
  if (!unknown) return [];
  const { start, end } = unknown;
  const files = new Map([
    ...textsWith(document.code.slice(start, end)),
    [file, document.withFormatsAsArrays()],
  ]);
  const quotePreference = quoteOf(document.source()!.parsed.file) === "'" ? "single" : "double";
  const format = {
    insertSpaceAfterCommaDelimiter: true,
    insertSpaceAfterOpeningAndBeforeClosingNonemptyBraces: true,
  };
  const fixes = withTemporaryService(files, host, (service) =>
    service.getCodeFixesAtPosition(file, start, end, [CANNOT_FIND_NAME], format, {
      quotePreference,
    }),
  );
  return fixes
    .filter(({ fixName }) => fixName === "import")
    .map(({ description, changes }) => ({ title: description, edits: fromChanges(changes[0]!) }));
}
