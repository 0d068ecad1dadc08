// A short cut for a type that names nothing of the user's, such as `[Int<1>, "m" | "km"]`. Starting
// the checker would add a tenth to the run of a small script. A property test holds this file to
// the checker's answers, and any type that it is not sure of, or that is wrong, goes to the checker.
import { resolveTypeName, ts, type TS } from "../compiler.js";
import { PACKAGE } from "../macros.js";
import { specifierOf } from "./needed-imports.js";
import type { ReadType, ScalarName } from "./read-type.js";
import { MAX_UNION_MEMBERS } from "./unresolved.js";

function keywordOf({ kind }: TS.Node): ScalarName | undefined {
  const { StringKeyword, NumberKeyword, BigIntKeyword, BooleanKeyword } = ts.SyntaxKind;
  const isScalar = [StringKeyword, NumberKeyword, BigIntKeyword, BooleanKeyword].includes(kind);
  return isScalar ? (ts.tokenToString(kind) as ScalarName) : undefined;
}

function stringOf(node: TS.Node): string | undefined {
  return ts.isLiteralTypeNode(node) && ts.isStringLiteral(node.literal)
    ? node.literal.text
    : undefined;
}

/** Returns the type arguments of `node`, if it is our `name` under that name. */
function argumentsOf(node: TS.Node, name: "Int" | "Split"): readonly TS.TypeNode[] | undefined {
  if (
    !ts.isTypeReferenceNode(node) ||
    !ts.isIdentifier(node.typeName) ||
    node.typeName.text !== name
  )
    return undefined;
  const [declaration] = resolveTypeName(node.typeName)?.declarations ?? [];
  const isOurs =
    !declaration ||
    (ts.isImportSpecifier(declaration) &&
      !declaration.propertyName &&
      specifierOf(declaration)?.text === PACKAGE);
  return isOurs ? (node.typeArguments ?? []) : undefined;
}

function integerOf(bounds: readonly TS.TypeNode[]): ReadType | undefined {
  const [min, max] = bounds.map((bound) => Number(bound.getText()));
  const isPlain =
    bounds.length <= 2 && bounds.every((bound) => /^(?:0|-?[1-9]\d{0,14})$/.test(bound.getText()));
  return isPlain && !(min! > max!) ? { kind: "int", min, max } : undefined;
}

function splitOf([list, separatorNode, extra]: readonly TS.TypeNode[]): ReadType | undefined {
  const separator = separatorNode && !extra ? stringOf(separatorNode) : undefined;
  if (separator === undefined || /[\r\n]/.test(separator)) return undefined;
  const type = plainTypeOf(list!);
  return type && "separator" in type && type.separator === undefined
    ? { ...type, separator }
    : undefined;
}

export function plainTypeOf(node: TS.TypeNode): ReadType | undefined {
  const name = keywordOf(node);
  if (name) return { kind: "scalar", name };
  if (ts.isArrayTypeNode(node)) {
    const item = plainTypeOf(node.elementType);
    return item && { kind: "array", item, separator: undefined };
  }
  if (ts.isTupleTypeNode(node)) {
    const types = node.elements.map(plainTypeOf);
    if (!types.every((type) => type !== undefined)) return undefined;
    return {
      kind: "tuple",
      items: types.map((type) => ({ presence: "required", type })),
      separator: undefined,
    };
  }
  if (ts.isUnionTypeNode(node)) {
    const values = node.types.map(stringOf);
    const isPlain =
      values.length <= MAX_UNION_MEMBERS && values.every((value) => value !== undefined);
    return isPlain ? { kind: "literals", values: [...new Set(values)] } : undefined;
  }
  const [bounds, split] = [argumentsOf(node, "Int"), argumentsOf(node, "Split")];
  return bounds ? integerOf(bounds) : split && splitOf(split);
}
