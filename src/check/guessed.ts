import type { Source } from "../transform/analyze/analyze.js";
import type { Operand } from "../transform/analyze/call.js";
import { ts, walk, withoutParentheses, type TS } from "../transform/compiler.js";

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
export function guessedTypes({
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
