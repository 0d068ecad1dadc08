// The types that the input macros can read, and the runtime parser for each: `number[]` becomes
// `arrayOf(asNumber)`.
//
// To add a type, write its parser in src/runtime/parse/scalars.ts, export it from helpers.ts beside
// that file, and add a branch to `scalar` below. Arrays, tuples, patterns and every input macro
// then accept it. Also list it in `SCALARS` in read-plan.ts, which is the help for other types.
import { rangeOf, ts, type TS } from "../../compiler.js";
import type { Problem } from "../../diagnostic.js";
import { propertyKey, stringLiteral } from "../../expand/literals.js";
import type { ParserExpression } from "../call.js";
import type { Scope } from "../scope.js";
import { declarationsOf, enumMembersOf, isInt, keyOf } from "./type-names.js";

/** How many times one call may look through a type. It ends cycles and blow-ups of aliases. */
const MAX_STEPS = 10_000;

/** Thrown for a type that cannot be read. Without a `problem`, `planRead` reports a general one. */
export class UnsupportedTypeError extends Error {
  readonly problem: Problem | undefined;

  constructor(problem?: Problem) {
    super();
    this.problem = problem;
  }
}

export interface TupleElement {
  kind: "required" | "optional" | "rest";
  type: TS.TypeNode;
}

function reject(node: TS.Node, message: string, help: string): never {
  throw new UnsupportedTypeError({ code: "unsupported-type", message, help, ...rangeOf(node) });
}

/** Builds the runtime parser for the type argument of one call. */
export class ParserBuilder {
  readonly scope: Scope;
  private readonly call: TS.Node;
  private steps: number = 0;

  constructor(scope: Scope, call: TS.Node) {
    this.scope = scope;
    this.call = call;
  }

  /** The parser for a whole line: one value, or an array or tuple separated by spaces. */
  line(node: TS.TypeNode): ParserExpression {
    const element = this.arrayElement(node);
    if (element) return { helper: "arrayOf", args: [this.scalar(element)] };
    const args = this.tupleElements(node)?.map(({ kind, type }) =>
      kind === "required" ? this.scalar(type) : { helper: kind, args: [this.scalar(type)] },
    );
    return args ? { helper: "tupleOf", args } : this.scalar(node);
  }

  /** The parser for one value. A union tries literals, then enums, numbers, and last `string`. */
  scalar(node: TS.TypeNode): ParserExpression {
    const kind = ts.SyntaxKind;
    if (this.unwrap(node).kind === kind.BooleanKeyword) return { helper: "asBoolean" };
    const literals = new Set<string>();
    const members = new Set<TS.EnumMember>();
    const numbers: ParserExpression[] = [];
    let takesText = false;
    for (const pending = [node]; pending.length > 0;) {
      const type = this.unwrap(pending.pop()!);
      if (ts.isUnionTypeNode(type)) pending.push(...[...type.types].reverse());
      else if (type.kind === kind.StringKeyword) takesText = true;
      else if (type.kind === kind.NumberKeyword) numbers.push({ helper: "asNumber" });
      else if (type.kind === kind.BigIntKeyword) numbers.push({ helper: "asBigInt" });
      else if (type.kind === kind.BooleanKeyword) literals.add("true").add("false");
      else if (ts.isLiteralTypeNode(type) && type.literal.kind !== kind.NullKeyword) {
        const { literal } = type;
        literals.add(
          ts.isStringLiteralLike(literal) ? stringLiteral(literal.text) : literal.getText(),
        );
      } else if (isInt(type)) numbers.push(this.integer(type));
      else for (const member of enumMembersOf(type) ?? this.fail()) members.add(member);
    }
    const args: ParserExpression[] = [
      ...(literals.size > 0 ? [{ helper: "oneOf", args: [...literals] }] : []),
      ...this.enums([...members]),
      ...numbers,
      ...(takesText ? [{ helper: "asString" }] : []),
    ];
    return args.length === 1 ? args[0]! : { helper: "anyOf", args };
  }

  /** The `T` of `T[]` or `Array<T>`, or `undefined` for another type. */
  arrayElement(node: TS.TypeNode): TS.TypeNode | undefined {
    const type = this.unwrap(node);
    if (ts.isArrayTypeNode(type)) return type.elementType;
    const isGeneric =
      ts.isTypeReferenceNode(type) && /^(?:Readonly)?Array$/.test(type.typeName.getText());
    return isGeneric ? type.typeArguments?.[0] : undefined;
  }

