import type { TS } from "../../transform/compiler.js";
import type { Range } from "../../transform/text.js";
import { askScratchService } from "../scratch-service.js";
import type { PluginContext } from "./plugin.js";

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
