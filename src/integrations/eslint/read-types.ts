// Finds the types that decide what the input macros read.
import type { Source } from "../../transform/analyze/analyze.js";
import { declarationsOfType } from "../../transform/analyze/input/type-names.js";
import { ts, walk, type TS } from "../../transform/compiler.js";
import { readsInput } from "../../transform/macros.js";

/** Returns each input macro's type argument, and the aliases and interfaces that those lead to. */
export function readTypesOf({ sites }: Source): TS.Node[] {
  const found = new Set<TS.Node>(
    sites.flatMap(({ macro, node }) => (readsInput(macro) && node.typeArguments) || []),
  );
  // The loop also visits what it adds.
  for (const type of found) {
    walk(type, (node) => {
      for (const each of declarationsOfType(node))
        if (ts.isTypeAliasDeclaration(each) || ts.isInterfaceDeclaration(each)) found.add(each);
    });
  }
  return [...found];
}
