// Tells the checker's types apart: literals, brands, `Int`, `Day`, `Split` and the classes that we parse.
import { referenceIn, ts, type TS } from "../compiler.js";
import { DAY_MARKER, INT_MARKER, isBuiltIn, SPLIT_MARKER } from "./built-in-declarations.js";
import { SCALARS, type ReadLiteral, type ScalarName } from "./read-type.js";

/** The name of a property that exists only to brand an object. */
const BRAND_PROPERTY = /^_+brand_*$/i;

/** The members of a union, or else the type alone. A literal is the same however it was reached. */
export function membersOf(type: TS.Type): TS.Type[] {
  if (type.flags & ts.TypeFlags.Never) return [];
  return (type.isUnion() ? type.types : [type]).map((each) =>
    each.flags & ts.TypeFlags.Freshable ? (each as TS.FreshableType).regularType : each,
  );
}

export function isMarker(name: unknown): boolean {
  return name === INT_MARKER || name === DAY_MARKER || name === SPLIT_MARKER;
}

/** The type arguments of an `Int` or a `Split`, which its marker holds. */
export function markerOf(
  type: TS.Type,
  marker: string,
  checker: TS.TypeChecker,
): readonly TS.Type[] | undefined {
  const isObject = type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection);
  const property = isObject ? checker.getPropertyOfType(type, marker) : undefined;
  const tuple = property && checker.getNonNullableType(checker.getTypeOfSymbol(property));
  if (!tuple) return undefined;
  // `Int<0> & Int<1, 9>` holds two tuples, or none at all.
  return checker.isTupleType(tuple) ? checker.getTypeArguments(tuple as TS.TypeReference) : [];
}

export function fieldsOf(type: TS.Type): TS.Symbol[] {
  return type.getProperties().filter(({ name }) => !isMarker(name));
}

/** The type whose fields a mapped type such as `Pick<T, K>` takes. The checker has no public name for it. */
export function sourceOf(type: TS.Type): TS.Type | undefined {
  // The checker fills it in with the properties.
  type.getProperties();
  const { modifiersType } = type as { modifiersType?: TS.Type };
  return modifiersType?.getProperties().length ? modifiersType : undefined;
}

/** The type arguments of a `Split`, also of one that `Pick` has taken some fields from. */
export function splitOf(type: TS.Type, checker: TS.TypeChecker): readonly TS.Type[] | undefined {
  const wholes = type.isIntersection() ? type.types : [sourceOf(type) ?? []].flat();
  return (
    markerOf(type, SPLIT_MARKER, checker) ??
    wholes.map((each) => splitOf(each, checker)).find(Boolean)
  );
}

export function resolveAlias(checker: TS.TypeChecker, symbol: TS.Symbol): TS.Symbol {
  return symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

/** The declared symbol that a reference names, through any imports. */
export function symbolOf(node: TS.Node, checker: TS.TypeChecker): TS.Symbol | undefined {
  const name = referenceIn(node);
  const shorthand = [node, node.parent].find(ts.isShorthandPropertyAssignment);
  const symbol = shorthand
    ? checker.getShorthandAssignmentValueSymbol(shorthand)
    : name && checker.getSymbolAtLocation(name);
  return symbol && resolveAlias(checker, symbol);
}

/** The parts of an intersection, without our markers and without `{}`, which adds nothing. */
export function plainPartsOf(type: TS.Type, checker: TS.TypeChecker): TS.Type[] {
  if (!type.isIntersection()) return [type];
  const addsNothing = (part: TS.Type): boolean =>
    (part.flags & ts.TypeFlags.Object) !== 0 &&
    part.getCallSignatures().length + checker.getIndexInfosOfType(part).length === 0 &&
    part.getProperties().every(({ name }) => isMarker(name));
  return type.types.filter((part) => !addsNothing(part));
}

export function isListType(type: TS.Type, checker: TS.TypeChecker): boolean {
  return checker.isArrayType(type) || checker.isTupleType(type);
}

export function isClassInstance(type: TS.Type): boolean {
  return ((type.getSymbol()?.flags ?? 0) & ts.SymbolFlags.Class) !== 0;
}

function hasSymbolKey({ escapedName }: TS.Symbol): boolean {
  return (escapedName as string).startsWith("__@");
}

/** Whether a type promises a check that its shape does not show, as `string & { __brand: "Id" }`. */
export function isBranded(type: TS.Type, checker: TS.TypeChecker): boolean {
  const parts = plainPartsOf(type, checker);
  const isBrand = (each: TS.Symbol): boolean =>
    BRAND_PROPERTY.test(each.name) || hasSymbolKey(each);
  const isOpaque = (part: TS.Type): boolean =>
    !(part.flags & ts.TypeFlags.Object) ||
    isListType(part, checker) ||
    builtInNameOf(part) !== undefined;
  if (parts.length > 1 && parts.some(isOpaque)) return true;
  return !parts.some(isOpaque) && !isClassInstance(type) && type.getProperties().some(isBrand);
}

/** The name of a global class or interface that JavaScript or Node provides. */
export function builtInNameOf(type: TS.Type): string | undefined {
  const symbol = type.getSymbol();
  if (!symbol || !(symbol.flags & (ts.SymbolFlags.Interface | ts.SymbolFlags.Class)))
    return undefined;
  const isProvided = symbol.declarations?.some((declaration) => {
    const { fileName } = declaration.getSourceFile();
    return isBuiltIn(fileName) || fileName.endsWith("/@types/node/url.d.ts");
  });
  return isProvided ? symbol.name : undefined;
}

export function scalarNameOf(type: TS.Type): ScalarName | undefined {
  if (type.flags & ts.TypeFlags.String) return "string";
  if (type.flags & ts.TypeFlags.Number) return "number";
  if (type.flags & ts.TypeFlags.BigInt) return "bigint";
  const name = builtInNameOf(type);
  return name !== undefined && Object.hasOwn(SCALARS, name) ? (name as ScalarName) : undefined;
}

/** The value of a literal type. A member of an enum is not one. */
export function literalOf(type: TS.Type, checker: TS.TypeChecker): ReadLiteral | undefined {
  if (type.flags & ts.TypeFlags.EnumLike) return undefined;
  if (type.flags & ts.TypeFlags.BooleanLiteral) return checker.typeToString(type) === "true";
  if (!type.isLiteral()) return undefined;
  const { value } = type;
  return typeof value === "object"
    ? BigInt((value.negative ? "-" : "") + value.base10Value)
    : value;
}
