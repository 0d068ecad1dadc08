// Turns what the checker makes of a type argument into a `ReadType`, or says why it cannot be read.
import { rangeOf, ts, type TS } from "../compiler.js";
import type { Report } from "../diagnostic.js";
import { stringLiteral } from "../expand/literals.js";
import { DAY_MARKER, INT_MARKER, SPLIT_MARKER } from "./built-in-declarations.js";
import { describeEnum } from "./enums.js";
import {
  isScalar,
  type Cell,
  type TupleItem,
  type ListType,
  type ReadLiteral,
  type Property,
  type ReadType,
  type RowType,
} from "./read-type.js";
import { parseOwnerOf } from "./self-parsing.js";
import {
  builtInNameOf,
  fieldsOf,
  isBranded,
  isClassInstance,
  isListType,
  isMarker,
  literalOf,
  markerOf,
  membersOf,
  plainPartsOf,
  scalarNameOf,
  splitOf,
  symbolOf,
} from "./type-kinds.js";
import type { TypeProgram } from "./type-program.js";
import {
  builtInHelp,
  cannotRead,
  NOTHING_HELP,
  pairsHelp,
  READABLE_TYPES,
  UnreadableType,
  within,
} from "./unreadable.js";
import {
  explainError,
  isErrorType,
  MAX_UNION_MEMBERS,
  missingPart,
  tooLarge,
  unresolvedName,
} from "./unresolved.js";
import { referenceTo } from "./value-reference.js";
import type { Keys } from "./order/field-order.js";
import { WrittenType } from "./order/written-type.js";

/** Ends a generic type that makes a new, deeper one at each level. */
const MAX_DEPTH = 40;
/** Ends aliases that double at each level. */
const MAX_PARTS = 10_000;

/** A field of a record or an element of a list, before it is described. */
interface TypePart {
  name?: string;
  /** The way to it, for the path of an error: `.name`, `[0]` or `[]`. */
  step: string;
  presence: TupleItem["presence"];
  type: TS.Type;
  written: WrittenType;
}

export class Describer {
  private readonly program: TypeProgram;
  private readonly checker: TS.TypeChecker;
  private readonly argument: TS.TypeNode;
  private readonly type: TS.Type;
  private readonly written: WrittenType;
  private readonly report: Report;
  /** The types that are being described, the outermost first. */
  private readonly enclosing: TS.Type[] = [];
  private partCount: number = 0;

  /** `argument` is in the program's own tree. */
  constructor(program: TypeProgram, argument: TS.TypeNode, report: Report) {
    this.program = program;
    this.checker = program.checker;
    this.argument = argument;
    this.report = report;
    this.type = this.checker.getTypeFromTypeNode(argument);
    this.written = new WrittenType(this.checker, [{ node: argument, bindings: new Map() }]);
  }

  describeArgument(): ReadType {
    return this.describe(this.type, this.written);
  }

  /** Returns the properties of the argument, whether or not it has a `parse`, if it is an object. */
  propertiesOfArgument(): Property[] | undefined {
    const { checker, type, written } = this;
    this.checkResolved(type, written);
    if (isClassInstance(type) && !builtInNameOf(type)) {
      throw new UnreadableType(
        `\`${this.show(type)}\` is a class, and a pattern can fill only a plain object`,
        "read its fields as an object type and call its constructor, or give it `static parse(text: string)` and read it by one `{}`",
      );
    }
    if (!this.isRecord(type) || markerOf(type, SPLIT_MARKER, checker)) return undefined;
    return this.properties(fieldsIn(written.orderOf(type), type), written);
  }

