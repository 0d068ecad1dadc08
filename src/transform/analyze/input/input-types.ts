// The types that the input macros can read, and the runtime parser for each: `number[]` becomes
// `arrayOf(asNumber)`.
//
// To add a type, write its parser in src/runtime/parse/scalars.ts, export it from helpers.ts beside
// that file, and add a branch to `single` below. Arrays, tuples, patterns and every input macro
// then accept it. Also list it in `SCALARS` in read-plan.ts, which is the help for other types.
import { rangeOf, ts, type TS } from "../../compiler.js";
import type { Problem, Report } from "../../diagnostic.js";
import { propertyKey, stringLiteral } from "../../expand/literals.js";
import type { ParserExpression } from "../call.js";
import type { Scope } from "../scope.js";
import { constantValueOf, existsAt, isAmbient } from "./enum-values.js";
import { separatorConflict, type Separator } from "./separators.js";
import { declarationsOfType, enumMembersOf, isPackageType, keyOf } from "./type-names.js";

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

/** The source of a type, on one line. */
function textOf(node: TS.Node): string {
  return node.getText().replace(/\s+/g, " ");
}

/** Builds the runtime parser for the type argument of one call. */
export class ParserBuilder {
  readonly scope: Scope;
  private readonly call: TS.Node;
  private readonly report: Report;
  private steps: number = 0;

  constructor(scope: Scope, call: TS.Node, report: Report) {
    this.scope = scope;
    this.call = call;
    this.report = report;
  }

  /** The parser for a whole line, or a field of a pattern. */
  line(node: TS.TypeNode): ParserExpression {
    return this.value(node, []);
  }

  /** The parser for one token, which holds no white space. */
  scalar(node: TS.TypeNode): ParserExpression {
    return this.value(node, [undefined]);
  }

  /** The parser for text that is left after splitting at each of `enclosing`. */
  private value(node: TS.TypeNode, enclosing: Separator[]): ParserExpression {
    const elements = this.listElements(node);
    if (!elements) return this.single(node, enclosing);
    const args = this.items(node, elements, undefined, enclosing);
    return this.arrayElement(node)
      ? { helper: "arrayOf", args: args[0]!.args! }
      : { helper: "tupleOf", args };
  }

  /** The elements of a tuple, or of an array as one rest element. */
  private listElements(node: TS.TypeNode): TupleElement[] | undefined {
    const type = this.arrayElement(node);
    return type ? [{ kind: "rest", type }] : this.tupleElements(node);
  }

  /** The parsers for the elements of a list. A separator that cannot work is reported at `node`. */
  private items(
    node: TS.Node,
    elements: TupleElement[],
    separator: Separator,
    enclosing: Separator[],
  ): ParserExpression[] {
    const conflict = separatorConflict(separator, enclosing);
    if (conflict) reject(node, conflict.message, conflict.help);
    return elements.map(({ kind, type }) => {
      const parser = this.value(type, [...enclosing, separator]);
      return kind === "required" ? parser : { helper: kind, args: [parser] };
    });
  }

  /** The parser for `Split<LIST, SEPARATOR>`. */
  private split(type: TS.NodeWithTypeArguments, enclosing: Separator[]): ParserExpression {
    const [list, separator, extra] = type.typeArguments ?? [];
    if (!list || !separator || extra)
      reject(type, "`Split` takes a list and a separator", 'write both, as in `Split<Int[], ",">`');
    const literal = this.unwrap(separator);
    if (!ts.isLiteralTypeNode(literal) || !ts.isStringLiteralLike(literal.literal)) {
      reject(
        separator,
        "the separator of `Split` must be one string literal",
        'write it out, as in `","`; for one that is known only at run time, read a string and call its `split`',
      );
    }
    const { text } = literal.literal;
    if (/[\r\n]/.test(text)) {
      reject(
        separator,
        "a separator cannot hold a line break, since input is read a line at a time",
        "read several lines with `read!<T[]>(count)`, `stdin.lines()` or `stdin.paragraphs()`",
      );
    }
    const elements = this.listElements(list);
    if (!elements) {
      const item = ts.isUnionTypeNode(list) ? `(${textOf(list)})` : textOf(list);
      reject(
        list,
        "`Split` takes an array or a tuple",
        `for any number of items, write \`Split<${item}[], ${stringLiteral(text)}>\``,
      );
    }
    const args = this.items(separator, elements, text, enclosing);
    return { helper: "splitOf", args: [stringLiteral(text), ...args] };
  }

