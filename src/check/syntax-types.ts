// Infers a value's type from syntax alone. Each answer here can save building a program.
import type { Source } from "../transform/analyze/source.js";
import {
  doesIo,
  isExpression,
  Path,
  type MacroCall,
  type Operand,
} from "../transform/analyze/call.js";
import { ts, walk, withoutParentheses, type TS } from "../transform/compiler.js";
import { iterates, readsInput } from "../transform/macros.js";
import type { PossibleType, ValueType } from "./requirements.js";

/** How many `const a = b` links to follow. The limit ends circular definitions. */
const MAX_DEPTH = 8;

function singleType(possibleType: PossibleType, shown: string = possibleType.kind): ValueType {
  return { possibleTypes: [possibleType], describe: () => shown };
}

function ofKeyword({ kind }: TS.Node): ValueType | undefined {
  const { SyntaxKind: Kind } = ts;
  if (kind === Kind.StringKeyword) return singleType({ kind: "string" });
  if (kind === Kind.NumberKeyword) return singleType({ kind: "number" });
  if (kind === Kind.BigIntKeyword) return singleType({ kind: "bigint" });
  if (kind === Kind.NullKeyword) return singleType({ kind: "nothing" }, "null");
  const booleans = [Kind.BooleanKeyword, Kind.TrueKeyword, Kind.FalseKeyword];
  return booleans.includes(kind) ? singleType({ kind: "boolean" }) : undefined;
}

function ofLiteral(node: TS.Node): ValueType | undefined {
  if (ts.isStringLiteral(node) || ts.isTemplateLiteral(node)) return singleType({ kind: "string" });
  const isNegated = ts.isPrefixUnaryExpression(node) && node.operator === ts.SyntaxKind.MinusToken;
  const digits = isNegated ? node.operand : node;
  if (!ts.isNumericLiteral(digits) && !ts.isBigIntLiteral(digits)) return ofKeyword(node);
  const value = Number(digits.text.replace(/n$/, "")) * (isNegated ? -1 : 1);
  return singleType(
    { kind: ts.isNumericLiteral(digits) ? "number" : "bigint", value },
    node.getText(),
  );
}

function ofMacro(call: MacroCall): ValueType | undefined {
  const { macro, node } = call;
  if (macro.kind === "ask") return singleType({ kind: "promise" });
  if (!readsInput(macro)) return doesIo(call) ? undefined : singleType({ kind: "string" });
  if (macro.kind === "scan" || iterates(macro)) return undefined;
  const [type] = node.typeArguments ?? [];
  return type ? ofKeyword(type) : singleType({ kind: "string" });
}

/** Types the literals, macro calls, constants and primitive annotations of one file. */
export class SyntaxTypes {
  private readonly source: Source;
  private readonly calls: Map<TS.Node, MacroCall>;

  constructor(source: Source) {
    this.source = source;
    this.calls = new Map(source.calls.map((call) => [call.node, call]));
  }

  /** The declaration in this file of the variable that `operand` names. */
  declarationOf(operand: Operand, location: TS.Node): TS.Declaration | undefined {
    if (operand instanceof Path) return undefined;
    const node = typeof operand === "string" ? undefined : withoutParentheses(operand);
    if (node && !ts.isIdentifier(node)) return undefined;
    const symbol = this.source.parsed.resolve(node?.text ?? (operand as string), location);
    return symbol?.valueDeclaration ?? symbol?.declarations?.[0];
  }

  /** Returns the operand's type, or undefined if only the checker can tell it. */
  typeOf(operand: Operand, location: TS.Node, depth: number = 0): ValueType | undefined {
    const declaration = this.declarationOf(operand, location);
    if (declaration) return depth < MAX_DEPTH ? this.ofVariable(declaration, depth) : undefined;
    if (!isExpression(operand)) return undefined;
    const node = withoutParentheses(operand);
    const call = this.calls.get(node);
    return call ? ofMacro(call) : ofLiteral(node);
  }

  /** Whether the form of `operand` rules out a promise, as `a + b` and `await x` do. */
  cannotBePromise(operand: Operand): boolean {
    if (!isExpression(operand)) return false;
    const node = withoutParentheses(operand);
    if (ts.isBinaryExpression(node)) {
      const { kind } = node.operatorToken;
      // This range holds the comparison, arithmetic, shift and bitwise operators.
      return kind >= ts.SyntaxKind.LessThanToken && kind <= ts.SyntaxKind.CaretToken;
    }
    return (
      ts.isAwaitExpression(node) ||
      ts.isPrefixUnaryExpression(node) ||
      ts.isPostfixUnaryExpression(node) ||
      ts.isTypeOfExpression(node) ||
      ts.isArrayLiteralExpression(node) ||
      ts.isObjectLiteralExpression(node)
    );
  }

  private ofVariable(declaration: TS.Declaration, depth: number): ValueType | undefined {
    if (!ts.isVariableDeclaration(declaration) && !ts.isParameter(declaration)) return undefined;
    if (declaration.type) return ofKeyword(declaration.type);
    const { initializer } = declaration;
    const isConstant = (ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const) !== 0;
    // In JavaScript, a JSDoc `@type` may widen the type.
    if (!initializer || !isConstant || ts.getJSDocType(declaration)) return undefined;
    return this.typeOf(initializer, declaration, depth + 1);
  }
}

function isAssignment(node: TS.Node): node is TS.BinaryExpression {
  const { EqualsToken, BarBarEqualsToken, QuestionQuestionEqualsToken } = ts.SyntaxKind;
  const operators = [EqualsToken, BarBarEqualsToken, QuestionQuestionEqualsToken];
  return ts.isBinaryExpression(node) && operators.includes(node.operatorToken.kind);
}

/** The variables and properties that a file assigns to, by name. */
function assignedNames(file: TS.SourceFile): Set<string> {
  const names = new Set<string>();
  walk(file, (node) => {
    if (!isAssignment(node)) return;
    const target = ts.isPropertyAccessExpression(node.left) ? node.left.name : node.left;
    walk(target, (part) => void (ts.isMemberName(part) && names.add(part.text)));
  });
  return names;
}

/**
 * Returns a test for operands whose inferred type cannot be trusted. In JavaScript, TypeScript
 * infers a type from an initial or default value, but the program may assign or pass any other.
 */
export function unreliableTypeTest({
  parsed,
}: Source): (operand: Operand, declaration: TS.Declaration | undefined) => boolean {
  if (!parsed.isJavaScript) return () => false;
  const assigned = assignedNames(parsed.file);
  return (operand, declaration) => {
    if (declaration && ts.getJSDocType(declaration)) return false;
    if (declaration && ts.isParameter(ts.findAncestor(declaration, isBindingRoot)!)) return true;
    if (operand instanceof Path) return operand.text.split(".").some((name) => assigned.has(name));
    if (typeof operand === "string") return assigned.has(operand);
    const node = withoutParentheses(operand);
    const name = ts.isPropertyAccessExpression(node) ? node.name : node;
    return ts.isMemberName(name) && assigned.has(name.text);
  };
}

/** Whether `node` is outside any destructuring pattern. */
function isBindingRoot(node: TS.Node): boolean {
  return (
    !ts.isBindingElement(node) &&
    !ts.isObjectBindingPattern(node) &&
    !ts.isArrayBindingPattern(node)
  );
}
