// Follows a type's syntax to all that it mentions: through aliases, `typeof`, `keyof` and indexes.
// It serves for what has no declaration of its own, such as the members of a union. It works out no type.
import { referenceIn, ts, type TS } from "../../compiler.js";
import { fieldsOf, membersOf, symbolOf } from "../type-kinds.js";
import { orderOfFields, type Keys } from "./field-order.js";

/** Bounds one search, since aliases may double at each level. */
const MAX_MENTIONS = 100_000;
/** How often a declaration is followed inside itself, as in `Open<Open<"a">>` or a recursive alias. */
const MAX_REENTRIES = 3;

/** A type or an expression, where it stands in a chain of generic aliases. */
export interface Mention {
  node: TS.Node;
  /** What each type parameter in scope was given. */
  bindings: ReadonlyMap<TS.Node, Mention>;
  /** The string that it stands for, if it is a literal, a key, or a result of a template. */
  text?: string | undefined;
  /** Whether it may be no part of the type, as a branch of a conditional type or an argument may. */
  isDoubtful?: boolean | undefined;
  /** Whether its place among the others is a guess, as where both branches have something to say. */
  isGuess?: boolean | undefined;
}

/** `node`, in the place of `mention`. */
function at(mention: Mention, node: TS.Node): Mention {
  return { ...mention, node, text: undefined };
}

function binding(mention: Mention, parameter: TS.Node, value: Mention): Mention {
  return { ...mention, bindings: new Map(mention.bindings).set(parameter, value) };
}

export function textOf(node: TS.Node): string | undefined {
  const literal = ts.isLiteralTypeNode(node) ? node.literal : node;
  if (ts.isStringLiteralLike(literal) || ts.isNumericLiteral(literal)) return literal.text;
  const { TrueKeyword, FalseKeyword, BigIntLiteral, PrefixUnaryExpression } = ts.SyntaxKind;
  const isValue = [TrueKeyword, FalseKeyword, BigIntLiteral, PrefixUnaryExpression].includes(
    literal.kind,
  );
  return isValue ? literal.getText().replace(/(?<=\d)n$/, "") : undefined;
}

/** The nodes that `node` only wraps or joins. */
function operandsOf(node: TS.Node): readonly (TS.Node | undefined)[] {
  if (ts.isUnionTypeNode(node) || ts.isIntersectionTypeNode(node)) return node.types;
  if (ts.isInterfaceDeclaration(node)) return node.heritageClauses?.[0]?.types ?? [];
  if (ts.isEnumDeclaration(node)) return node.members;
  if (ts.isAssertionExpression(node) && !ts.isConstTypeReference(node.type)) return [node.type];
  if (ts.isFunctionLike(node) || ts.isEnumMember(node) || ts.isElementAccessExpression(node))
    return [];
  // What is left is a declaration, or a wrapper such as parentheses, a spread or `satisfies`.
  const { type, initializer, expression } = node as Partial<
    TS.PropertyDeclaration & TS.SpreadElement
  >;
  return [expression ?? type ?? initializer];
}

function isRest(element: TS.Node): boolean {
  if (ts.isNamedTupleMember(element)) return element.dotDotDotToken !== undefined;
  return ts.isRestTypeNode(element) || ts.isSpreadElement(element);
}

/** One search through the syntax, by the declarations that a checker resolves. */
export class TypeSyntax {
  private readonly checker: TS.TypeChecker;
  private readonly entered: Map<TS.Node, number> = new Map();
  private readonly usedArguments: Set<Mention> = new Set();
  private count: number = 0;

  constructor(checker: TS.TypeChecker) {
    this.checker = checker;
  }

  /** Returns each of `mentions` followed by all that it stands for, in the order written. */
  expand(mentions: Iterable<Mention>, found: Mention[] = []): Mention[] {
    for (const mention of mentions) {
      const { node } = mention;
      const constant = ts.isEnumMember(node) ? this.checker.getConstantValue(node) : undefined;
      const text = mention.text ?? constant?.toString() ?? textOf(node);
      const times = this.entered.get(node) ?? 0;
      if (this.count++ > MAX_MENTIONS || (text === undefined && times > MAX_REENTRIES)) continue;
      found.push({ ...mention, text });
      if (text !== undefined) continue;
      this.entered.set(node, times + 1);
      this.expand(this.meaningsOf(mention), found);
      this.entered.set(node, times);
    }
    return found;
  }

