// The last resort for the order of a type that is inferred, as from a function's result or by Zod:
// the code behind it, read from left to right, with each name replaced by its declaration.
import { ts, walk, type TS } from "../../compiler.js";
import { MAX_DEPTH, MAX_STEPS, type TypeSyntax } from "./type-syntax.js";

/** Whether `node` declares a property of an object, a type, a class or an enum. */
export function isMember(node: TS.Node): node is TS.NamedDeclaration {
  return (
    ts.isObjectLiteralElement(node) ||
    ts.isTypeElement(node) ||
    ts.isClassElement(node) ||
    ts.isEnumMember(node)
  );
}

/**
 * Returns every node that `roots` lead to, in that order. So for `Base.extend({ age })`, the fields
 * of `Base` come first. Of a library's declarations it reads only its variables, and `ownFiles`.
 */
export function reachableNodes(
  roots: TS.Node[],
  ownFiles: Set<TS.SourceFile>,
  syntax: TypeSyntax,
): TS.Node[] {
  const seen = new Set<TS.Node>();
  // A member is read in its place, or a use of `this.b` would put it before `a`.
  const isFollowed = (declaration: TS.Node): boolean => {
    const file = declaration.getSourceFile();
    if (isMember(declaration) || declaration === file) return false;
    return !file.isDeclarationFile || ownFiles.has(file) || ts.isVariableDeclaration(declaration);
  };
  const read = (root: TS.Node | undefined, depth: number): void => {
    if (!root || depth > MAX_DEPTH) return;
    walk(root, (node) => {
      if (seen.has(node) || seen.size > MAX_STEPS) return false;
      seen.add(node);
      // What a function returns comes before its parameters, which it may spread anywhere.
      if (ts.isFunctionLike(node) && !ts.isConstructorDeclaration(node))
        read(node.type ?? (node as TS.FunctionLikeDeclaration).body, depth + 1);
      if (ts.isIdentifier(node) || ts.isShorthandPropertyAssignment(node))
        for (const each of syntax.symbolOf(node)?.declarations?.filter(isFollowed) ?? [])
          read(each, depth + 1);
      return true;
    });
  };
  for (const root of roots) read(root, 0);
  return [...seen];
}
