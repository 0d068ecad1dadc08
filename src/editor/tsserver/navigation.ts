import type { TS } from "../../transform/compiler.js";
import { namesReferringTo, renameInFormats } from "../formats/names.js";
import type { PluginContext } from "./plugin.js";
import { byFile, toSpan } from "./spans.js";

export function addDefinition(context: PluginContext): void {
  const { service } = context;
  context.decorate("getDefinitionAtPosition", (own, file, position) => {
    const anchor = context.documentOf(file).nameAt(position)?.anchors[0];
    return anchor ? service.getDefinitionAtPosition(file, anchor.start) : own;
  });
  context.decorate("getDefinitionAndBoundSpan", (own, file, position) => {
    const name = context.documentOf(file).nameAt(position);
    if (!name?.anchors[0]) return own;
    const definitions = service.getDefinitionAtPosition(file, name.anchors[0].start);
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
  context.decorate("findReferences", (own, file, position) => {
    const anchor = context.documentOf(file).nameAt(position)?.anchors[0];
    const symbols = anchor ? service.findReferences(file, anchor.start) : own;
    return symbols?.map((each) => ({ ...each, references: withFormats(each.references) }));
  });
  context.decorate("getReferencesAtPosition", (own, file, position) => {
    const anchor = context.documentOf(file).nameAt(position)?.anchors[0];
    const found = anchor ? service.getReferencesAtPosition(file, anchor.start) : own;
    return found && withFormats(found);
  });
}

export function addRename(context: PluginContext): void {
  const { service } = context;
  context.decorate("getRenameInfo", (own, file, position, preferences) => {
    const name = context.documentOf(file).nameAt(position);
    if (!name?.anchors[0]) return own;
    const info = service.getRenameInfo(file, name.anchors[0].start, preferences);
    return info.canRename ? { ...info, triggerSpan: toSpan(name) } : info;
  });
  context.decorate("findRenameLocations", (own, file, position, inStrings, inComments, rest) => {
    const anchor = context.documentOf(file).nameAt(position)?.anchors[0];
    // The types know only the last overload, which takes a flag.
    const preferences = rest as unknown as TS.UserPreferences;
    const found = anchor
      ? service.findRenameLocations(file, anchor.start, inStrings, inComments, preferences)
      : own;
    return (
      found &&
      byFile(found).flatMap(([fileName, locations]) =>
        renameInFormats(fileName, locations, context.documentOf(fileName).names()),
      )
    );
  });
}
