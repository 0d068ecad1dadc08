// What the names in a file mean and when they change, and the way to its values and type arguments.
import { closest, distance } from "fastest-levenshtein";
import { hasModifier, ts, walk, type ParsedFile, type TS } from "../compiler.js";
import { MACROS, PACKAGE, readsInput } from "../macros.js";
import { TypeArguments } from "../types/type-arguments.js";
import type { ProgramInput } from "../types/type-program.js";
import { Path, type Operand } from "./call.js";
import type { FoundMacros } from "./find-macros.js";
import type { NameIndex } from "./name-index.js";
import { isConstant, SyntaxValues } from "./values.js";

/** Names that a format may capture although no file declares them. */
const BUILT_IN = ["this", "undefined", "NaN", "Infinity", "__dirname", "__filename"];

/** Globals that may start a path, as in `{process.pid}`. */
const BUILT_IN_OBJECTS = ["globalThis", "process", "Math", "Number"];

/** How many "did you mean" searches a file gets, since each one reads every name in scope. */
const MAX_SUGGESTIONS = 50;

/** The most edits by which a misspelling differs from the name that is suggested for it. */
export const MAX_TYPO_DISTANCE = 2;

function functionAround(node: TS.Node): TS.Node | undefined {
  return ts.findAncestor(node.parent, (each) => ts.isFunctionLike(each) || ts.isClassLike(each));
}

/** Whether `use` may be assigned to. Any name in an array or object literal on the left counts. */
export function mayBeAssigned(use: TS.Node): boolean {
  const kind = ts.SyntaxKind;
  const wrappers = [
    ...[kind.ParenthesizedExpression, kind.NonNullExpression, kind.AsExpression],
    ...[kind.SatisfiesExpression, kind.TypeAssertionExpression, kind.ArrayLiteralExpression],
    ...[kind.SpreadElement, kind.SpreadAssignment, kind.ObjectLiteralExpression],
    ...[kind.PropertyAssignment, kind.ShorthandPropertyAssignment],
  ];
  while (wrappers.includes(use.parent.kind)) use = use.parent;
  const { parent } = use;
  if (ts.isBinaryExpression(parent)) {
    const operator = parent.operatorToken.kind;
    return (
      parent.left === use && operator >= kind.FirstAssignment && operator <= kind.LastAssignment
    );
  }
  if (ts.isPrefixUnaryExpression(parent) || ts.isPostfixUnaryExpression(parent)) {
    return parent.operator === kind.PlusPlusToken || parent.operator === kind.MinusMinusToken;
  }
  return (ts.isForOfStatement(parent) || ts.isForInStatement(parent)) && parent.initializer === use;
}

function assignsTo(name: string, root: TS.Node): boolean {
  let found = false;
  walk(root, (node) => {
    found ||= ts.isIdentifier(node) && node.text === name && mayBeAssigned(node);
  });
  return found;
}

/** The declared names of the members called `name`, in the class around `location`. */
export function classMembersNamed(name: string, location: TS.Node): TS.Node[] {
  const members = ts.findAncestor(location, ts.isClassLike)?.members ?? [];
  return members
    .flatMap((member): TS.NamedDeclaration[] =>
      ts.isConstructorDeclaration(member)
        ? member.parameters.filter((each) => ts.isParameterPropertyDeclaration(each, member))
        : [member],
    )
    .flatMap((member) => (member.name?.getText() === name ? member.name : []));
}

/** Whether `use` runs before the `let`, `const` or `class` that it names, and so throws. */
function precedes(use: TS.Node, declaration: TS.Node): boolean {
  const variable = ts.isBindingElement(declaration)
    ? ts.walkUpBindingElementsAndPatterns(declaration)
    : declaration;
  const isScoped = ts.isVariableDeclaration(variable)
    ? (ts.getCombinedNodeFlags(variable) & ts.NodeFlags.BlockScoped) !== 0
    : ts.isClassDeclaration(variable);
  const isAmbient = hasModifier(variable, ts.ModifierFlags.Ambient);
  return (
    isScoped &&
    !isAmbient &&
    use.end <= variable.end &&
    functionAround(use) === functionAround(declaration)
  );
}

/** Answers questions about the names in one file, from its syntax alone. */
export class Scope {
  /** The declarations of variables that a format string captures. */
  readonly captured: Set<TS.Node> = new Set();
  readonly types: TypeArguments;
  readonly values: SyntaxValues;
  private readonly parsed: ParsedFile;
  private readonly nameIndex: NameIndex;
  private readonly found: FoundMacros;
  private readonly assigningFunctions: Map<string, Set<TS.Node | undefined>> = new Map();
  private suggestions: number = 0;

