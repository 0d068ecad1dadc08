// Asks TypeScript's checker for the type at a source range. The checker may be an editor's, of any
// version, and TypeScript renumbers `SyntaxKind` and `TypeFlags` between versions. So this file
// reads neither: it finds nodes by range, and tells types apart through methods.
import type { TS } from "../transform/compiler.js";
import type { Range } from "../transform/text.js";
import type { PathQuery } from "./path-query.js";
import { PathTypes } from "./path-types.js";
import type { PossibleType, ValueType } from "./requirements.js";

const UNKNOWN: PossibleType = { kind: "unknown" };

/** Whether a base class or interface failed to resolve. The type may then have any member. */
function hasUnresolvedBase(type: TS.Type): boolean {
  const declared = (type as Partial<TS.TypeReference>).target ?? type;
  const bases = declared.getBaseTypes() ?? [];
  const written = (declared.getSymbol()?.declarations ?? [])
    .flatMap((each) => (each as TS.ClassDeclaration).heritageClauses ?? [])
    .filter((clause) => clause.getText().startsWith("extends"))
    .flatMap((clause) => clause.types);
  return bases.length < written.length || bases.some(hasUnresolvedBase);
}

/** The types in one file of a program. */
export class FileTypes {
  readonly paths: PathTypes;
  readonly options: TS.CompilerOptions;
  private readonly checker: TS.TypeChecker;
  private readonly file: TS.SourceFile;

  constructor(program: TS.Program, file: TS.SourceFile) {
    const checker = (this.checker = program.getTypeChecker());
    this.options = program.getCompilerOptions();
    this.file = file;
    const forEachChild: typeof TS.forEachChild = (node, ...visitors) =>
      node.forEachChild(...visitors);
    this.paths = new PathTypes(checker, file, forEachChild, hasUnresolvedBase);
  }

  typeAt(range: Range): ValueType | undefined {
    const node = this.nodeAt(range);
    return node && this.valueType([this.checker.getTypeAtLocation(node)]);
  }

  typeOfPath(query: PathQuery): ValueType | undefined {
    const { types } = this.paths.follow(query);
    return types.length > 0 ? this.valueType(types) : undefined;
  }

  /** Whether the argument at `range` goes to a parameter that asks for `void`. */
  expectsVoid(range: Range): boolean {
    const node = this.nodeAt(range);
    const type = node && this.checker.getContextualType(node as TS.Expression);
    if (!type) return false;
    return (type.isUnion() ? type.types : [type]).includes(this.checker.getVoidType());
  }

  /** Returns the innermost node with exactly that range. */
  private nodeAt(range: Range): TS.Node | undefined {
    const node = this.paths.nodeAt(range);
    return node?.getStart(this.file) === range.start ? node : undefined;
  }

  private valueType(types: TS.Type[]): ValueType {
    return {
      possibleTypes: types.flatMap((type) => this.possibleTypesOf(type)),
      describe: () => this.paths.describe(types),
    };
  }

  private possibleTypesOf(type: TS.Type): PossibleType[] {
    const { checker } = this;
    if (type.isUnion()) return type.types.flatMap((each) => this.possibleTypesOf(each));
    const parts = type.isIntersection() ? type.types : [type];
    if (parts.some((each) => each.isTypeParameter())) return [UNKNOWN];
    const primitives = [
      ["string", checker.getStringType()],
      ["number", checker.getNumberType()],
      ["bigint", checker.getBigIntType()],
      ["boolean", checker.getBooleanType()],
      ["symbol", checker.getESSymbolType()],
      ["nothing", checker.getVoidType()],
      ["nothing", checker.getNullType()],
    ] as const;
    const within = primitives.filter(([, each]) => checker.isTypeAssignableTo(type, each));
    // Only `any` and `never` are assignable to several kinds of primitive.
    if (within.some(([kind]) => kind !== within[0]![0])) return [UNKNOWN];
    if (within[0]) return [this.primitive(within[0][0], type)];
    // A type that differs from its apparent type is still generic. `object` is the exception.
    const isGeneric = (each: TS.Type): boolean =>
      checker.getApparentType(each) !== each && checker.typeToString(each) !== "object";
    if (parts.some(isGeneric)) return [UNKNOWN];
    // A type such as `{}` or `{ length: number }` admits primitives too. A class is not meant to.
    const held = primitives.filter(
      ([kind, each]) =>
        !type.isClass() && kind !== "nothing" && checker.isTypeAssignableTo(each, type),
    );
    return [this.object(type), ...held.map(([kind]) => ({ kind }))];
  }

  private primitive(kind: PossibleType["kind"], type: TS.Type): PossibleType {
    if (type.isStringLiteral()) return { kind: "string", text: type.value };
    if (type.isNumberLiteral()) return { kind: "number", value: type.value };
    if (kind !== "bigint" || !type.isLiteral()) return { kind };
    const { negative, base10Value } = type.value as TS.PseudoBigInt;
    return { kind, value: Number(base10Value) * (negative ? -1 : 1) };
  }

  private object(type: TS.Type): PossibleType {
    // A placeholder's options apply to the items of the one, and count the columns of the other.
    const name = type.getSymbol()?.name;
    if (name === "Joined") return UNKNOWN;
    if (name === "Visible") return { kind: "string" };
    const members = type.getProperties();
    const member = (name: string): TS.Symbol | undefined =>
      members.find((each) => each.name === name);
    const then = member("then");
    const isThenable =
      then &&
      this.checker.getTypeOfSymbolAtLocation(then, this.file).getCallSignatures().length > 0;
    // A thenable with its own `toString` may be printed on purpose.
    if (isThenable && !member("toString")) return { kind: "promise" };
    const isOpen = (): boolean =>
      (members.length === 0 && type.getCallSignatures().length === 0) ||
      type.getStringIndexType() !== undefined ||
      hasUnresolvedBase(type);
    const isCallable = type.getCallSignatures().length > 0;
    const hasText = member("toString") !== undefined && type.getNumberIndexType() === undefined;
    return {
      kind: "object",
      hasMethod: (name) => member(name) !== undefined || isOpen(),
      printsAs: hasText ? "text" : isCallable ? "function" : "fields",
    };
  }
}

export function typesIn(program: TS.Program | undefined, file: string): FileTypes | undefined {
  const tree = program?.getSourceFile(file);
  return tree && new FileTypes(program!, tree);
}
