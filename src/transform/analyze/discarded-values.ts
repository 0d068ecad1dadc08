// Tells whether the program uses an expression's value.
import { operatorOf, ts, type TS } from "../compiler.js";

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

/** Returns the outermost expression that may evaluate to the value of `node`, as `(a ? node : b)` does. */
export function outermostWithValue(node: TS.Node): TS.Node {
  while (forwardsValue(node.parent, node)) node = node.parent;
  return node;
}

/** Whether nothing takes the value of `outer`, which is a result of `outermostWithValue`. */
export function isDropped(outer: TS.Node): boolean {
  const { parent } = outer;
  if (ts.isForStatement(parent)) return parent.condition !== outer;
  return ts.isExpressionStatement(parent) || operatorOf(parent) === ts.SyntaxKind.CommaToken;
}

/**
 * Whether the value may go unchecked by accident. That includes an arrow function's result, which
 * callers often ignore, but not the operand of `void`, which is discarded on purpose.
 */
export function mayBeDiscarded(node: TS.Node): boolean {
  const outer = outermostWithValue(node);
  return isDropped(outer) || ts.isArrowFunction(outer.parent);
}

/** Whether the value may be discarded, by accident or by `void`. */
export function isIgnored(node: TS.Node): boolean {
  return ts.isVoidExpression(outermostWithValue(node).parent) || mayBeDiscarded(node);
}