  /** What is written for a property of a type that has these `mentions`. */
  propertyOf(mentions: Mention[], { name, declarations = [] }: TS.Symbol): Mention[] {
    // A mapped type such as `Record` gives a value of its own. One such as `Pick` passes it on.
    const mapped = mentions.flatMap((mention) => {
      const { node } = mention;
      if (!ts.isMappedTypeNode(node) || !node.type || ts.isIndexedAccessTypeNode(node.type))
        return [];
      const value = at(binding(mention, node.typeParameter, { ...mention, text: name }), node.type);
      return { ...value, isDoubtful: declarations.length > 0, isGuess: false };
    });
    const owned = mentions.flatMap(({ node: owner, bindings }) =>
      declarations.filter(({ parent }) => parent === owner).map((node) => ({ node, bindings })),
    );
    const declared =
      owned.length > 0 ? owned : declarations.map((node) => ({ node, bindings: new Map() }));
    return [...declared.map((each) => ({ ...each, isDoubtful: mapped.length > 0 })), ...mapped];
  }

  /** What is written for the element at `index` of a list that has these `mentions`, or for all. */
  elementsOf(mentions: Mention[], index?: number): Mention[] {
    return mentions.flatMap((mention) => {
      const { node } = mention;
      if (ts.isArrayTypeNode(node)) return at(mention, node.elementType);
      if (ts.isInterfaceDeclaration(node) && /^(?:Readonly)?Array$/.test(node.name.text))
        return [...mention.bindings.values()];
      if (!ts.isTupleTypeNode(node) && !ts.isArrayLiteralExpression(node)) return [];
      const elements = [...node.elements].flatMap((element: TS.Node) => {
        const own = at(mention, element);
        return isRest(element) ? this.elementsOf(this.expand([own])) : own;
      });
      return index === undefined ? elements : elements.slice(index, index + 1);
    });
  }

  /** The keys of the mapped `type`, from each place among `mentions` that may have made it. */
  keysOf(mentions: Mention[], type: TS.Type): Keys[] {
    return mentions.flatMap(({ node, bindings }) => {
      if (!ts.isMappedTypeNode(node) || node !== type.getSymbol()?.declarations?.[0]) return [];
      const { typeParameter, nameType } = node;
      const keys = { node: typeParameter.constraint!, bindings };
      const all = this.expand([nameType ? at(binding(keys, typeParameter, keys), nameType) : keys]);
      // Every `Record` has the same node, so one with other keys is another's.
      const typeOf = (each: Mention): TS.Type => this.checker.getTypeAtLocation(each.node);
      const given = all.find((each) => !typeOf(each).isTypeParameter());
      const members = given && !nameType ? membersOf(typeOf(given)) : [];
      const isKnown = members.length > 0 && members.every((each) => each.isLiteral());
      if (isKnown && members.length !== fieldsOf(type).length) return [];
      const written = all.filter(({ text }) => text !== undefined);
      return {
        names: written.map(({ text }) => text!),
        isSettled: !written.some(({ isGuess }) => isGuess),
      };
    });
  }

  /** What `mention` stands for, after one step. It is lazy, since an argument is followed only once. */
  private *meaningsOf(mention: Mention): Iterable<Mention> {
    const { node } = mention;
    const doubtful = { ...mention, isDoubtful: true };
    if (node.kind === ts.SyntaxKind.BooleanKeyword) {
      yield* ["true", "false"].map((text) => ({ ...mention, text }));
    } else if (ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.KeyOfKeyword) {
      const [type, object] = this.objectAt(at(mention, node.type));
      const order = type && orderOfFields(type, this.checker, (each) => this.keysOf(object, each));
      const isGuess = mention.isGuess || !order?.isSettled;
      yield* (order?.names ?? []).map((text) => ({ ...mention, text, isGuess }));
    } else if (ts.isIndexedAccessTypeNode(node)) {
      yield* this.indexed(mention, node);
    } else if (ts.isTemplateLiteralTypeNode(node)) {
      yield* this.resultsOf(mention, node);
    } else if (ts.isConditionalTypeNode(node)) {
      const branches = [node.trueType, node.falseType].filter(
        ({ kind }) => kind !== ts.SyntaxKind.NeverKeyword,
      );
      const isGuess = mention.isGuess || branches.length > 1;
      yield* branches.map((each) => ({ ...at(doubtful, each), isGuess }));
    } else if (ts.isMappedTypeNode(node)) {
      const keys = node.typeParameter.constraint!;
      if (ts.isTypeOperatorNode(keys)) yield at(doubtful, keys.type);
    } else if (ts.isCallOrNewExpression(node)) {
      yield* (node.arguments ?? []).map((each) => at(doubtful, each));
    } else if (referenceIn(node) || ts.isShorthandPropertyAssignment(node)) {
      const given = ((node as TS.NodeWithTypeArguments).typeArguments ?? []).map((each) =>
        at(mention, each),
      );
      yield* this.declarationsOf(mention, given);
      // The body of `Pick` or `Uppercase` does not lead to its arguments.
      for (const each of given)
        if (!this.usedArguments.has(each)) yield { ...each, isDoubtful: true };
    } else {
      yield* operandsOf(node).flatMap((each) => (each ? at(mention, each) : []));
    }
  }

