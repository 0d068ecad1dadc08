// What can be known about a variable or an expression without types, and the way to the type
// arguments of the input macros.
import { closest, distance } from "fastest-levenshtein";
import { ts, walk, withoutParentheses, type ParsedFile, type TS } from "../compiler.js";
import { MACROS, PACKAGE, readsInput, type Macro } from "../macros.js";
import { TypeArguments } from "../types/type-arguments.js";
import type { ProgramInput } from "../types/type-program.js";
import { Path, type Operand } from "./call.js";
import type { FoundMacros } from "./find-macros.js";
import type { NameIndex } from "./name-index.js";

/** Names that a format may capture although no file declares them. */
const BUILT_IN = ["this", "undefined", "NaN", "Infinity", "__dirname", "__filename"];

/** Globals that may start a path, as in `{process.pid}`. */
const BUILT_IN_OBJECTS = ["globalThis", "process", "Math", "Number"];

/** How many "did you mean" searches a file gets, since each one reads every name in scope. */
const MAX_SUGGESTIONS = 50;

/** The most edits by which a misspelling differs from the name that is suggested for it. */
export const MAX_TYPO_DISTANCE = 2;

/** How many constants to follow in a chain such as `const a = b`. It also ends a cycle. */
const MAX_CONSTANT_DEPTH = 8;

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

function isConstant(declaration: TS.Node): boolean {
  return (ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const) !== 0;
}

function isTypeOnly(declaration: TS.Node): boolean {
  return ts.isTypeOnlyImportDeclaration(declaration);
}

/** Whether `use` runs before the `let`, `const` or `class` that it names, and so throws. */
function precedes(use: TS.Node, declaration: TS.Node): boolean {
  const variable = ts.isBindingElement(declaration)
    ? ts.walkUpBindingElementsAndPatterns(declaration)
    : declaration;
  const isScoped = ts.isVariableDeclaration(variable)
    ? (ts.getCombinedNodeFlags(variable) & ts.NodeFlags.BlockScoped) !== 0
    : ts.isClassDeclaration(variable);
  const isAmbient =
    (ts.getCombinedModifierFlags(variable as TS.Declaration) & ts.ModifierFlags.Ambient) !== 0;
  return (
    isScoped &&
    !isAmbient &&
    use.end <= variable.end &&
    functionAround(use) === functionAround(declaration)
  );
}

/** Answers questions about the names and values in one file, from its syntax alone. */
export class Scope {
  /** The declarations of variables that a format string captures. */
  readonly captured: Set<TS.Node> = new Set();
  readonly types: TypeArguments;
  private readonly parsed: ParsedFile;
  private readonly nameIndex: NameIndex;
  private readonly found: FoundMacros;
  private readonly macroAt: Map<TS.Node, Macro>;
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
    this.macroAt = new Map(found.sites.map(({ node, macro }) => [node, macro]));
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
    if (declarations.length > 0 ? declarations.every(isTypeOnly) : !symbol) {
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

  /** Whether `value` is sure to be a string. A type annotation is no proof: `any` gets past it. */
  isString(
    value: TS.Node | Operand,
    location: TS.Node,
    depthLeft: number = MAX_CONSTANT_DEPTH,
  ): boolean {
    if (value instanceof Path) return false;
    const node = typeof value === "string" ? undefined : withoutParentheses(value);
    if (depthLeft === 0) return false;
    if (!node || ts.isIdentifier(node)) {
      const declaration = this.parsed.resolve(
        node?.text ?? (value as string),
        location,
      )?.valueDeclaration;
      if (!declaration || !ts.isVariableDeclaration(declaration) || !isConstant(declaration))
        return false;
      const { initializer } = declaration;
      return initializer !== undefined && this.isString(initializer, declaration, depthLeft - 1);
    }
    if (ts.isBinaryExpression(node)) {
      const { BarBarToken, QuestionQuestionToken } = ts.SyntaxKind;
      const isFallback = [BarBarToken, QuestionQuestionToken].includes(node.operatorToken.kind);
      return (
        isFallback &&
        (this.readsText(node.left) || this.isString(node.left, location, depthLeft - 1)) &&
        this.isString(node.right, location, depthLeft - 1)
      );
    }
    const macro = this.macroAt.get(node);
    if (macro)
      return (
        macro.kind === "format" || (readsInput(macro) && !macro.mayEnd && this.readsText(node))
      );
    return ts.isStringLiteral(node) || ts.isTemplateLiteral(node);
  }

  isMacroCall(node: TS.Node): boolean {
    return this.macroAt.has(node);
  }

  /** Whether `node` calls a macro that parses input, such as `read!`. */
  isInputCall(node: TS.Node): boolean {
    const macro = this.macroAt.get(node);
    return macro !== undefined && readsInput(macro);
  }

  /** The declaration of the variable that `node` names. */
  variableOf(node: TS.Node): TS.VariableDeclaration | undefined {
    if (!ts.isIdentifier(node)) return undefined;
    const declaration = this.parsed.resolve(node.text, node)?.valueDeclaration;
    return declaration && ts.isVariableDeclaration(declaration) ? declaration : undefined;
  }

  /** The expression that `value` stands for, through any constants that name it. */
  constantOf(value: TS.Node, depthLeft: number = MAX_CONSTANT_DEPTH): TS.Node {
    const node = withoutParentheses(value);
    const variable = depthLeft > 0 ? this.variableOf(node) : undefined;
    return variable?.initializer && isConstant(variable)
      ? this.constantOf(variable.initializer, depthLeft - 1)
      : node;
  }

  /** Whether `node` is an `input!` or a `read!` of a string, or the `try` form of one. */
  private readsText(node: TS.Node): boolean {
    const [type] = (node as TS.CallExpression).typeArguments ?? [];
    const isText = !type || type.kind === ts.SyntaxKind.StringKeyword;
    const kind = this.macroAt.get(node)?.kind;
    return isText && (kind === "input" || kind === "read");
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
