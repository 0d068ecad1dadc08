// What syntax alone tells of a value. Each answer here can save building a type program.
import type { Source } from "../transform/analyze/analyze.js";
import { doesIo, type MacroCall, type Operand } from "../transform/analyze/call.js";
import { ts, walk, withoutParentheses, type TS } from "../transform/compiler.js";
import { readsInput } from "../transform/macros.js";
import type { PossibleType, ValueType } from "./requirements.js";

/** Constants may be defined in a circle. */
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
  if (macro.kind === "scan") return undefined;
  const [type] = node.typeArguments ?? [];
  return type ? ofKeyword(type) : singleType({ kind: "string" });
}

export class SyntaxTypes {
  private readonly source: Source;
  private readonly calls: Map<TS.Node, MacroCall>;

  constructor(source: Source) {
    this.source = source;
    this.calls = new Map(source.calls.map((call) => [call.node, call]));
  }

  /** The declaration in this file of the variable that `operand` names. */
  declarationOf(operand: Operand, location: TS.Node): TS.Declaration | undefined {
    const node = typeof operand === "string" ? undefined : withoutParentheses(operand);
    if (node && !ts.isIdentifier(node)) return undefined;
    const symbol = this.source.parsed.resolve(node?.text ?? (operand as string), location);
    return symbol?.valueDeclaration ?? symbol?.declarations?.[0];
  }

  typeOf(operand: Operand, location: TS.Node, depth: number = 0): ValueType | undefined {
    const declaration = this.declarationOf(operand, location);
    if (declaration) return depth < MAX_DEPTH ? this.ofVariable(declaration, depth) : undefined;
    if (typeof operand === "string") return undefined;
    const node = withoutParentheses(operand);
    const call = this.calls.get(node);
    return call ? ofMacro(call) : ofLiteral(node);
  }

  /** Whether `operand` can be no promise, whatever its type is. */
  cannotBePromise(operand: Operand): boolean {
    if (typeof operand === "string") return false;
    const node = withoutParentheses(operand);
    if (ts.isBinaryExpression(node)) {
      const { kind } = node.operatorToken;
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
    // In JavaScript, a comment may give it a wider type.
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
 * In JavaScript, TypeScript takes a type from a first or a default value, and nothing holds the
 * program to it. This tells which operands have such a type.
 */
export function unreliableTypeTest({
  parsed,
}: Source): (operand: Operand, declaration: TS.Declaration | undefined) => boolean {
  if (!parsed.isJavaScript) return () => false;
  const assigned = assignedNames(parsed.file);
  return (operand, declaration) => {
    if (declaration && ts.getJSDocType(declaration)) return false;
    if (declaration && ts.isParameter(ts.findAncestor(declaration, isBindingRoot)!)) return true;
    if (typeof operand === "string") return assigned.has(operand);
    const node = withoutParentheses(operand);
    const name = ts.isPropertyAccessExpression(node) ? node.name : node;
    return ts.isMemberName(name) && assigned.has(name.text);
  };
}

function isBindingRoot(node: TS.Node): boolean {
  return (
    !ts.isBindingElement(node) &&
    !ts.isObjectBindingPattern(node) &&
    !ts.isArrayBindingPattern(node)
  );
}
