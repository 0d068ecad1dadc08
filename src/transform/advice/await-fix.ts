// The quick fix that adds a missing `await` to an operand.
import type { Source } from "../analyze/source.js";
import { isExpression, type MacroCall, type Operand } from "../analyze/call.js";
import { ts, type TS } from "../compiler.js";
import { insertion, type Fix } from "../diagnostic.js";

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
      const isAsync = (ts.getCombinedModifierFlags(parent) & ts.ModifierFlags.Async) !== 0;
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
