// Appends a macro's expansion and flush rule to tsserver's hover, which it extends to names in formats.
import { ts } from "../../transform/compiler.js";
import { redirect } from "./navigation.js";
import type { PluginContext } from "./plugin.js";
import { toSpan } from "./spans.js";

export function addHover(context: PluginContext): void {
  context.decorate("getQuickInfoAtPosition", (original, file, position) => {
    const to = redirect(context, file, position);
    const declared = to && context.service.getQuickInfoAtPosition(...to.at);
    if (declared) return { ...declared, textSpan: to.span };
    const hover = context.documentOf(file).hover(position);
    if (!hover) return original;
    const info = original ?? {
      kind: ts.ScriptElementKind.unknown,
      kindModifiers: "",
      textSpan: toSpan(hover),
    };
    const added = { kind: "text", text: `\n\n${hover.markdown}` };
    return { ...info, documentation: [...(original?.documentation ?? []), added] };
  });
}
