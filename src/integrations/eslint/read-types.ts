// Finds the types that decide what the input macros read.
import type { Source } from "../../transform/analyze/source.js";
import { referenceIn, resolveTypeName, ts, walk, type TS } from "../../transform/compiler.js";
import { readsInput } from "../../transform/macros.js";

/** Returns each input macro's type argument, and the aliases and interfaces that those lead to. */
export function readTypesOf({ sites }: Source): TS.Node[] {
  const found = new Set<TS.Node>(
    sites.flatMap(({ macro, node }) => (readsInput(macro) && node.typeArguments) || []),
  );
  // The loop also visits what it adds.
  for (const type of found) {
    walk(type, (node) => {
      const name = referenceIn(node);
      const symbol = name && ts.isTypeNode(node) && ts.isIdentifier(name) && resolveTypeName(name);
      for (const each of (symbol && symbol.declarations) || [])
        if (ts.isTypeAliasDeclaration(each) || ts.isInterfaceDeclaration(each)) found.add(each);
    });
  }
  return [...found];
}
