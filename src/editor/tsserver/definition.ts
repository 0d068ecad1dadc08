import type { PluginContext } from "./plugin.js";
import { toSpan } from "./spans.js";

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
