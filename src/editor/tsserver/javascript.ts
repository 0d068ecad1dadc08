import { languageOf } from "../../transform/language.js";
import type { PluginContext } from "./plugin.js";

/** Drops TypeScript's objection to a macro's `!` and type argument in a JavaScript file. */
export function acceptMacrosInJavaScript(context: PluginContext): void {
  context.decorate("getSyntacticDiagnostics", (original, file) => {
    if (original.length === 0 || languageOf(file) !== "js") return original;
    const document = context.documentOf(file);
    return original.filter(({ start }) => !document.isInMacroHead({ start, end: start }));
  });
}
