// Tells whether the program uses an expression's value.
import { ts, type TS } from "../compiler.js";

/** Whether `node` only changes the type of its operand: `as`, `<T>`, `satisfies` or `!`. */
function isTypeOnlyWrapper(node: TS.Node): boolean {
  return (
    ts.isAssertionExpression(node) || ts.isSatisfiesExpression(node) || ts.isNonNullExpression(node)
  );
}

/** Whether `parent` may evaluate to its child `node` and does not otherwise use it: `a && node`. */
export function forwardsValue(parent: TS.Node, node: TS.Node): boolean {
  if (ts.isConditionalExpression(parent)) return parent.condition !== node;
  if (!ts.isBinaryExpression(parent))
    return (
      ts.isParenthesizedExpression(parent) ||
      ts.isAwaitExpression(parent) ||
      isTypeOnlyWrapper(parent)
    );
  const kind = ts.SyntaxKind;
  const operators = [
    kind.CommaToken,
    kind.AmpersandAmpersandToken,
    kind.BarBarToken,
    kind.QuestionQuestionToken,
  ];
  return parent.right === node && operators.includes(parent.operatorToken.kind);
}

/**
 * Whether the value may go unchecked by accident. That includes an arrow function's result, which
 * callers often ignore, but not the operand of `void`, which is discarded on purpose.
 */
export function mayBeDiscarded(node: TS.Node): boolean {
  while (forwardsValue(node.parent, node)) node = node.parent;
  const { parent } = node;
  if (ts.isForStatement(parent)) return parent.condition !== node;
  if (ts.isBinaryExpression(parent)) return parent.operatorToken.kind === ts.SyntaxKind.CommaToken;
  return ts.isExpressionStatement(parent) || ts.isArrowFunction(parent);
}

/** Whether the value may be discarded, by accident or by `void`. */
export function isIgnored(node: TS.Node): boolean {
  while (forwardsValue(node.parent, node)) node = node.parent;
  return ts.isVoidExpression(node.parent) || mayBeDiscarded(node);
}
