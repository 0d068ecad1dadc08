// Follows a path through the types of any TypeScript from 5.0 on. Inside tsc, nodes, types and
// symbols have no methods, so this file calls only those of the checker.
import { closest, distance } from "fastest-levenshtein";
import type { Path } from "../transform/analyze/call.js";
import type { TS } from "../transform/compiler.js";
import { guess, replacement, type Problem } from "../transform/diagnostic.js";
import { countLeading, type Range } from "../transform/text.js";
import type { Narrowing, PathQuery } from "./path-query.js";

/** `SymbolFlags.Value`, which is the same in every version. */
const VALUE = 111_551;
const ALIAS = 2_097_152;

/** What a path has reached. */
export interface Reached {
  /** Its declared types: one for each member of a union before it that has the property. */
  types: TS.Type[];
  /** The properties that the last name stands for. */
  symbols: TS.Symbol[];
}

export class PathTypes {
  private readonly checker: TS.TypeChecker;
  private readonly file: TS.SourceFile;
  private readonly forEachChild: typeof TS.forEachChild;
  private readonly mayHaveAnyMember: (type: TS.Type) => boolean;

  constructor(
    checker: TS.TypeChecker,
    file: TS.SourceFile,
    forEachChild: typeof TS.forEachChild,
    mayHaveAnyMember: (type: TS.Type) => boolean = () => false,
  ) {
    this.checker = checker;
    this.file = file;
    this.forEachChild = forEachChild;
    this.mayHaveAnyMember = mayHaveAnyMember;
  }

  /** Returns the innermost node that holds a range and ends with it. Lists are binary-searched. */
  nodeAt({ start, end }: Range): TS.Node | undefined {
    const covers = (node: TS.Node): boolean => node.pos <= start && end <= node.end;
    const inList = (nodes: readonly TS.Node[]): TS.Node | undefined => {
      const node = nodes[countLeading(nodes, (each) => each.end < end)];
      return node && covers(node) ? node : undefined;
    };
    let found: TS.Node = this.file;
    for (let node: TS.Node | undefined = found; node;) {
      found = node;
      node = this.forEachChild(found, (child) => (covers(child) ? child : undefined), inList);
    }
    return found.end === end ? found : undefined;
  }

  symbolAt(range: Range): TS.Symbol | undefined {
    const node = this.nodeAt(range);
    return node && this.checker.getSymbolAtLocation(node);
  }

  /** Follows the first `depth` names of a path. */
  follow(query: PathQuery, depth: number = query.names.length): Reached {
    const { checker } = this;
    if (depth === 0) return { types: this.rootTypes(query.root), symbols: [] };
    const name = query.names[depth - 1]!;
    const owners = this.ownersAt(query, depth - 1);
    const found = owners.map((owner) => this.propertyOf(owner, name));
    const types = owners.flatMap((owner, index) =>
      found[index]
        ? checker.getTypeOfSymbolAtLocation(found[index], this.file)
        : checker
            .getIndexInfosOfType(owner)
            .filter(({ keyType }) => checker.typeToString(keyType) !== "number")
            .map(({ type }) => type),
    );
    return {
      types: [...new Set(types)],
      symbols: [...new Set(found.filter((each) => each !== undefined))],
    };
  }

  /** The names that may follow a path. */
  namesAfter(query: PathQuery, depth: number = query.names.length): string[] {
    const properties = this.ownersAt(query, depth).flatMap((owner) =>
      this.checker.getPropertiesOfType(owner),
    );
    const names = properties.map((each) => this.checker.symbolToString(each));
    return [...new Set(names)].filter((name) =>
      /^#?[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(name),
    );
  }

  describe(types: TS.Type[]): string {
    return types.map((type) => this.checker.typeToString(type)).join(" | ");
  }

