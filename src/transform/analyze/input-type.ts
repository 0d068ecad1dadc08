import { rangeOf, ts, type TS } from "../compiler.js";
import type { Report } from "../diagnostic.js";
import { stringLiteral } from "../expand/literals.js";
import type { ParserExpression } from "./call.js";

/** Bounds the work for aliases that repeat one another, and ends those that form a cycle. */
const MAX_STEPS = 10_000;
const SCALARS = "string, number, bigint, boolean, a union of literals";

/** The nearest declaration of a type name. A type parameter or an interface hides an alias too. */
function declarationOf(name: TS.Identifier): TS.Node | undefined {
  const declares = (node: TS.Node): boolean =>
    (ts.isTypeAliasDeclaration(node) ||
      ts.isTypeParameterDeclaration(node) ||
      ts.isInterfaceDeclaration(node) ||
      ts.isClassDeclaration(node) ||
      ts.isEnumDeclaration(node)) &&
    node.name?.text === name.text;
  for (
    let scope: TS.Node | undefined = name.parent;
    scope;
    scope = scope.parent as TS.Node | undefined
  ) {
    const { typeParameters, statements } = scope as Partial<Record<string, readonly TS.Node[]>> &
      TS.Node;
    const found = typeParameters?.find(declares) ?? statements?.find(declares);
    if (found) return found;
  }
  return undefined;
}

class TypeReader {
  private steps: number = 0;

  sequence(node: TS.TypeNode): ParserExpression | undefined {
    const type = this.unwrap(node);
    if (!type) return undefined;
    const isGenericArray =
      ts.isTypeReferenceNode(type) && /^(?:Readonly)?Array$/.test(type.typeName.getText());
    if (isGenericArray) return this.combine("arrayOf", type.typeArguments ?? [type]);
    if (ts.isArrayTypeNode(type)) return this.combine("arrayOf", [type.elementType]);
    return ts.isTupleTypeNode(type) ? this.combine("tupleOf", type.elements) : this.scalar(type);
  }

  scalar(node: TS.TypeNode): ParserExpression | undefined {
    const type = this.unwrap(node);
    const kind = ts.SyntaxKind;
    if (type?.kind === kind.StringKeyword) return { helper: "asString" };
    if (type?.kind === kind.NumberKeyword) return { helper: "asNumber" };
    if (type?.kind === kind.BigIntKeyword) return { helper: "asBigInt" };
    if (type?.kind === kind.BooleanKeyword) return { helper: "asBoolean" };
    const choices = new Set<string>();
    for (const pending = [node]; pending.length > 0;) {
      const member = this.unwrap(pending.pop()!);
      if (!member) return undefined;
      if (ts.isUnionTypeNode(member)) pending.push(...[...member.types].reverse());
      else if (member.kind === kind.BooleanKeyword) choices.add("true").add("false");
      else if (!ts.isLiteralTypeNode(member) || member.literal.kind === kind.NullKeyword)
        return undefined;
      else if (ts.isStringLiteralLike(member.literal))
        choices.add(stringLiteral(member.literal.text));
      else choices.add(member.literal.getText());
    }
    return { helper: "oneOf", args: [...choices] };
  }

  private combine(helper: string, types: readonly TS.TypeNode[]): ParserExpression | undefined {
    const args = types.map((type) => this.scalar(type));
    return args.every((each) => each !== undefined) ? { helper, args } : undefined;
  }

  /** Looks through aliases, parentheses, `readonly` and tuple labels. */
  private unwrap(type: TS.TypeNode): TS.TypeNode | undefined {
    while (this.steps++ < MAX_STEPS) {
      const isTransparent =
        ts.isParenthesizedTypeNode(type) ||
        (ts.isTypeOperatorNode(type) && type.operator === ts.SyntaxKind.ReadonlyKeyword) ||
        (ts.isNamedTupleMember(type) && !type.questionToken && !type.dotDotDotToken);
      if (isTransparent) {
        type = (type as TS.ParenthesizedTypeNode).type;
        continue;
      }
      const isName = ts.isTypeReferenceNode(type) && ts.isIdentifier(type.typeName);
      const declaration =
        isName && declarationOf((type as TS.TypeReferenceNode).typeName as TS.Identifier);
      if (!declaration) return type;
      if (!ts.isTypeAliasDeclaration(declaration) || declaration.typeParameters) return undefined;
      type = declaration.type;
    }
    return undefined;
  }
}

/** The runtime parser for the `T` of `input!<T>` or `read!<T>`. */
export function parserFor(
  type: TS.TypeNode | undefined,
  unit: "line" | "token",
  report: Report,
): ParserExpression | undefined {
  if (!type) return { helper: "asString" };
  const parser = unit === "line" ? new TypeReader().sequence(type) : new TypeReader().scalar(type);
  if (parser) return parser;
  const sequences =
    unit === "line" ? "an array or tuple of these" : "(for input! only) an array or tuple";
  report({
    code: "unsupported-type",
    message: `cannot read a ${unit} as \`${type.getText().replace(/\s+/g, " ")}\``,
    help: `the types that work are ${SCALARS}, ${sequences}, or an alias of one in this file`,
    ...rangeOf(type),
  });
  return undefined;
}
