// Finds or imports the names of the macros that a conversion calls.
import { referenceThrough } from "../transform/analyze/bindings.js";
import type { Source } from "../transform/analyze/source.js";
import type { TS } from "../transform/compiler.js";
import { importStyleOf } from "../transform/expand/imports/add-imports.js";
import { importMacros } from "../transform/expand/imports/import-macros.js";
import { freeName } from "../transform/expand/names.js";
import { PACKAGE } from "../transform/macros.js";
import type { TextEdit } from "../transform/text.js";

export class MacroNames {
  readonly #source: Source;
  /** The macros that need an import, with their local names. */
  readonly #added: Map<string, string> = new Map();
  /** Set if the file cannot import names singly. */
  readonly #namespace: string | undefined;
  #firstUse: number = Infinity;

  constructor(source: Source) {
    this.#source = source;
    const isNamed = source.bindings.some(({ module, imported }) => module === PACKAGE && imported);
    this.#namespace =
      !isNamed && importStyleOf(source) === "import-equals" ? this.#unused(PACKAGE) : undefined;
  }

  /** Returns the expression that refers to `macro` at `location`. */
  reference(macro: string, location: TS.Node): string {
    const { parsed, bindings, sites } = this.#source;
    for (const binding of bindings) {
      const reference =
        binding.module === PACKAGE && referenceThrough(binding, macro, location, parsed);
      if (reference) return reference;
    }
    const isImportFree = sites.some(({ binding }) => !binding);
    if (isImportFree && !parsed.resolve(macro, location)) return macro;
    this.#added.set(macro, this.#unused(macro));
    this.#firstUse = Math.min(this.#firstUse, location.getStart());
    return this.#namespace ? `${this.#namespace}.${macro}` : this.#unused(macro);
  }

  importEdits(): TextEdit[] {
    return this.#added.size > 0
      ? importMacros(this.#source, [...this.#added], this.#firstUse, this.#namespace)
      : [];
  }

  #unused(wanted: string): string {
    return freeName(wanted, (name) => this.#source.nameIndex.names.has(name));
  }
}