  /** Reports the first property of `path` that no type before it has. */
  missingProperty(path: Path, query: PathQuery): Problem | undefined {
    const depth = query.names.findIndex(
      (_, index) => this.follow(query, index + 1).types.length === 0,
    );
    const member = path.members[depth];
    if (!member || query.narrowings.some((each) => each.kind === "in" && each.depth === depth))
      return undefined;
    const isOpen = (owner: TS.Type): boolean =>
      this.checker.getPropertiesOfType(owner).length === 0 || this.mayHaveAnyMember(owner);
    const owners = this.ownersAt(query, depth);
    if (owners.length === 0 || owners.some(isOpen)) return undefined;
    const { name, start, end } = member;
    const near = closest(name, this.namesAfter(query, depth)) as string | undefined;
    const isNear =
      near !== undefined &&
      distance(name.toLowerCase(), near.toLowerCase()) <= Math.max(2, name.length / 3);
    return {
      code: "missing-property",
      severity: "warning",
      message: `\`${this.describe(this.follow(query, depth).types)}\` has no property \`${name}\``,
      help: isNear ? `did you mean \`${near}\`?` : "this would print `undefined`",
      fix: isNear ? guess(replacement(`Change to \`${near}\``, member, near)) : undefined,
      start,
      end,
    };
  }

  /** Whether the import whose name is at `range` brings only a type. */
  importsOnlyType(range: Range): boolean {
    const symbol = this.symbolAt(range);
    if (!symbol || !(symbol.flags & ALIAS)) return false;
    return !(this.checker.getAliasedSymbol(symbol).flags & VALUE);
  }

  private rootTypes(root: PathQuery["root"]): TS.Type[] {
    const { checker } = this;
    const node = this.nodeAt(root) as (TS.Node & { symbol?: TS.Symbol }) | undefined;
    if (!node) return [];
    if (root.classSide === "instance") return [checker.getDeclaredTypeOfSymbol(node.symbol!)];
    // The name of a class or an enum has the type of an instance, and its symbol that of the value.
    const symbol = root.classSide
      ? node.symbol
      : (node.parent as TS.NamedDeclaration).name === node && checker.getSymbolAtLocation(node);
    const isShorthand = "objectAssignmentInitializer" in node.parent;
    return [
      symbol && !isShorthand
        ? checker.getTypeOfSymbolAtLocation(symbol, this.file)
        : checker.getTypeAtLocation(node),
    ];
  }

  /** The object types that the value after `depth` names may have. */
  private ownersAt(query: PathQuery, depth: number): TS.Type[] {
    const { checker } = this;
    const narrowed = query.narrowings.flatMap(
      (each) => (each.depth === depth && this.narrowedBy(each)) || [],
    );
    const { types } = this.follow(query, depth);
    const isUnion = (type: TS.Type): boolean =>
      "types" in type &&
      (type as TS.UnionType).types.every((each) => checker.isTypeAssignableTo(each, type));
    return [...types, ...narrowed]
      .map((type) => checker.getApparentType(checker.getNonNullableType(type)))
      .flatMap((type) => (isUnion(type) ? (type as TS.UnionType).types : type))
      .map((type) => checker.getApparentType(type));
  }

  private narrowedBy(narrowing: Narrowing): TS.Type | undefined {
    const { checker } = this;
    const node = narrowing.kind === "in" ? undefined : this.nodeAt(narrowing);
    if (!node) return undefined;
    if (narrowing.kind === "call") {
      const signature = checker.getResolvedSignature(node as TS.CallExpression);
      return signature && checker.getTypePredicateOfSignature(signature)?.type;
    }
    const prototype = checker.getPropertyOfType(checker.getTypeAtLocation(node), "prototype");
    return prototype && checker.getTypeOfSymbolAtLocation(prototype, this.file);
  }

  private propertyOf(owner: TS.Type, name: string): TS.Symbol | undefined {
    const { checker } = this;
    if (!name.startsWith("#")) return checker.getPropertyOfType(owner, name);
    return checker.getPropertiesOfType(owner).find((each) => checker.symbolToString(each) === name);
  }
}