  /** The declarations that a reference names, with their type parameters bound to `given`. */
  private declarationsOf(mention: Mention, given: Mention[]): Mention[] {
    const { node } = mention;
    const isValue = ts.isImportTypeNode(node)
      ? node.isTypeOf
      : ts.isTypeQueryNode(node) || !ts.isTypeNode(node);
    return (symbolOf(node, this.checker)?.declarations ?? []).flatMap((declaration) => {
      const bound = mention.bindings.get(declaration);
      if (bound) {
        this.usedArguments.add(bound);
        const isDoubtful = bound.isDoubtful || mention.isDoubtful;
        return { ...bound, isDoubtful, isGuess: bound.isGuess || mention.isGuess };
      }
      // That is a JSON file, which is one expression.
      if (ts.isSourceFile(declaration))
        return declaration.statements
          .filter(ts.isExpressionStatement)
          .map((each) => at(mention, each));
      if (ts.isEnumDeclaration(declaration) || ts.isEnumMember(declaration))
        return at(mention, declaration);
      const isType =
        ts.isTypeAliasDeclaration(declaration) || ts.isInterfaceDeclaration(declaration);
      if (isType === isValue) return [];
      let inner: Mention = { ...at(mention, declaration), bindings: new Map() };
      for (const [index, parameter] of ((isType && declaration.typeParameters) || []).entries()) {
        const argument = given[index] ?? (parameter.default && at(inner, parameter.default));
        if (argument) inner = binding(inner, parameter, argument);
      }
      return inner;
    });
  }

  /** Returns the object type that `mention` stands for, and its mentions. */
  private objectAt(mention: Mention): [type: TS.Type | undefined, mentions: Mention[]] {
    const mentions = this.expand([mention]);
    for (const { node } of mentions) {
      const type = this.checker.getTypeAtLocation(node);
      const isKnown = !(type.flags & ts.TypeFlags.Instantiable) && type.getProperties().length > 0;
      if (isKnown) return [type, mentions];
    }
    return [undefined, mentions];
  }

  private indexed(
    mention: Mention,
    { objectType, indexType }: TS.IndexedAccessTypeNode,
  ): Mention[] {
    const [type, object] = this.objectAt(at(mention, objectType));
    const parts = this.expand([at(mention, indexType)]).flatMap(({ node, text }) => {
      if (node.kind === ts.SyntaxKind.NumberKeyword) return this.elementsOf(object);
      const property = text === undefined ? undefined : type?.getProperty(text);
      if (!property) return [];
      const elements = /^\d+$/.test(property.name) ? this.elementsOf(object, Number(text)) : [];
      return [...elements, ...this.propertyOf(object, property)];
    });
    return parts.map((each) => ({ ...each, isDoubtful: each.isDoubtful || mention.isDoubtful }));
  }

  /** The strings of a template type, with its first part changing slowest. */
  private resultsOf(
    mention: Mention,
    { head, templateSpans }: TS.TemplateLiteralTypeNode,
  ): Mention[] {
    let results = [{ ...mention, text: head.text }];
    for (const { type, literal } of templateSpans) {
      const parts = this.expand([at(mention, type)]).filter(({ text }) => text !== undefined);
      if (results.length * parts.length > MAX_MENTIONS) return [];
      results = results.flatMap((start) =>
        parts.map(({ text, isGuess }) => ({
          ...start,
          text: start.text + text! + literal.text,
          isGuess: start.isGuess || isGuess,
        })),
      );
    }
    return results;
  }
}
