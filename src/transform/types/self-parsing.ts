// Finds the `parse` of a type that reads itself: a class's static one, or that of a value which has
// the type's name.
import { hasModifier, ts, type TS } from "../compiler.js";
import { isBuiltIn } from "./built-in-declarations.js";
import { UnreadableType } from "./unreadable.js";

/** The declaration of the value that has `symbol`'s name, beside it. It need not be exported too. */
function valueBeside(symbol: TS.Symbol, checker: TS.TypeChecker): TS.Symbol | undefined {
  const [declaration] = symbol.declarations ?? [];
  if (!declaration || isBuiltIn(declaration.getSourceFile().fileName)) return undefined;
  const value =
    symbol.flags & ts.SymbolFlags.Value
      ? symbol
      : checker.resolveName(symbol.name, declaration, ts.SymbolFlags.Value, false);
  const file = value?.valueDeclaration?.getSourceFile();
  return file === declaration.getSourceFile() ? value : undefined;
}

/** Returns what is wrong with `signature` as the `parse` of `type`, if anything. */
function faultOf(
  signature: TS.Signature,
  type: TS.Type,
  checker: TS.TypeChecker,
): string | undefined {
  const [first, second] = signature.getParameters().map(({ valueDeclaration }) => valueDeclaration);
  if (
    !first ||
    !checker.isTypeAssignableTo(checker.getStringType(), signature.getTypeParameterAtPosition(0))
  )
    return "does not take a string";
  const needsMore =
    second &&
    ts.isParameter(second) &&
    second.type &&
    !second.dotDotDotToken &&
    !checker.isOptionalParameter(second);
  if (needsMore) return "needs a second argument";
  const { declaration } = signature;
  if (declaration && hasModifier(declaration, ts.ModifierFlags.Async)) return "is async";
  const result = checker.getNonNullableType(signature.getReturnType());
  if (signature.typeParameters || checker.isTypeAssignableTo(result, type)) return undefined;
  return `returns \`${checker.typeToString(result)}\``;
}

/**
 * Returns the declaration of the value whose `parse` reads `type`, which is named by `symbol`.
 * Throws if that `parse` cannot serve. A type that `mayBeRecord` is then read by its fields instead,
 * as it is if its `parse` takes any value, like that of a schema for the object itself.
 */
export function parseOwnerOf(
  symbol: TS.Symbol,
  type: TS.Type,
  mayBeRecord: boolean,
  checker: TS.TypeChecker,
): TS.NamedDeclaration | undefined {
  const value = valueBeside(symbol, checker);
  const parse = value && checker.getPropertyOfType(checker.getTypeOfSymbol(value), "parse");
  const signatures = parse ? checker.getTypeOfSymbol(parse).getCallSignatures() : [];
  if (signatures.length === 0) return undefined;
  const faults = signatures.map((signature) => faultOf(signature, type, checker));
  const takesAnything = (signature: TS.Signature): boolean =>
    (signature.getTypeParameterAtPosition(0).flags & ts.TypeFlags.Unknown) !== 0;
  if (
    mayBeRecord &&
    (signatures.every(takesAnything) || faults.every((fault) => fault === "does not take a string"))
  )
    return undefined;
  const { valueDeclaration } = parse!;
  const isHidden =
    valueDeclaration &&
    hasModifier(valueDeclaration, ts.ModifierFlags.NonPublicAccessibilityModifier);
  const fault = isHidden ? "is not public" : faults.every(Boolean) && faults[0];
  if (!fault) return value!.valueDeclaration;
  const name = checker.typeToString(type);
  throw new UnreadableType(
    `\`${name}.parse\` ${fault}`,
    `declare it as \`parse(text: string): ${name}\`; to refuse a text, throw or return \`undefined\``,
    fault.startsWith("returns"),
  );
}
