// Extends tsserver's Go to Definition, Find References and Rename to names in formats. TypeScript
// cannot see such a name, so a query on one is redirected to its declaration.
import type { TS } from "../../transform/compiler.js";
import { namesReferringTo, renameInFormats } from "../formats/names.js";
import type { PluginContext } from "./plugin.js";
import { byFile, toSpan } from "./spans.js";

export function addDefinition(context: PluginContext): void {
  const { service } = context;
  context.decorate("getDefinitionAtPosition", (original, file, position) => {
    const declaration = context.documentOf(file).nameAt(position)?.declaredAt[0];
    return declaration ? service.getDefinitionAtPosition(file, declaration.start) : original;
  });
  context.decorate("getDefinitionAndBoundSpan", (original, file, position) => {
    const name = context.documentOf(file).nameAt(position);
    if (!name?.declaredAt[0]) return original;
    const definitions = service.getDefinitionAtPosition(file, name.declaredAt[0].start);
    return definitions && { definitions, textSpan: toSpan(name) };
  });
}

export function addReferences(context: PluginContext): void {
  const { service } = context;
  const withFormats = (found: TS.ReferenceEntry[]): TS.ReferenceEntry[] => [
    ...found,
    ...byFile(found).flatMap(([fileName, spans]) =>
      namesReferringTo(spans, context.documentOf(fileName).names()).map((name) => ({
        fileName,
        textSpan: toSpan(name),
        isWriteAccess: false,
      })),
    ),
  ];
  context.decorate("findReferences", (original, file, position) => {
    const declaration = context.documentOf(file).nameAt(position)?.declaredAt[0];
    const symbols = declaration ? service.findReferences(file, declaration.start) : original;
    return symbols?.map((each) => ({ ...each, references: withFormats(each.references) }));
  });
  context.decorate("getReferencesAtPosition", (original, file, position) => {
    const declaration = context.documentOf(file).nameAt(position)?.declaredAt[0];
    const found = declaration ? service.getReferencesAtPosition(file, declaration.start) : original;
    return found && withFormats(found);
  });
}

export function addRename(context: PluginContext): void {
  const { service } = context;
  context.decorate("getRenameInfo", (original, file, position, preferences) => {
    const name = context.documentOf(file).nameAt(position);
    if (!name?.declaredAt[0]) return original;
    const info = service.getRenameInfo(file, name.declaredAt[0].start, preferences);
    return info.canRename ? { ...info, triggerSpan: toSpan(name) } : info;
  });
  context.decorate(
    "findRenameLocations",
    (original, file, position, inStrings, inComments, rest) => {
      const declaration = context.documentOf(file).nameAt(position)?.declaredAt[0];
      // `decorate` infers its types from the last overload, which takes a boolean here.
      const preferences = rest as unknown as TS.UserPreferences;
      const found = declaration
        ? service.findRenameLocations(file, declaration.start, inStrings, inComments, preferences)
        : original;
      return (
        found &&
        byFile(found).flatMap(([fileName, locations]) =>
          renameInFormats(fileName, locations, context.documentOf(fileName).names()),
        )
      );
    },
  );
}
