// Warns of a question's promise that is used as its answer, as in `if (!ask!<boolean>("Sure? "))`,
// and makes the fix that adds an `await`.
import { isExpression, type MacroCall, type Operand } from "../analyze/call.js";
import { forwardsValue } from "../analyze/discarded-values.js";
import { mayBeAssigned } from "../analyze/scope.js";
import type { Source } from "../analyze/source.js";
import { hasModifier, rangeOf, ts, withoutCasts, type TS } from "../compiler.js";
import { insertion, type Fix, type Problem } from "../diagnostic.js";

const PROMISE_METHODS = ["then", "catch", "finally"];
/** Globals that make something of any value, so that TypeScript lets a promise through. */
const CONVERSIONS = ["Boolean", "Number", "String", "BigInt", "parseInt", "parseFloat"];

/** Whether `node` may be a promise too, so that comparing the two may be meant. */
function mayBePromise(node: TS.Node): boolean {
  const value = withoutCasts(node);
  return ts.isIdentifier(value) ? value.text !== "undefined" : ts.isPropertyAccessExpression(value);
}

function isOperandOf(
  { left, operatorToken, right }: TS.BinaryExpression,
  node: TS.Node,
  isKept: boolean,
): boolean {
  const kind = ts.SyntaxKind;
  switch (operatorToken.kind) {
    case kind.EqualsToken:
      return ts.isArrayLiteralExpression(left);
    case kind.CommaToken:
    case kind.InstanceOfKeyword:
    case kind.QuestionQuestionEqualsToken:
    case kind.BarBarEqualsToken:
    case kind.AmpersandAmpersandEqualsToken:
      return false;
    case kind.EqualsEqualsToken:
    case kind.EqualsEqualsEqualsToken:
    case kind.ExclamationEqualsToken:
    case kind.ExclamationEqualsEqualsToken:
      return !isKept || !mayBePromise(left === node ? right : left);
    default:
      return true;
  }
}

/** Whether a template turns its values into text. That in a macro's format is left to `check`. */
function isMadeText({ parent }: TS.TemplateExpression): boolean {
  const isFormat = ts.isCallExpression(parent) && ts.isNonNullExpression(parent.expression);
  return !isFormat && !ts.isTaggedTemplateExpression(parent);
}

/** Whether the value of `node` is tested, compared or computed with. `isKept` is for a variable. */
function isUsedAsAnswer(node: TS.Node, isKept: boolean): boolean {
  while (forwardsValue(node.parent, node) && !ts.isAwaitExpression(node.parent)) node = node.parent;
  const { parent } = node;
  if (ts.isBinaryExpression(parent)) return isOperandOf(parent, node, isKept);
  if (ts.isPropertyAccessExpression(parent)) return !PROMISE_METHODS.includes(parent.name.text);
  if (ts.isForStatement(parent)) return parent.condition === node;
  if (ts.isForOfStatement(parent)) return parent.expression === node;
  if (ts.isTemplateSpan(parent)) return isMadeText(parent.parent);
  if (ts.isVariableDeclaration(parent)) return !ts.isIdentifier(parent.name);
  if (ts.isCallExpression(parent)) return CONVERSIONS.includes(parent.expression.getText());
  return [
    ...[ts.isIfStatement, ts.isWhileStatement, ts.isDoStatement, ts.isConditionalExpression],
    ...[ts.isSwitchStatement, ts.isCaseClause, ts.isPrefixUnaryExpression],
    ...[ts.isElementAccessExpression, ts.isSpreadElement, ts.isSpreadAssignment],
  ].some((test) => test(parent));
}

/** The uses of the variable that `call` initializes, if it never holds anything else. */
function usesOfResult(call: TS.Node, { scope }: Source): TS.Node[] {
  const variable = ts.findAncestor(call, ts.isVariableDeclaration);
  if (!variable?.initializer || withoutCasts(variable.initializer) !== call) return [];
  const uses = scope.usesOf(variable.name.getText(), variable);
  return uses.some(mayBeAssigned) ? [] : uses;
}

export function missingAwait(call: MacroCall, source: Source): Problem | undefined {
  const { macro, node } = call;
  if (macro.kind !== "ask") return undefined;
  const uses = usesOfResult(node, source);
  const use = isUsedAsAnswer(node, false) ? node : uses.find((each) => isUsedAsAnswer(each, true));
  if (!use) return undefined;
  const needsPromise = uses.some(
    ({ parent }) =>
      ts.isPropertyAccessExpression(parent) && PROMISE_METHODS.includes(parent.name.text),
  );
  const fix = awaitFix(source, call, needsPromise ? (use as TS.Expression) : node);
  return {
    code: "missing-await",
    severity: "warning",
    message: `this is the promise of \`${macro.name}!\`, not its answer`,
    help: `write \`await ${macro.name}!(…)\`${fix ? "" : ", in an `async` function"}`,
    fix,
    ...rangeOf(use),
  };
}

const TITLE = "Add `await`";

/**
 * Returns the function body or file that an `await` at `node` would suspend, or undefined if none
 * is allowed there.
 */
function awaitingBody(node: TS.Node, isModule: boolean): TS.Node | undefined {
  for (let part = node; ; part = part.parent) {
    const { parent } = part;
    if (ts.isSourceFile(parent)) return isModule ? parent : undefined;
    if (ts.isFunctionLike(parent)) {
      const isAsync = hasModifier(parent, ts.ModifierFlags.Async);
      return isAsync && "body" in parent && parent.body === part ? part : undefined;
    }
    if (ts.isClassLike(parent) || ts.isModuleBlock(parent) || ts.isEnumMember(parent))
      return undefined;
  }
}

/** Whether `await` before `node` would apply to more than it, as in `await node.length`. */
function bindsTighterThanAwait(node: TS.Node): boolean {
  const { parent } = node;
  if (ts.isBinaryExpression(parent))
    return (
      parent.left === node && parent.operatorToken.kind === ts.SyntaxKind.AsteriskAsteriskToken
    );
  const isAccess = ts.isPropertyAccessExpression(parent) || ts.isElementAccessExpression(parent);
  return (isAccess && parent.expression === node) || ts.isNonNullExpression(parent);
}

/** Returns a fix only where `await` is allowed, and no lock would be held across it. */
export function awaitFix(source: Source, call: MacroCall, operand: Operand): Fix | undefined {
  if (!isExpression(operand)) return undefined;
  const isModule = source.module
    ? source.module === "module"
    : ts.isExternalModule(source.parsed.file);
  const body = awaitingBody(operand, isModule);
  if (!body || (source.code.includes(".lock(") && call.writer)) return undefined;
  if (source.code.slice(body.pos, call.start).includes(".lock(")) return undefined;
  const start = operand.getStart();
  if (ts.isShorthandPropertyAssignment(operand.parent))
    return insertion(TITLE, start, `${operand.getText()}: await `);
  const isSimple = ts.isLeftHandSideExpression(operand);
  if (isSimple && !bindsTighterThanAwait(operand)) return insertion(TITLE, start, "await ");
  const edits = [
    { start, end: start, newText: isSimple ? "(await " : "await (" },
    { start: operand.end, end: operand.end, newText: ")" },
  ];
  return { title: TITLE, edits };
}
