// Finds or imports a name for a macro, for an action that inserts a call.
import type { Source } from "../../transform/analyze/source.js";
import { referenceThrough } from "../../transform/analyze/bindings.js";
import type { TS } from "../../transform/compiler.js";
import { importStyleOf } from "../../transform/expand/imports/add-imports.js";
import { importMacros } from "../../transform/expand/imports/import-macros.js";
import { freeName } from "../../transform/expand/names.js";
import { PACKAGE } from "../../transform/macros.js";
import type { TextEdit } from "../../transform/text.js";

/**
 * Returns the expression that refers to `macro` at `location`, and the edits for any import that it
 * needs.
 */
export function referenceToMacro(
  source: Source,
  macro: string,
  location: TS.Node,
): [string, TextEdit[]] {
  const { parsed, nameIndex } = source;
  for (const binding of source.bindings) {
    const reference =
      binding.module === PACKAGE && referenceThrough(binding, macro, location, parsed);
    if (reference) return [reference, []];
  }
  const isImportFree = source.sites.some(({ binding }) => !binding);
  if (isImportFree && !parsed.resolve(macro, location)) return [macro, []];

  const unused = (wanted: string): string => freeName(wanted, (name) => nameIndex.names.has(name));
  const names: [string, string][] = [[macro, unused(macro)]];
  const isNamed = source.bindings.some(({ module, imported }) => module === PACKAGE && imported);
  const namespace =
    !isNamed && importStyleOf(source) === "import-equals" ? unused(PACKAGE) : undefined;
  const edits = importMacros(source, names, location.getStart(), namespace);
  return [namespace ? `${namespace}.${macro}` : unused(macro), edits];
}
