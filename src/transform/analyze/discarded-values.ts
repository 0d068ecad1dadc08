import { ts, type TS } from "../compiler.js";

/** Whether `parent` may give the value of its part `node` as its own, and uses it in no other way. */
function forwardsValue(parent: TS.Node, node: TS.Node): boolean {
  if (ts.isConditionalExpression(parent)) return parent.condition !== node;
  if (!ts.isBinaryExpression(parent))
    return ts.isParenthesizedExpression(parent) || ts.isAwaitExpression(parent);
  const kind = ts.SyntaxKind;
  const operators = [
    kind.CommaToken,
    kind.AmpersandAmpersandToken,
    kind.BarBarToken,
    kind.QuestionQuestionToken,
  ];
  return parent.right === node && operators.includes(parent.operatorToken.kind);
}

/** Whether nothing may look at a value. An arrow function's is often dropped; `void` is a choice. */
export function mayBeDiscarded(node: TS.Node): boolean {
  while (forwardsValue(node.parent, node)) node = node.parent;
  const { parent } = node;
  if (ts.isForStatement(parent)) return parent.condition !== node;
  if (ts.isBinaryExpression(parent)) return parent.operatorToken.kind === ts.SyntaxKind.CommaToken;
  return ts.isExpressionStatement(parent) || ts.isArrowFunction(parent);
}

/** Whether a value may be dropped, or is thrown away by `void`. */
export function isIgnored(node: TS.Node): boolean {
  while (forwardsValue(node.parent, node)) node = node.parent;
  return ts.isVoidExpression(node.parent) || mayBeDiscarded(node);
}
