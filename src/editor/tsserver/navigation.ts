// Extends tsserver's Go to Definition, Find References, highlights and Rename to names in formats.
// TypeScript cannot see such a name, so a query on one is redirected to its declaration.
import { ts, type TS } from "../../transform/compiler.js";
import {
  declarationsOf,
  locationsToRename,
  namesReferringTo,
  renameInFormats,
} from "../formats/references.js";
import type { PluginContext } from "./plugin.js";
import { toSpan } from "./spans.js";

/** The name in a format at a position, and the arguments for the same query at its declaration. */
export function redirect(
  { workspace }: PluginContext,
  file: string,
  position: number,
): { span: TS.TextSpan; at: [string, number] } | undefined {
  const name = workspace.documentOf(file).nameAt(position);
  const [declaration] = name ? declarationsOf(name, file, workspace) : [];
  return (
    declaration && { span: toSpan(name!), at: [declaration.fileName, declaration.textSpan.start] }
  );
}

export function addDefinition(context: PluginContext): void {
  const { service } = context;
  context.decorate("getDefinitionAtPosition", (original, file, position) => {
    const to = redirect(context, file, position);
    return to ? service.getDefinitionAtPosition(...to.at) : original;
  });
  context.decorate("getDefinitionAndBoundSpan", (original, file, position) => {
    const to = redirect(context, file, position);
    if (!to) return original;
    const definitions = service.getDefinitionAtPosition(...to.at);
    return definitions && { definitions, textSpan: to.span };
  });
}

export function addReferences(context: PluginContext): void {
  const { service, workspace } = context;
  const withFormats = (found: TS.ReferenceEntry[]): TS.ReferenceEntry[] => [
    ...found,
    ...namesReferringTo(found, workspace).map((span) => ({ ...span, isWriteAccess: false })),
  ];
  context.decorate("findReferences", (original, file, position) => {
    const to = redirect(context, file, position);
    const symbols = to ? service.findReferences(...to.at) : original;
    return symbols?.map((each) => ({ ...each, references: withFormats(each.references) }));
  });
  context.decorate("getReferencesAtPosition", (original, file, position) => {
    const to = redirect(context, file, position);
    const found = to ? service.getReferencesAtPosition(...to.at) : original;
    return found && withFormats(found);
  });
  context.decorate("getDocumentHighlights", (original, file, position) => {
    if (workspace.documentOf(file).names().length === 0) return original;
    const to = redirect(context, file, position);
    const found =
      (to
        ? service.getReferencesAtPosition(...to.at)
        : service.getReferencesAtPosition(file, position)) ?? [];
    const all = withFormats(found);
    if (all.length === found.length) return original;
    const { reference, writtenReference } = ts.HighlightSpanKind;
    const highlightSpans = all
      .filter(({ fileName }) => fileName === file)
      .map(({ textSpan, isWriteAccess }) => ({
        textSpan,
        kind: isWriteAccess ? writtenReference : reference,
      }));
    return [{ fileName: file, highlightSpans }];
  });
}

export function addRename(context: PluginContext): void {
  const { service } = context;
  context.decorate("getRenameInfo", (original, file, position, preferences) => {
    const to = redirect(context, file, position);
    if (!to) return original;
    const info = service.getRenameInfo(...to.at, preferences);
    return info.canRename ? { ...info, triggerSpan: to.span } : info;
  });
  context.decorate(
    "findRenameLocations",
    (original, file, position, inStrings, inComments, rest) => {
      const to = redirect(context, file, position);
      // `decorate` infers its types from the last overload, which takes a boolean here.
      const preferences = rest as unknown as TS.UserPreferences;
      const name = context.documentOf(file).nameAt(position);
      const found = to
        ? locationsToRename(name, to.at[1], (keepsKeys) =>
            service.findRenameLocations(
              ...to.at,
              inStrings,
              inComments,
              keepsKeys ? preferences : {},
            ),
          )
        : original;
      return found && renameInFormats(found, context.workspace);
    },
  );
}
