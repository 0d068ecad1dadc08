// Fits one call's template into the code around it: parentheses, semicolons and comments.
import { slotExpressionsOf, type MacroCall } from "../analyze/call.js";
import { ts, type TS } from "../compiler.js";
import { readsInput } from "../macros.js";
import { asPrefix, commentsIn, triviaAround } from "./comments.js";
import { ARGUMENT_SLOT, type Expansion, type ArgumentSlot, type Plan } from "./layout.js";
import { endsInSemicolon, isOpenEnded, lacksBody, previousStatement } from "./statements.js";
import { copiedArguments, templateOf, type TemplateContext } from "./template.js";

/**
 * Whether the call can become a block: it is a statement, or an arrow body that returns nothing.
 */
function mayBeBlock({ node, macro }: MacroCall): boolean {
  const { parent } = node;
  if (macro.kind === "dbg") return false;
  if (ts.isExpressionStatement(parent)) return true;
  return ts.isArrowFunction(parent) && parent.body === node && !parent.type && !readsInput(macro);
}

function slotFor(expression: TS.Expression, call: MacroCall): ArgumentSlot {
  const isSequence =
    ts.isBinaryExpression(expression) && expression.operatorToken.kind === ts.SyntaxKind.CommaToken;
  const isReceiver = call.macro.kind === "flush" && !/^[\w$.]+$/.test(expression.getText());
  return {
    start: expression.getStart(),
    end: expression.end,
    parenthesize: isSequence || isReceiver,
  };
}

/** The statement that begins with the first character of `node`. */
function statementStartedBy(node: TS.Node): TS.Node | undefined {
  while (node.parent.pos === node.pos && !ts.isSourceFile(node.parent)) {
    node = node.parent;
    if (ts.isExpressionStatement(node)) return node;
  }
  return undefined;
}

/** The `;` or space, if any, that keeps an expansion from continuing the code before it. */
function separator(call: MacroCall, expansion: Expansion): string {
  const statement = statementStartedBy(call.node);
  const previous = statement && previousStatement(statement);
  if (expansion.form === "statement") return lacksBody(previous) ? ";" : "";
  const { before, template, slots } = expansion;
  const opens = template.startsWith(ARGUMENT_SLOT)
    ? slots[0]!.parenthesize
    : /^[(`]/.test(template);
  if ((before !== "" || opens) && isOpenEnded(previous)) return ";";
  return /[\w$]/.test(call.node.getSourceFile().text[call.start - 1] ?? "") ? " " : "";
}

/** Adds one call's expansion to the plan. */
export function expandCall(call: MacroCall, context: TemplateContext, plan: Plan): void {
  const { node, start, end } = call;
  const { form, template } = templateOf(call, mayBeBlock(call), context);
  const copied = copiedArguments(call, context);
  const inSlots = slotExpressionsOf(call).filter((each) => !copied.has(each));
  const slots = inSlots.map((expression) => slotFor(expression, call));
  const expansion: Expansion = { start, end, form, template, slots, before: "", after: "" };
  const comments = context.keepLines ? "" : asPrefix(commentsIn(node, inSlots));
  if (context.keepLines) {
    expansion.template = template.replace(/\n[ \t]*/g, " ");
    expansion.trivia = triviaAround(node, inSlots);
  }
  const breaksLine = comments !== "" || expansion.trivia?.some(Boolean);
  if (form === "statement") expansion.before = comments;
  // The parentheses keep a line break from ending a `return`.
  else if (breaksLine) Object.assign(expansion, { before: `(${comments}`, after: ")" });
  expansion.before = separator(call, expansion) + expansion.before;
  plan.expansions.push(expansion);

  const { parent } = node;
  if (form !== "statement" || !ts.isExpressionStatement(parent) || !endsInSemicolon(parent)) return;
  // Removes the `;` after a block, which would cut off an `else`. One that starts the next line,
  // as in `;[a, b] = …`, belongs to that line and stays.
  const guardsNextLine =
    "statements" in parent.parent &&
    /[\r\n]/.test(parent.getSourceFile().text.slice(end, parent.end));
  if (!guardsNextLine) plan.edits.push({ start: parent.end - 1, end: parent.end, newText: "" });
}
