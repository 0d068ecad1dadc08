// Follows a type's syntax to all that it mentions: through aliases, `typeof`, `keyof` and indexes.
// It works out no type. written-type.ts uses it to put the checker's answers in order.
import { ts, withoutParentheses, type TS } from "../../compiler.js";

/** Bounds the search, since aliases may refer to themselves or double at each level. */
export const MAX_STEPS = 200_000;
export const MAX_DEPTH = 100;

/** A type or an expression, where it stands in a chain of generic aliases. */
export interface Mention {
  node: TS.Node;
  /** What each type parameter in scope was given. */
  bindings: ReadonlyMap<TS.Symbol, Mention>;
  /** The string that it stands for, if it is a string, a key, or a result of a template. */
  text?: string | undefined;
  /** Whether it is sure to be part of the type. A branch of a conditional type is not. */
  isCertain: boolean;
}

/** A property's name, or an index into an array. `undefined` is every index. */
export type Key = string | number | undefined;

export function resolveAlias(checker: TS.TypeChecker, symbol: TS.Symbol): TS.Symbol {
  return symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

/** The name by which `node` refers to a declaration, if it does. */
export function referenceIn(node: TS.Node): TS.Node | undefined {
  if (ts.isTypeReferenceNode(node)) return node.typeName;
  if (ts.isExpressionWithTypeArguments(node)) return node.expression;
  if (ts.isImportTypeNode(node)) return node.qualifier;
  if (ts.isTypeQueryNode(node)) return node.exprName;
  return ts.isIdentifier(node) || ts.isPropertyAccessExpression(node) ? node : undefined;
}

function isValueReference(node: TS.Node): boolean {
  return ts.isImportTypeNode(node)
    ? node.isTypeOf
    : ts.isTypeQueryNode(node) || !ts.isTypeNode(node);
}

export function textOf(node: TS.Node): string | undefined {
  const literal = ts.isLiteralTypeNode(node) ? node.literal : node;
  if (ts.isStringLiteralLike(literal) || ts.isNumericLiteral(literal)) return literal.text;
  const isNegative = ts.isPrefixUnaryExpression(literal) && ts.isNumericLiteral(literal.operand);
  if (isNegative) return `-${literal.operand.text}`;
  const { TrueKeyword, FalseKeyword, BigIntLiteral } = ts.SyntaxKind;
  const isWord = [TrueKeyword, FalseKeyword, BigIntLiteral].includes(literal.kind);
  return isWord ? literal.getText().replace(/(?<=\d)n$/, "") : undefined;
}

function isRest(element: TS.Node): boolean {
  if (ts.isNamedTupleMember(element)) return element.dotDotDotToken !== undefined;
  return ts.isRestTypeNode(element) || ts.isSpreadElement(element);
}

/** The nodes that `node` only wraps, joins or chooses between. */
function operandsOf(node: TS.Node): readonly (TS.Node | undefined)[] {
  if (ts.isUnionTypeNode(node) || ts.isIntersectionTypeNode(node)) return node.types;
  if (ts.isConditionalTypeNode(node)) return [node.trueType, node.falseType];
  if (ts.isCallExpression(node)) return node.arguments;
  if (ts.isAssertionExpression(node))
    return [ts.isConstTypeReference(node.type) ? node.expression : node.type];
  if (ts.isVariableDeclaration(node) || ts.isPropertyDeclaration(node) || ts.isParameter(node))
    return [node.type ?? node.initializer];
  if (ts.isPropertyAssignment(node)) return [node.initializer];
  const wrapsExpression =
    ts.isParenthesizedExpression(node) ||
    ts.isSatisfiesExpression(node) ||
    ts.isSpreadElement(node) ||
    ts.isExportAssignment(node) ||
    ts.isExpressionStatement(node);
  if (wrapsExpression) return [node.expression];
  const wrapsType =
    ts.isParenthesizedTypeNode(node) ||
    ts.isNamedTupleMember(node) ||
    ts.isOptionalTypeNode(node) ||
    ts.isRestTypeNode(node) ||
    ts.isPropertySignature(node) ||
    ts.isTypeAliasDeclaration(node) ||
    (ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.ReadonlyKeyword);
  return wrapsType ? [node.type] : [];
}

/** Follows the syntax of types, through the declarations that one checker resolves. */
export class TypeSyntax {
  private readonly checker: TS.TypeChecker;
  private steps: number = 0;
  private depth: number = 0;

  constructor(checker: TS.TypeChecker) {
    this.checker = checker;
  }

  /** The declared symbol that a reference names, through any imports. */
  symbolOf(node: TS.Node): TS.Symbol | undefined {
    const name = referenceIn(node);
    const symbol = ts.isShorthandPropertyAssignment(node)
      ? this.checker.getShorthandAssignmentValueSymbol(node)
      : name && this.checker.getSymbolAtLocation(name);
    return symbol && resolveAlias(this.checker, symbol);
  }

  /** Returns `mention` and then all that it stands for, in the order written. */
  expand(mention: Mention): Mention[] {
    if (mention.text !== undefined) return [mention];
    const text = textOf(mention.node);
    if (text !== undefined) return [{ ...mention, text }];
    return [
      mention,
      ...this.bounded(() => this.meaningsOf(mention).flatMap((each) => this.expand(each))),
    ];
  }

  /**
   * The names of the properties of a type that `expand` gave as `mentions`. Those of a base come
   * first, after the base itself.
   */
  keysOf(mentions: Mention[]): Mention[] {
    const keysIn = (mention: Mention, node: TS.Node): Mention[] =>
      this.keysOf(this.expand(at(mention, node)));
    return this.bounded(() =>
      mentions.flatMap((mention) => {
        const { node, text } = mention;
        if (text !== undefined) return [];
        if (ts.isMappedTypeNode(node)) return this.mappedKeys(mention, node);
        const bases = (ts.isInterfaceDeclaration(node) && node.heritageClauses?.[0]?.types) || [];
        return [
          ...bases.flatMap((base) => [at(mention, base), ...keysIn(mention, base)]),
          ...this.membersOf(mention).flatMap((member) =>
            ts.isSpreadAssignment(member)
              ? keysIn(mention, member.expression)
              : this.namesOf(mention, member),
          ),
        ];
      }),
    );
  }

  /** What is written for one property or element of such a type. */
  partsOf(mentions: Mention[], key: Key): Mention[] {
    return this.bounded(() =>
      mentions.flatMap((mention) =>
        typeof key === "string" ? this.propertyOf(mention, key) : this.elementsOf(mention, key),
      ),
    );
  }

  private bounded(search: () => Mention[]): Mention[] {
    if (this.steps++ > MAX_STEPS || this.depth > MAX_DEPTH) return [];
    this.depth++;
    const found = search();
    this.depth--;
    return found;
  }

  /** What `mention` stands for, after one step. */
  private meaningsOf(mention: Mention): Mention[] {
    const { node } = mention;
    const expand = (child: TS.Node): Mention[] => this.expand(at(mention, child));
    if (node.kind === ts.SyntaxKind.BooleanKeyword)
      return ["true", "false"].map((text) => ({ ...mention, text }));
    if (ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.KeyOfKeyword)
      return this.keysOf(expand(node.type));
    if (ts.isIndexedAccessTypeNode(node)) {
      const object = expand(node.objectType);
      return expand(node.indexType).flatMap(({ node: index, text }) => {
        if (index.kind === ts.SyntaxKind.NumberKeyword) return this.partsOf(object, undefined);
        if (text === undefined) return [];
        return [
          ...this.partsOf(object, text),
          ...(/^\d+$/.test(text) ? this.partsOf(object, Number(text)) : []),
        ];
      });
    }
    if (ts.isTemplateLiteralTypeNode(node)) return this.resultsOf(mention, node);
    if (referenceIn(node) || ts.isShorthandPropertyAssignment(node))
      return this.declarationsOf(mention);
    if (ts.isHeritageClause(node)) return node.types.map((base) => at(mention, base));
    const isCertain =
      mention.isCertain && !ts.isConditionalTypeNode(node) && !ts.isCallExpression(node);
    return operandsOf(node).flatMap((each) => (each ? { ...at(mention, each), isCertain } : []));
  }

  /** The declarations that a reference names, with its type arguments bound. */
  private declarationsOf(mention: Mention): Mention[] {
    const { node } = mention;
    const symbol = this.symbolOf(node);
    const bound = symbol && mention.bindings.get(symbol);
    if (bound) return [{ ...bound, isCertain: bound.isCertain && mention.isCertain }];
    const given = (node as TS.NodeWithTypeArguments).typeArguments ?? [];
    const isValue = isValueReference(node);
    return (symbol?.declarations ?? []).flatMap((declaration): Mention[] => {
      if (ts.isEnumDeclaration(declaration) && !isValue)
        return declaration.members.map((member) => at(mention, member));
      if (ts.isSourceFile(declaration))
        return declaration.statements
          .filter(ts.isExpressionStatement)
          .map((each) => at(mention, each));
      const isType =
        ts.isTypeAliasDeclaration(declaration) || ts.isInterfaceDeclaration(declaration);
      if (isType ? isValue : !isValue && !ts.isEnumMember(declaration)) return [];
      if (!isType) return [at(mention, declaration)];
      // `Uppercase` and its kin have no body to follow.
      if (
        ts.isTypeAliasDeclaration(declaration) &&
        declaration.type.kind === ts.SyntaxKind.IntrinsicKeyword
      )
        return given.map((each) => ({ ...at(mention, each), isCertain: false }));
      const bindings = new Map<TS.Symbol, Mention>();
      const inner = { ...mention, node: declaration, bindings };
      for (const [index, { name, default: fallback }] of (
        declaration.typeParameters ?? []
      ).entries()) {
        const argument = given[index] ? at(mention, given[index]) : fallback && at(inner, fallback);
        if (argument) bindings.set(this.checker.getSymbolAtLocation(name)!, argument);
      }
      const clauses = ts.isInterfaceDeclaration(declaration)
        ? (declaration.heritageClauses ?? [])
        : [];
      // Its own members come first, since they replace those of a base.
      return [inner, ...clauses.map((clause) => at(inner, clause))];
    });
  }

  /** The strings of a template type, with its first part changing slowest. */
  private resultsOf(
    mention: Mention,
    { head, templateSpans }: TS.TemplateLiteralTypeNode,
  ): Mention[] {
    let texts = [head.text];
    for (const { type, literal } of templateSpans) {
      const parts = new Set(
        this.expand(at(mention, type)).flatMap((each) => this.valueOf(each) ?? []),
      );
      if (texts.length * parts.size > MAX_STEPS) return [];
      texts = texts.flatMap((start) => [...parts].map((part) => start + part + literal.text));
    }
    return texts.map((text) => ({ ...mention, text }));
  }

  /** The text of a literal, or of an enum member's value. */
  valueOf({ node, text }: Mention): string | undefined {
    return (
      text ?? (ts.isEnumMember(node) ? this.checker.getConstantValue(node)?.toString() : undefined)
    );
  }

  private membersOf({ node, text }: Mention): readonly TS.NamedDeclaration[] {
    if (text !== undefined) return [];
    if (ts.isObjectLiteralExpression(node)) return node.properties;
    const hasMembers =
      ts.isTypeLiteralNode(node) || ts.isInterfaceDeclaration(node) || ts.isEnumDeclaration(node);
    return hasMembers ? node.members : [];
  }

  private namesOf(mention: Mention, { name }: TS.NamedDeclaration): Mention[] {
    if (!name) return [];
    if (ts.isComputedPropertyName(name))
      return this.expand(at(mention, withoutParentheses(name.expression)));
    return [{ ...at(mention, name), text: (name as TS.Identifier).text }];
  }

  /** The keys of `{ [Key in Keys as Name]: … }`. If `Keys` is picked from a type, they keep its order. */
  private mappedKeys(mention: Mention, mapped: TS.MappedTypeNode): Mention[] {
    const { typeParameter, nameType } = mapped;
    const keys = typeParameter.constraint!;
    const bound = this.symbolOf(keys)?.declarations?.find(
      ts.isTypeParameterDeclaration,
    )?.constraint;
    const isPicked =
      bound && ts.isTypeOperatorNode(bound) && bound.type.kind !== ts.SyntaxKind.AnyKeyword;
    return this.expand(at(mention, isPicked ? bound : keys))
      .flatMap((key) => {
        const text = nameType && this.valueOf(key);
        return text === undefined
          ? key
          : this.expand(at(this.withKey(mention, mapped, text), nameType!));
      })
      .map((each) => ({ ...each, isCertain: false }));
  }

  /** `mention`, with the `Key` of a mapped type standing for `text`. */
  private withKey(mention: Mention, { typeParameter }: TS.MappedTypeNode, text: string): Mention {
    const parameter = this.checker.getSymbolAtLocation(typeParameter.name)!;
    return {
      ...mention,
      bindings: new Map([...mention.bindings, [parameter, { ...mention, text }]]),
    };
  }

  private propertyOf(mention: Mention, key: string): Mention[] {
    const { node } = mention;
    if (ts.isMappedTypeNode(node) && node.type)
      return [at(this.withKey(mention, node, key), node.type)];
    return this.membersOf(mention).flatMap((member) => {
      if (ts.isSpreadAssignment(member))
        return this.partsOf(this.expand(at(mention, member.expression)), key);
      const hasKey = this.namesOf(mention, member).some((name) => this.valueOf(name) === key);
      return hasKey ? at(mention, member) : [];
    });
  }

  private elementsOf(mention: Mention, index: number | undefined): Mention[] {
    const { node } = mention;
    if (ts.isArrayTypeNode(node)) return [at(mention, node.elementType)];
    if (ts.isInterfaceDeclaration(node) && /^(?:Readonly)?Array$/.test(node.name.text))
      return [...mention.bindings.values()];
    if (!ts.isTupleTypeNode(node) && !ts.isArrayLiteralExpression(node)) return [];
    const elements = [...node.elements].flatMap((element: TS.Node) =>
      isRest(element)
        ? this.partsOf(this.expand(at(mention, element)), undefined)
        : at(mention, element),
    );
    return index === undefined ? elements : elements.slice(index, index + 1);
  }
}

/** `node`, with the bindings of the mention that it stands in. */
function at({ bindings, isCertain }: Mention, node: TS.Node): Mention {
  return { node, bindings, isCertain };
}
