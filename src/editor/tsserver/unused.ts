import type { TS } from "../../transform/compiler.js";
import type { Range } from "../../transform/text.js";
import { askScratchService } from "../temporary-service.js";
import type { PluginContext } from "./plugin.js";

/** TypeScript's codes for "is declared but never used", singly or for a whole list. */
const UNUSED = [6133, 6138, 6192, 6196, 6198, 6199];

/** Drops the false warning about a variable that only a format string uses. */
export function hideFalseUnused(context: PluginContext): void {
  const filter = <T extends TS.Diagnostic>(own: T[], file: string): T[] =>
    own.filter(
      ({ code, start = 0, length = 0 }) =>
        !UNUSED.includes(code) ||
        !context.documentOf(file).declaresCaptured({ start, end: start + length }),
    );
  context.decorate("getSemanticDiagnostics", filter);
  context.decorate("getSuggestionDiagnostics", filter);
}

/** Keeps Organize Imports and the remove-unused fixes off what a format uses. */
export function keepWhatFormatsUse(context: PluginContext): void {
  const { service, host } = context;

  /** Whether the changes touch the declaration of a variable, and leave a format that uses it. */
  const endangers = (changes: readonly TS.FileTextChanges[]): boolean =>
    changes.some(({ fileName, textChanges }) => {
      const isChanged = ({ start, end }: Range): boolean =>
        textChanges.some(({ span }) => span.start < end && start < span.start + span.length);
      return context
        .documentOf(fileName)
        .names()
        .some(
          (name) => name.kind === "variable" && name.anchors.some(isChanged) && !isChanged(name),
        );
    });
  const asCode = (file: string): [string, string] => [
    file,
    context.documentOf(file).withFormatsAsCode(),
  ];

  context.decorate("organizeImports", (own, args, format, preferences) => {
    if (!endangers(own)) return own;
    return askScratchService(new Map([asCode(args.fileName)]), host, (scratch) =>
      scratch.organizeImports(args, format, preferences),
    );
  });
  context.decorate("getCodeFixesAtPosition", (own) =>
    own.filter(({ fixName, changes }) => fixName !== "unusedIdentifier" || !endangers(changes)),
  );
  context.decorate("getCombinedCodeFix", (own, scope, fixId, format, preferences) => {
    const isOurConcern = typeof fixId === "string" && fixId.startsWith("unusedIdentifier");
    if (!isOurConcern || !endangers(own.changes)) return own;
    // Whether a parameter can go depends on its callers in other files.
    const files = new Map(
      service
        .getProgram()
        ?.getSourceFiles()
        .map((each) => [each.fileName, each.text]),
    );
    files.set(...asCode(scope.fileName));
    return askScratchService(files, host, (scratch) =>
      scratch.getCombinedCodeFix(scope, fixId, format, preferences),
    );
  });
}
