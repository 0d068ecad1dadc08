import type { TS } from "../../transform/compiler.js";
import { namesReferringTo } from "../formats/references.js";
import type { PluginContext } from "./plugin.js";
import { byFile, toSpan } from "./spans.js";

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
