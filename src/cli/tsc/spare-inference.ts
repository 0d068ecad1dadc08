// Speeds up the emit of a program that is not checked, and changes none of its output.
//
// For every `a.b`, the emitter has the type of `a` inferred, to learn whether an import must stay
// and whether a `const enum` must be inlined. That is two thirds of its time, and the names alone
// nearly always tell.
import { ts, type TS } from "../../transform/compiler.js";
import type { Tsc } from "./load-tsc.js";

/** The undocumented object that answers the emitter's questions. */
interface EmitResolver {
  markLinkedReferences: (node: TS.Node) => void;
  getConstantValue: (node: TS.Node) => unknown;
}
interface Checker extends TS.TypeChecker {
  getEmitResolver(file: undefined, token: undefined, skipsChecks: true): EmitResolver;
}
interface ParsedFile extends TS.SourceFile {
  /** Every name in the file, quoted property names included. */
  identifiers: ReadonlyMap<string, string>;
}

/** Also matches `const` before a comment, which may hide the `enum`. */
const CONST_ENUM = /\bconst\s*(?:enum\b|\/)/;

export function spareInference(tsc: Tsc, program: TS.Program): void {
  const checker = program.getTypeChecker() as Checker;
  const resolver = checker.getEmitResolver(undefined, undefined, true);
  const { markLinkedReferences, getConstantValue } = resolver;

  resolver.markLinkedReferences = (node) => {
    if (tsc.isPropertyAccessExpression(node) && tsc.isIdentifier(node.expression)) {
      const symbol = checker.getSymbolAtLocation(node.expression);
      if (symbol && !(symbol.flags & ts.SymbolFlags.Alias)) return;
    }
    markLinkedReferences(node);
  };

  const files = program.getSourceFiles() as readonly ParsedFile[];
  const possibleMembers = new Set(
    files.flatMap((file) => (CONST_ENUM.test(file.text) ? [...file.identifiers.keys()] : [])),
  );
  resolver.getConstantValue = (node) =>
    tsc.isPropertyAccessExpression(node) && !possibleMembers.has(nameOf(node))
      ? undefined
      : getConstantValue(node);
}

/** `name.text` exists only in TypeScript's API, and `escapedText` adds a `_` to a leading `__`. */
function nameOf({ name }: TS.PropertyAccessExpression): string {
  return ts.unescapeLeadingUnderscores(name.escapedText);
}