  /** The elements of a tuple, with spread tuples flattened, or `undefined` for another type. */
  tupleElements(node: TS.TypeNode): TupleElement[] | undefined {
    const tuple = this.unwrap(node);
    if (!ts.isTupleTypeNode(tuple)) return undefined;
    const elements = tuple.elements.flatMap((element): TupleElement[] => {
      const labelled = ts.isNamedTupleMember(element) ? element : undefined;
      const isRest = labelled?.dotDotDotToken ?? ts.isRestTypeNode(element);
      const isOptional = labelled?.questionToken ?? ts.isOptionalTypeNode(element);
      const type = labelled || isRest || isOptional ? (element as TS.RestTypeNode).type : element;
      if (!isRest) return [{ kind: isOptional ? "optional" : "required", type }];
      return (
        this.tupleElements(type) ?? [{ kind: "rest", type: this.arrayElement(type) ?? this.fail() }]
      );
    });
    return elements.filter(({ kind }) => kind === "rest").length > 1 ? this.fail() : elements;
  }

  /** The properties of an object type, or of an interface with those that it extends. */
  properties(node: TS.TypeNode): TS.PropertySignature[] | undefined {
    const type = this.unwrap(node);
    if (ts.isTypeLiteralNode(type)) return type.members.map((each) => this.property(each));
    const name = ts.isTypeReferenceNode(type)
      ? type.typeName
      : (type as TS.ExpressionWithTypeArguments).expression;
    const interfaces = name ? declarationsOf(name).filter(ts.isInterfaceDeclaration) : [];
    if (interfaces.length === 0) return undefined;
    return interfaces.flatMap(({ members, heritageClauses = [] }) => [
      ...members.map((each) => this.property(each)),
      ...heritageClauses.flatMap(({ types }) =>
        types.flatMap((base) => this.properties(base) ?? this.fail()),
      ),
    ]);
  }

  fail(): never {
    throw new UnsupportedTypeError();
  }

  private property(member: TS.TypeElement): TS.PropertySignature {
    return ts.isPropertySignature(member) && member.type && keyOf(member) !== undefined
      ? member
      : this.fail();
  }

  /** The parser for `Int`, `Int<MIN>` or `Int<MIN, MAX>`. */
  private integer(type: TS.NodeWithTypeArguments): ParserExpression {
    const [min, max] = (type.typeArguments ?? []).map((node, index) => {
      const bound = this.unwrap(node);
      if (index > 1)
        reject(node, "`Int` takes at most two bounds", "write `Int<MIN>` or `Int<MIN, MAX>`");
      if (bound.kind === ts.SyntaxKind.NumberKeyword)
        return index ? undefined : Number.MIN_SAFE_INTEGER;
      const text = ts.isLiteralTypeNode(bound) ? bound.getText().replace(/[_\s]/g, "") : "NaN";
      const value = text.startsWith("-") ? -Number(text.slice(1)) : Number(text);
      if (Number.isSafeInteger(value)) return value;
      return reject(
        node,
        "a bound of `Int` must be a safe integer, written out",
        "for a bound that is known only at run time, use `check` with `ask!`",
      );
    });
    if (min === undefined) return { helper: "asInt" };
    if (max !== undefined && min > max) {
      reject(
        type,
        `no number is at least ${min} and at most ${max}`,
        `the smaller bound comes first: \`Int<${max}, ${min}>\``,
      );
    }
    return { helper: "intIn", args: (max === undefined ? [min] : [min, max]).map(String) };
  }

  /** One parser for each enum. It refers to the members, so computed values need no evaluation. */
  private enums(members: TS.EnumMember[]): ParserExpression[] {
    return [...new Set(members.map(({ parent }) => parent.name.text))].map((name) => {
      const own = members.filter(({ parent }) => parent.name.text === name);
      if (!this.scope.reaches(name, own[0]!.parent, this.call)) {
        reject(
          this.call,
          `a variable hides the enum \`${name}\` here`,
          "give the variable another name",
        );
      }
      const entries = own.map((member) => {
        const key = propertyKey(keyOf(member) ?? this.fail());
        return `${key}: ${name}${/^["[]/.test(key) ? `[${stringLiteral(keyOf(member)!)}]` : `.${key}`}`;
      });
      return { helper: "enumOf", args: [`{ ${entries.join(", ")} }`] };
    });
  }

  /** Looks through aliases, parentheses and `readonly`. */
  private unwrap(type: TS.TypeNode): TS.TypeNode {
    while (this.steps++ < MAX_STEPS) {
      const isReadonly =
        ts.isTypeOperatorNode(type) && type.operator === ts.SyntaxKind.ReadonlyKeyword;
      if (isReadonly || ts.isParenthesizedTypeNode(type)) {
        type = (type as TS.ParenthesizedTypeNode).type;
        continue;
      }
      const [declaration] = ts.isTypeReferenceNode(type) ? declarationsOf(type.typeName) : [];
      if (!declaration || !ts.isTypeAliasDeclaration(declaration)) return type;
      if (declaration.typeParameters) break;
      type = declaration.type;
    }
    return this.fail();
  }
}