  /**
   * The parser for a type that is not a plain array or tuple. A union tries literals, then enums,
   * numbers, each `Split`, and last `string`.
   */
  private single(node: TS.TypeNode, enclosing: Separator[]): ParserExpression {
    const kind = ts.SyntaxKind;
    if (this.unwrap(node).kind === kind.BooleanKeyword) return { helper: "asBoolean" };
    const literals = new Set<string>();
    const members = new Set<TS.EnumMember>();
    const numbers: ParserExpression[] = [];
    const splits: ParserExpression[] = [];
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
      } else if (isPackageType(type, "Int")) numbers.push(this.integer(type));
      else if (isPackageType(type, "Split")) splits.push(this.split(type, enclosing));
      else
        for (const member of enumMembersOf(type) ?? this.rejectSingle(type, enclosing))
          members.add(member);
    }
    const args: ParserExpression[] = [
      ...(literals.size > 0 ? [{ helper: "oneOf", args: [...literals] }] : []),
      ...this.enums([...members]),
      ...numbers,
      ...splits,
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
      if (isPackageType(this.unwrap(type), "Split"))
        reject(element, "a `Split` cannot be spread", "remove the `...`, to read it as one item");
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
    const interfaces = declarationsOfType(type).filter(ts.isInterfaceDeclaration);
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

  /** Throws for a type that is not one value, with what to write where that is plain. */
  private rejectSingle(type: TS.TypeNode, enclosing: Separator[]): never {
    const text = textOf(type);
    if (this.listElements(type)) {
      const separator = separatorConflict(" ", enclosing) ? "," : " ";
      reject(
        type,
        "an array or a tuple in a union needs its separator written out",
        `write \`Split<${text}, "${separator}">\``,
      );
    }
    const name = ts.isTypeReferenceNode(type) ? type.typeName.getText() : "";
    const cannotRead = `\`${text}\` cannot be read from text`;
    if (/^(?:Record|(?:Readonly)?Map)$/.test(name)) {
      const convert = name === "Record" ? "Object.fromEntries" : "new Map";
      reject(
        type,
        cannotRead,
        `read pairs, as in \`Split<Split<[string, Int], "=">[], ",">\`, and pass them to \`${convert}\``,
      );
    }
    if (/^(?:(?:Readonly)?Set|(?:Big)?(?:Int|Uint|Float)\d+Array)$/.test(name))
      reject(
        type,
        cannotRead,
        `read an array, and pass it to \`new ${name.replace("Readonly", "")}\``,
      );
    if (type.kind === ts.SyntaxKind.UndefinedKeyword || text === "null") {
      reject(
        type,
        cannotRead,
        'for a blank answer, write `""` in its place; for the end of the input, use `tryInput!`, `tryRead!` or `tryScan!`',
      );
    }
    if (this.properties(type)) {
      reject(
        type,
        "an object can only be the whole result of `scan!`",
        'name its properties in a pattern, as in `scan!<{ x: Int; y: Int }>("{x} {y}")`, or read a tuple',
      );
    }
    return this.fail();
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
        "name it with an alias, such as `type Max = 100`; if it is known only at run time, use `check` with `ask!`",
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

  /** One parser for each enum. */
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
      const values = this.enumValues(name, own);
      const entries = own.map(
        (member, index) => `${propertyKey(keyOf(member) ?? this.fail())}: ${values[index]!}`,
      );
      const isLocal = !ts.isSourceFile(own[0]!.parent.parent);
      return { helper: "enumOf", args: [`{ ${entries.join(", ")} }`], isLocal };
    });
  }

  /**
   * Returns source for the value of each member. It refers to the enum, so that a computed value
   * needs no evaluation, but writes a constant out if the enum may not exist when the call runs.
   */
  private enumValues(name: string, members: TS.EnumMember[]): string[] {
    let missing: TS.EnumDeclaration | undefined;
    const values = members.map((member) => {
      const exists = existsAt(member.parent, this.call);
      const value = exists === "yes" ? undefined : constantValueOf(member);
      // The cast lets a plain literal stand for a member.
      if (value !== undefined)
        return `${typeof value === "string" ? stringLiteral(value) : value} as never`;
      if (exists === "no") missing = member.parent;
      const key = keyOf(member) ?? this.fail();
      return /^["[]/.test(propertyKey(key)) ? `${name}[${stringLiteral(key)}]` : `${name}.${key}`;
    });
    if (missing) {
      const [message, help] = isAmbient(missing)
        ? [
            "is only declared, so it may not exist at run time",
            "remove `declare`, or give each member a literal value",
          ]
        : [
            "has computed values, and does not exist yet when this runs",
            "move the enum above this call",
          ];
      this.report({
        code: "unsupported-type",
        severity: "warning",
        message: `the enum \`${name}\` ${message}`,
        help,
        ...rangeOf(this.call),
      });
    }
    return values;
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
      const [declaration] = declarationsOfType(type);
      if (!declaration || !ts.isTypeAliasDeclaration(declaration)) return type;
      if (declaration.typeParameters) break;
      type = declaration.type;
    }
    return this.fail();
  }
}