  /** Describes the argument as a row of CSV, whose cells may also be `null`. A header needs no order. */
  argumentAsRow(hasNoHeader: boolean): RowType {
    const { checker, type, written } = this;
    this.checkResolved(type, written);
    if (markerOf(type, SPLIT_MARKER, checker)) {
      throw new UnreadableType(
        "a row of CSV is no `Split`",
        'write the type alone: the header shows the separator, or the option `{ separator: ";" }` does',
      );
    }
    const isRecord = this.isRecord(type);
    const order = isRecord ? written.orderOf(type) : undefined;
    if (isRecord && hasNoHeader) this.checkOrder(type, order);
    const parts = isRecord
      ? this.fieldParts(fieldsIn(order, type), written)
      : this.elementParts(type, written);
    if (!parts) {
      throw new UnreadableType(
        `a row of CSV is a record, a tuple or an array, and \`${this.show(type)}\` is none of those`,
        "name the columns that you want, as in `<{ name: string; amount: number }>`",
        true,
      );
    }
    const cells = parts.map((part, index): Cell => {
      const isNullable = this.isNullable(part.name ?? index);
      const type = this.describePart(part, ts.TypeFlags.Null);
      return {
        ...(part.name !== undefined && { name: part.name }),
        presence: part.presence,
        isNullable,
        type,
      };
    });
    return { cells, isUnordered: isRecord && !hasNoHeader && !order?.isSettled };
  }

  /** Whether a field or an element of the argument has `| null`. */
  private isNullable(key: string | number): boolean {
    const checker = this.program.nullChecker;
    const row = checker.getTypeFromTypeNode(this.argument);
    const field = typeof key === "string" ? checker.getPropertyOfType(row, key) : undefined;
    const elements = isListType(row, checker)
      ? checker.getTypeArguments(row as TS.TypeReference)
      : [];
    const type = field ? checker.getTypeOfSymbol(field) : elements[key as number];
    return type !== undefined && membersOf(type).some(({ flags }) => flags & ts.TypeFlags.Null);
  }

