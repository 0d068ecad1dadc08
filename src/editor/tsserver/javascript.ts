// Lets tsserver accept macro calls in JavaScript files.
import { languageOf } from "../../transform/language.js";
import type { PluginContext } from "./plugin.js";

/** Drops the syntax errors for a macro's `!` and type argument. */
export function acceptMacrosInJavaScript(context: PluginContext): void {
  context.decorate("getSyntacticDiagnostics", (original, file) => {
    if (original.length === 0 || languageOf(file) !== "js") return original;
    const document = context.documentOf(file);
    return original.filter(({ start }) => !document.isInMacroHead({ start, end: start }));
  });
}
