import type { Source } from "../analyze/analyze.js";
import { ts, type TS } from "../compiler.js";
import { CORE, MACROS, PACKAGE } from "../macros.js";
import type { TextEdit } from "../text.js";

/** What a program can import from the package and from its core alike. */
const ALSO_IN_CORE = ["customDebug", "DebugContext", "Int", "ParseError"];

function needsOnlyCore({ parent }: TS.Node): boolean {
  const clause = ts.isImportDeclaration(parent) ? parent.importClause : undefined;
  if (!clause?.namedBindings || clause.name || !ts.isNamedImports(clause.namedBindings))
    return false;
  const kept = clause.namedBindings.elements
    .map((element) => (element.propertyName ?? element.name).text)
    .filter((name) => !MACROS.has(name));
  return kept.length > 0 && kept.every((name) => ALSO_IN_CORE.includes(name));
}

/** Points at the core each import of the package that needs no more, once its macros are gone. */
export function redirectToCore({ survey, needed }: Source, spent: TS.Node[]): TextEdit[] {
  if ([...needed].some(({ imported = "" }) => MACROS.has(imported))) return [];
  return survey.specifiers
    .filter((specifier) => specifier.text === PACKAGE && needsOnlyCore(specifier))
    .filter(({ parent }) => !spent.includes(parent))
    .map((specifier) => ({
      start: specifier.getStart() + 1,
      end: specifier.end - 1,
      newText: CORE,
    }));
}