  private show(type: TS.Type): string {
    return this.checker
      .typeToString(type)
      .replace(/ & \{ "~\w+"\?: [^}]*\}/g, "")
      .replace(/(?<=\bInt)<number, number>|(?<=\bInt<[^,<]+), number(?=>)/g, "");
  }

  private checkResolved(type: TS.Type, written: WrittenType): void {
    const error = missingPart(written, this.program);
    if (error) throw error;
    if (isErrorType(type, this.checker)) throw explainError(written, this.program);
  }

  /** The `undefined` that a `?` adds is left out, and so are members with the flags `omitted`. */
  private describePart({ step, type, written, presence }: TypePart, omitted: number = 0): ReadType {
    const absent = presence === "optional" ? ts.TypeFlags.Undefined : 0;
    return within(step, () => this.describe(type, written, omitted | absent));
  }

  private describe(type: TS.Type, written: WrittenType, omitted: number = 0): ReadType {
    this.checkResolved(type, written);
    const present = omitted ? this.checker.getNonNullableType(type) : type;
    if (this.enclosing.includes(present) || this.enclosing.length > MAX_DEPTH) {
      throw new UnreadableType(
        `\`${this.show(present)}\` contains itself`,
        "text holds a type of a fixed depth: write the levels out, or give the type a `parse` of its own",
      );
    }
    if (this.partCount++ > MAX_PARTS)
      throw new UnreadableType("this type has over 10,000 parts", "read a list of a smaller type");
    const members = membersOf(type).filter(({ flags }) => !(flags & omitted));
    if (members.length > MAX_UNION_MEMBERS) throw tooLarge();
    this.enclosing.push(present);
    try {
      return this.union(
        type,
        new Set([...members, ...this.absorbedLiterals(members, written)]),
        written,
      );
    } finally {
      this.enclosing.pop();
    }
  }

  /** The type of a node that the syntax led to, if it has one. */
  private typeAt(node: TS.Node): TS.Type | undefined {
    if (ts.isTypeNode(node)) return this.checker.getTypeFromTypeNode(node);
    const symbol = ts.isEnumMember(node) && this.checker.getSymbolAtLocation(node.name);
    return symbol ? membersOf(this.checker.getDeclaredTypeOfSymbol(symbol))[0] : undefined;
  }

  /** To the checker, `"auto" | string` is `string`. To a macro, `AUTO` is then still `"auto"`. */
  private absorbedLiterals(members: TS.Type[], written: WrittenType): TS.Type[] {
    const { String, StringLiteral, Number, NumberLiteral, BigInt, BigIntLiteral } = ts.TypeFlags;
    const present = members.reduce((flags, each) => flags | each.flags, 0);
    const absorbed =
      (present & String && StringLiteral) |
      (present & Number && NumberLiteral) |
      (present & BigInt && BigIntLiteral);
    if (!absorbed) return [];
    return written.mentions
      .flatMap(({ node, isDoubtful }) => (!isDoubtful && this.typeAt(node)) || [])
      .flatMap(membersOf)
      .filter(({ flags }) => flags & absorbed);
  }

  /** A union tries literals, then enums, then other single values, each list, and last `string`. */
  private union(whole: TS.Type, members: Set<TS.Type>, written: WrittenType): ReadType {
    const { checker } = this;
    if (members.size === 0)
      throw cannotRead(
        "never",
        "no value has this type; check the types that it is computed from",
        true,
      );
    const selfParsing = this.takeSelfParsing(whole, members, written);
    const literals: ReadLiteral[] = [];
    const enums: TS.Type[] = [];
    const others: [TS.Type, ReadType][] = [];
    for (const member of members) {
      const [plain = member, more] = plainPartsOf(member, checker);
      const literal = more ? undefined : literalOf(plain, checker);
      if (literal !== undefined) literals.push(literal);
      else if (member.flags & ts.TypeFlags.EnumLike) enums.push(member);
      else {
        const own =
          members.size === 1 ? written : written.narrowed((node) => this.typeAt(node) === member);
        others.push([member, this.single(member, own)]);
      }
    }
    const values = written.sortValues(literals.filter((each) => !isMarker(each)));
    const parts: ReadType[] = [
      ...(values.length > 0 ? [{ kind: "literals", values } as const] : []),
      ...this.enums(enums, written),
      ...this.inOrderOfTrial([...selfParsing, ...others], written),
    ];
    if (parts.length > 1) return { kind: "union", members: parts };
    const isBoolean = values.length === 2 && values.every((each) => typeof each === "boolean");
    return isBoolean ? { kind: "scalar", name: "boolean" } : parts[0]!;
  }

  private inOrderOfTrial(members: [TS.Type, ReadType][], written: WrittenType): ReadType[] {
    const order = members.length > 1 ? written.mentions.map(({ node }) => this.typeAt(node)) : [];
    const rank = (described: ReadType): number =>
      isScalar(described, "string") ? 2 : Number("separator" in described);
    return members
      .sort(
        ([a, first], [b, second]) =>
          rank(first) - rank(second) ||
          order.indexOf(a) - order.indexOf(b) ||
          (this.show(a) < this.show(b) ? -1 : 1),
      )
      .map(([, described]) => described);
  }

  /** One `ReadType` for each enum. Members with one value are one type, but each name is accepted. */
  private enums(types: TS.Type[], written: WrittenType): ReadType[] {
    if (types.length === 0) return [];
    const wanted = new Set<TS.Type | undefined>(types);
    const mentioned = written.mentions
      .map(({ node }) => node)
      .filter((node) => wanted.has(this.typeAt(node)));
    const declared = types
      .flatMap((type) => type.getSymbol()?.declarations ?? [])
      .sort((a, b) => a.pos - b.pos);
    const members = [...new Set([...mentioned, ...declared].filter(ts.isEnumMember))];
    if (members.length === 0) throw cannotRead(this.show(types[0]!), "give the enum a member");
    const enumOf = ({ parent }: TS.EnumMember): unknown =>
      this.checker.getSymbolAtLocation(parent.name);
    return [...new Set(members.map(enumOf))].map((each) =>
      describeEnum(
        members.filter((member) => enumOf(member) === each),
        this.argument.parent,
        this.program,
        this.report,
      ),
    );
  }

  /** Describes the named types among `members` that have a `parse`, and removes what they cover. */
  private takeSelfParsing(
    whole: TS.Type,
    members: Set<TS.Type>,
    written: WrittenType,
  ): [TS.Type, ReadType][] {
    const { checker } = this;
    // A plain union or list is read as it is, even if a value of its name has a `parse`.
    const mayParse = (type: TS.Type): boolean =>
      isBranded(type, checker) ||
      isClassInstance(type) ||
      (this.isRecord(type) && !markerOf(type, SPLIT_MARKER, checker));
    if (![...members].some(mayParse)) return [];
    const names: [TS.Symbol | undefined, TS.Type | undefined][] = [
      ...written.mentions.flatMap(({ node }): typeof names =>
        ts.isTypeNode(node) ? [[symbolOf(node, checker), this.typeAt(node)]] : [],
      ),
      ...[whole, ...members].flatMap((type): typeof names => [
        [type.aliasSymbol, type],
        [type.getSymbol(), type],
      ]),
    ];
    return names.flatMap(([symbol, type]): [TS.Type, ReadType][] => {
      const covered = type ? membersOf(type) : [];
      if (
        !symbol ||
        !type ||
        !covered.some(mayParse) ||
        !covered.every((each) => members.has(each))
      )
        return [];
      const owner = parseOwnerOf(symbol, type, this.isRecord(type), checker);
      if (!owner) return [];
      for (const each of covered) members.delete(each);
      const name = owner.name?.getText() ?? "value";
      return [
        [
          type,
          {
            kind: "self-parsing",
            name,
            owner: referenceTo(owner, this.argument.parent, this.program),
          },
        ],
      ];
    });
  }

  /** Describes a type that is no union, literal or enum, and has no `parse`. */
  private single(type: TS.Type, written: WrittenType): ReadType {
    const { checker } = this;
    const split = splitOf(type, checker);
    if (split) return this.split(type, split, written);
    const bounds = markerOf(type, INT_MARKER, checker);
    // A mapped type such as `DeepReadonly` turns an `Int` into an object, which keeps the marker.
    if (bounds && !(type.isIntersection() && isBranded(type, checker))) return integer(bounds);
    if (markerOf(type, DAY_MARKER, checker) && !(type.isIntersection() && isBranded(type, checker)))
      return { kind: "scalar", name: "Day" };
    const [plain = type, more] = plainPartsOf(type, checker);
    const name = more ? undefined : scalarNameOf(plain);
    if (name) return { kind: "scalar", name };
    const list = this.list(more ? type : plain, written, undefined);
    if (list) return list;
    throw this.whyUnreadable(type, written);
  }

  private list(
    type: TS.Type,
    written: WrittenType,
    separator: string | undefined,
  ): ListType | undefined {
    const { checker } = this;
    if (this.isRecord(type))
      return { kind: "record", fields: this.fields(type, written), separator };
    const parts = this.elementParts(type, written);
    if (!parts) return undefined;
    const items = parts.map((part) => ({ presence: part.presence, type: this.describePart(part) }));
    if (checker.isArrayType(type)) return { kind: "array", item: items[0]!.type, separator };
    return { kind: "tuple", items, separator };
  }

  /** Returns `undefined` if `type` is neither an array nor a tuple. */
  private elementParts(type: TS.Type, written: WrittenType): TypePart[] | undefined {
    const { checker } = this;
    if (!isListType(type, checker)) return undefined;
    const types = checker.getTypeArguments(type as TS.TypeReference);
    if (checker.isArrayType(type))
      return [{ step: "[]", presence: "rest", type: types[0]!, written: written.element() }];
    this.checkSpreads(written);
    return (type as TS.TupleTypeReference).target.elementFlags.map((flags, index) => {
      const presence = flags & ts.ElementFlags.Optional ? "optional" : "required";
      return {
        step: `[${index}]`,
        presence: flags & ts.ElementFlags.Variable ? "rest" : presence,
        type: types[index]!,
        written: written.element(index),
      };
    });
  }

  private fieldParts(symbols: TS.Symbol[], written: WrittenType): TypePart[] {
    return symbols.map((symbol) => ({
      name: symbol.name,
      step: `.${symbol.name}`,
      presence: symbol.flags & ts.SymbolFlags.Optional ? "optional" : "required",
      type: this.checker.getTypeOfSymbol(symbol),
      written: written.property(symbol),
    }));
  }

  /** The checker would spread the items of a `Split`, and drop its separator. */
  private checkSpreads(written: WrittenType): void {
    const elements = written.mentions.flatMap(({ node }) =>
      ts.isTupleTypeNode(node) ? node.elements : [],
    );
    for (const element of elements) {
      const isSpread =
        ts.isRestTypeNode(element) || (ts.isNamedTupleMember(element) && element.dotDotDotToken);
      if (isSpread && markerOf(this.typeAt(element.type)!, SPLIT_MARKER, this.checker))
        throw new UnreadableType(
          "a `Split` cannot be spread",
          "remove the `...`, to read it as one item",
        );
    }
  }

  private split(
    type: TS.Type,
    [whole, separator]: readonly TS.Type[],
    written: WrittenType,
  ): ReadType {
    const { checker } = this;
    if (!whole || !separator?.isStringLiteral()) {
      throw new UnreadableType(
        "the separator of `Split` must be one string literal",
        'write it out, as in `","`; for one that is known only at run time, read a string and call its `split`',
      );
    }
    const { value } = separator;
    if (/[\r\n]/.test(value)) {
      throw new UnreadableType(
        "a separator cannot hold a line break, since input is read a line at a time",
        "read several lines with `read!<T[]>(count)`, `parseLines!` or `stdin.paragraphs()`",
      );
    }
    // A mapped type may have changed a record's fields since the marker was made.
    const [part = type, more] = plainPartsOf(type, checker);
    const inner = isListType(whole, checker) ? whole : more ? type : part;
    const list =
      whole.isUnion() && !this.isRecord(inner) && !isListType(inner, checker)
        ? undefined
        : this.list(inner, written, value);
    if (list) return list;
    const item = whole.isUnion() && !whole.aliasSymbol ? `(${this.show(whole)})` : this.show(whole);
    throw new UnreadableType(
      "`Split` takes an array, a tuple or a record",
      `for any number of items, write \`Split<${item}[], ${stringLiteral(value)}>\``,
    );
  }

  /** Whether a type is a plain object with named fields. */
  private isRecord(type: TS.Type): boolean {
    const { checker } = this;
    const isPlainObject = (part: TS.Type): boolean =>
      (part.flags & ts.TypeFlags.Object) !== 0 &&
      !isListType(part, checker) &&
      !isClassInstance(part) &&
      !builtInNameOf(part) &&
      part.getCallSignatures().length + part.getConstructSignatures().length === 0 &&
      checker.getIndexInfosOfType(part).length === 0;
    return (
      plainPartsOf(type, checker).every(isPlainObject) &&
      !isBranded(type, checker) &&
      !markerOf(type, INT_MARKER, checker) &&
      !markerOf(type, DAY_MARKER, checker) &&
      fieldsOf(type).length > 0
    );
  }

  private properties(symbols: TS.Symbol[], written: WrittenType): Property[] {
    return symbols.map((symbol) => {
      const { name, declarations = [] } = symbol;
      const isOptional = (symbol.flags & ts.SymbolFlags.Optional) !== 0;
      const own = declarations.find((each) => each.getSourceFile() === this.program.root);
      return {
        name,
        isOptional,
        declaredName: (own as TS.PropertySignature | undefined)?.name,
        describe: () => this.describePart(this.fieldParts([symbol], written)[0]!),
      };
    });
  }

  /** For a read by position. Throws if the fields have no order, and warns if it is not settled. */
  private checkOrder(type: TS.Type, order: Keys | undefined): void {
    const help =
      "write the fields out in an interface, or read them by name: in a pattern such as `{x},{y}`, or under a header with `parseCsv!`";
    if (!order) {
      const message = `the fields of \`${this.show(type)}\` are computed, and no source shows their order`;
      throw new UnreadableType(message, help);
    }
    if (order.isSettled) return;
    this.report({
      code: "field-order",
      severity: "warning",
      message: `no declaration settles the order of these fields, so they are read as \`${order.names.join(", ")}\``,
      help,
      ...rangeOf(this.argument),
    });
  }

  private fields(
    type: TS.Type,
    written: WrittenType,
  ): Extract<ReadType, { kind: "record" }>["fields"] {
    const order = written.orderOf(type);
    this.checkOrder(type, order);
    const properties = this.properties(fieldsIn(order, type), written);
    const optionalAt = properties.findIndex(({ isOptional }) => isOptional);
    const required =
      optionalAt < 0
        ? undefined
        : properties.slice(optionalAt).find(({ isOptional }) => !isOptional);
    if (required) {
      throw new UnreadableType(
        `the optional field \`${properties[optionalAt]!.name}\` comes before \`${required.name}\`, which is required`,
        'fields are read in the order written, so move the optional ones to the end; for a value that may be empty, write `| ""` in place of the `?`, or read the rows with `parseCsv!`',
      );
    }
    return properties.map((each) => ({
      name: each.name,
      isOptional: each.isOptional,
      type: each.describe(),
    }));
  }

  private whyUnreadable(type: TS.Type, written: WrittenType): UnreadableType {
    const { checker } = this;
    const { Any, Unknown, Undefined, Null, Void, TemplateLiteral, StringMapping, Instantiable } =
      ts.TypeFlags;
    const text = this.show(type);
    const addParse = `declare \`const ${/^\w+$/.test(text) ? text : "Name"} = { parse(text: string) { … } }\` beside the type, with the same name`;
    if (type.flags & (Any | Unknown)) {
      const help = "write the type that the text should hold, or `string` to take it as it is";
      return unresolvedName(written.mentions, this.program) ?? cannotRead(text, help, true);
    }
    if (type.flags & (Undefined | Null | Void)) return cannotRead(text, NOTHING_HELP);
    if (type.flags & (TemplateLiteral | StringMapping))
      return cannotRead(
        text,
        'read its parts with a pattern, as in `scan!<number>("{}px")`, or brand it and give it a `parse`',
      );
    if (plainPartsOf(type, checker).some(({ flags }) => flags & Instantiable)) {
      return new UnreadableType(
        `\`${text}\` depends on a type parameter, and the parser is chosen at build time`,
        "call the macro where the type is known, and pass in a function that reads: `() => input!<Int>()`",
      );
    }
    if (type.getCallSignatures().length + type.getConstructSignatures().length > 0)
      return new UnreadableType(
        "a function cannot be read from text",
        "leave it out of the type, as with `Omit`",
      );
    const builtIn = builtInNameOf(type);
    if (builtIn) return cannotRead(text, builtInHelp(builtIn));
    if (isBranded(type, checker))
      return new UnreadableType(
        `\`${text}\` is branded, which promises a check, but it has no \`parse\``,
        addParse,
        true,
      );
    if (isClassInstance(type))
      return new UnreadableType(
        `the class \`${text}\` has no \`parse\``,
        `add \`static parse(text: string): ${text}\` to it`,
        true,
      );
    if (checker.getIndexInfosOfType(type).length > 0)
      return cannotRead(text, pairsHelp("Object.fromEntries"));
    return unresolvedName(written.mentions, this.program) ?? cannotRead(text, READABLE_TYPES, true);
  }
}

function fieldsIn(order: Keys | undefined, type: TS.Type): TS.Symbol[] {
  return order?.names.map((name) => type.getProperty(name)!) ?? fieldsOf(type);
}

/** Describes `Int`, `Int<MIN>` or `Int<MIN, MAX>`. */
function integer(bounds: readonly TS.Type[]): ReadType {
  const [min, max] = [bounds[0], bounds[1]].map((bound) => {
    if (bound && bound.flags & ts.TypeFlags.Number) return undefined;
    if (bound?.isNumberLiteral() && Number.isSafeInteger(bound.value)) return bound.value;
    throw new UnreadableType(
      "a bound of `Int` must be one safe integer",
      "write it out, or as `typeof MAX` of a constant; if it is known only at run time, use `check` with `ask!`",
      true,
    );
  });
  if (min === undefined || max === undefined || min <= max) return { kind: "int", min, max };
  throw new UnreadableType(
    `no number is at least ${min} and at most ${max}`,
    `the smaller bound comes first: \`Int<${max}, ${min}>\``,
  );
}
