import type { TS } from "../../transform/compiler.js";
import { renameInFormats } from "../formats/references.js";
import type { PluginContext } from "./plugin.js";
import { byFile, toSpan } from "./spans.js";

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
