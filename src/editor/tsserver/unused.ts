// Stops tsserver from reporting or removing as unused a variable that only a format string uses.
import type { TS } from "../../transform/compiler.js";
import { fromChanges } from "../spans.js";
import { withTemporaryService } from "../temporary-service.js";
import type { PluginContext } from "./plugin.js";

/** Drops the false warning about such a variable, and the errors for a macro's `!` in JavaScript. */
export function hideFalseDiagnostics(context: PluginContext): void {
  const filter = <T extends TS.Diagnostic>(original: T[], file: string): T[] =>
    original.filter((each) => !context.documentOf(file).isFalse(each));
  context.decorate("getSyntacticDiagnostics", filter);
  context.decorate("getSemanticDiagnostics", filter);
  context.decorate("getSuggestionDiagnostics", filter);
}

/** Stops Organize Imports and the remove-unused fixes from deleting what a format uses. */
export function protectCapturedVariables(context: PluginContext): void {
  const { service, host } = context;

  const removesCaptured = (changes: readonly TS.FileTextChanges[]): boolean =>
    changes.some((each) => context.documentOf(each.fileName).losesNameBy(fromChanges(each)));
  const rewritten = (file: string): [string, string] => [
    file,
    context.documentOf(file).withFormatsAsArrays(),
  ];

  context.decorate("organizeImports", (original, args, format, preferences) => {
    if (!removesCaptured(original)) return original;
    return withTemporaryService(new Map([rewritten(args.fileName)]), host, (temporary) =>
      temporary.organizeImports(args, format, preferences),
    );
  });
  context.decorate("getCodeFixesAtPosition", (original) =>
    original.filter(({ changes }) => !removesCaptured(changes)),
  );
  context.decorate("getCombinedCodeFix", (original, scope, fixId, format, preferences) => {
    if (!removesCaptured(original.changes)) return original;
    // Include every file, since removing a parameter depends on its callers.
    const sources = service.getProgram()?.getSourceFiles();
    const files = new Map(sources?.map((each) => [each.fileName, each.text]));
    files.set(...rewritten(scope.fileName));
    return withTemporaryService(files, host, (temporary) =>
      temporary.getCombinedCodeFix(scope, fixId, format, preferences),
    );
  });
}
