import type { TS } from "../../transform/compiler.js";
import type { PluginContext } from "./plugin.js";

/** TypeScript's codes for "is declared but never used", singly or for a whole list. */
const UNUSED = [6133, 6138, 6192, 6196, 6198, 6199];

/** Drops the false warning about a variable that only a format string uses. */
export function hideFalseUnused(context: PluginContext): void {
  const filter = <T extends TS.Diagnostic>(own: T[], file: string): T[] =>
    own.filter(
      ({ code, start = 0, length = 0 }) =>
        !UNUSED.includes(code) ||
        !context.documentOf(file).declaresCaptured({ start, end: start + length }),
    );
  context.decorate("getSemanticDiagnostics", filter);
  context.decorate("getSuggestionDiagnostics", filter);
}