  constructor(parsed: ParsedFile, nameIndex: NameIndex, found: FoundMacros, input: ProgramInput) {
    const typeNodes = found.sites.flatMap(
      ({ macro, node }) => (readsInput(macro) && node.typeArguments) || [],
    );
    this.types = new TypeArguments(parsed.file, typeNodes, input);
    this.parsed = parsed;
    this.nameIndex = nameIndex;
    this.found = found;
    this.values = new SyntaxValues(
      parsed,
      new Map(found.sites.map(({ node, macro }) => [node, macro])),
    );
  }

  /** Returns `syntax` in a TypeScript file, and an empty string in a JavaScript one. */
  ifTyped(syntax: string): string {
    return this.parsed.isJavaScript ? "" : syntax;
  }

  /** Records that a format captures `name`, and returns what the name means. */
  capture(
    name: string,
    location: TS.Node,
    startsPath: boolean,
  ): "value" | "uninitialized" | "macro" | "unknown" {
    const symbol = this.parsed.resolve(name, location);
    const declarations = symbol?.declarations ?? [];
    if (declarations.length > 0 ? declarations.every(ts.isTypeOnlyImportDeclaration) : !symbol) {
      const isBuiltIn = BUILT_IN.includes(name) || (startsPath && BUILT_IN_OBJECTS.includes(name));
      return isBuiltIn ? "value" : "unknown";
    }
    for (const declaration of declarations) this.captured.add(declaration);
    const binding = this.found.bindings.find((each) => each.declaration === declarations[0]);
    if (binding) this.found.keptBindings.add(binding);
    if (binding?.module === PACKAGE && MACROS.has(binding.imported ?? "")) return "macro";
    return symbol?.valueDeclaration && precedes(location, symbol.valueDeclaration)
      ? "uninitialized"
      : "value";
  }

  /** The uses, outside formats, of the variable that `name` means at `location`. */
  usesOf(name: string, location: TS.Node): TS.Identifier[] {
    const symbol = this.parsed.resolve(name, location);
    return (this.nameIndex.uses.get(name) ?? []).filter(
      (use) => this.parsed.resolve(name, use) === symbol,
    );
  }

  /** Whether `name`, as a value at `location`, is what `declaration` declares. */
  reaches(name: string, declaration: TS.Node, location: TS.Node): boolean {
    return (
      this.parsed.resolve(name, location)?.declarations?.some((each) => each === declaration) ??
      false
    );
  }

  /** Returns the name in scope of which `name` may be a misspelling. */
  similarName(name: string, location: TS.Node): string | undefined {
    if (this.suggestions++ >= MAX_SUGGESTIONS) return undefined;
    const names = this.parsed
      .namesInScope(location)
      .filter((each) => each !== name && !MACROS.has(each));
    const best = closest(name, names) as string | undefined;
    return best && distance(name, best) <= Math.min(MAX_TYPO_DISTANCE, name.length / 2)
      ? best
      : undefined;
  }

  /**
   * Whether `value` can be evaluated late in the call at `location`: that has no side effect, and no
   * other argument or `toString` changes it.
   */
  isStable(value: TS.Node | Operand, location: TS.Node): boolean {
    if (value instanceof Path) return false;
    if (typeof value !== "string" && !ts.isIdentifier(value)) {
      const { kind } = ts.isPrefixUnaryExpression(value) ? value.operand : value;
      const { FirstLiteralToken, LastLiteralToken, TrueKeyword, FalseKeyword } = ts.SyntaxKind;
      const isLiteral = kind >= FirstLiteralToken && kind <= LastLiteralToken;
      return isLiteral || kind === TrueKeyword || kind === FalseKeyword;
    }
    const name = typeof value === "string" ? value : value.text;
    const declaration = this.parsed.resolve(name, location)?.valueDeclaration;
    if (!declaration) return false;
    if (isConstant(declaration)) return true;
    const owner = functionAround(declaration);
    const assigningFunctions = this.functionsAssigning(name);
    if (assigningFunctions.size === 0) return true;
    // Only the running function assigns it, and that function is busy with this macro.
    return (
      assigningFunctions.size === 1 &&
      assigningFunctions.has(owner) &&
      functionAround(location) === owner &&
      !assignsTo(name, location)
    );
  }

  /** The functions that may assign to a variable called `name`. `undefined` is the top level. */
  private functionsAssigning(name: string): Set<TS.Node | undefined> {
    let found = this.assigningFunctions.get(name);
    if (!found) {
      found = new Set(this.nameIndex.uses.get(name)?.filter(mayBeAssigned).map(functionAround));
      this.assigningFunctions.set(name, found);
    }
    return found;
  }
}
