// Adds completion inside a placeholder to tsserver.
import { ts } from "../../transform/compiler.js";
import { sortTextFor } from "../formats/completion.js";
import type { PluginContext } from "./plugin.js";
import { toSpan } from "../spans.js";

const KINDS = {
  variable: "variableElement",
  argument: "memberVariableElement",
  property: "memberVariableElement",
  member: "memberVariableElement",
  option: "keyword",
} as const;

export function addCompletion(context: PluginContext): void {
  context.decorate("getCompletionsAtPosition", (original, file, position) => {
    const found = context
      .documentOf(file)
      .completions(position, () => context.workspace.typesOf(file));
    if (!found) return original;
    return {
      isGlobalCompletion: false,
      isMemberCompletion: false,
      isNewIdentifierLocation: false,
      entries: found.items.map(({ text, kind, detail }, index) => ({
        name: text,
        kind: ts.ScriptElementKind[KINDS[kind]],
        sortText: sortTextFor(index),
        labelDetails: { description: detail },
        replacementSpan: toSpan(found),
      })),
    };
  });
}
