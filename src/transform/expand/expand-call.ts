// Fits one call's new code into the code around it: parentheses, semicolons and comments.
import { missingImport } from "../advice/macro-names.js";
import { slotExpressionsOf, type MacroCall } from "../analyze/call.js";
import type { UnimportedCall } from "../analyze/find-macros.js";
import type { Source } from "../analyze/source.js";
import { operatorOf, rangeOf, ts, type TS } from "../compiler.js";
import { readsInput } from "../macros.js";
import type { TextEdit } from "../text.js";
import { asPrefix, commentsIn, triviaAround } from "./comments.js";
import { ARGUMENT_SLOT, type Expansion, type ArgumentSlot, type Plan } from "./layout.js";
import { stringLiteral } from "./literals.js";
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
  const isSequence = operatorOf(expression) === ts.SyntaxKind.CommaToken;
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

/**
 * Source for the global `name`, which throws with the warning's text if there is no such global.
 */
function checkedGlobal(name: TS.Identifier, { nameIndex }: Source): string {
  const { message, help } = missingImport(name, []);
  const type = nameIndex.names.has("ReferenceError")
    ? "globalThis.ReferenceError"
    : "ReferenceError";
  const fail = `(() => { throw new ${type}(${stringLiteral(`${message}: ${help}`)}); })()`;
  return `(typeof ${name.text} === "undefined" ? ${fail} : ${name.text})`;
}

/** Whether a `(` in place of `name` could continue the statement before it. */
function needsSemicolon(name: TS.Identifier, removed: readonly TS.Node[]): boolean {
  const statement = ts.findAncestor(name, ts.isExpressionStatement);
  const previous = statement?.getStart() === name.getStart() && previousStatement(statement);
  return previous ? isOpenEnded(previous) || removed.includes(previous) : false;
}

/** Removes the `!` and the type arguments, which JavaScript cannot parse. */
function removeTypeSyntax({ bang, node }: UnimportedCall): TextEdit[] {
  const edits = [{ start: bang.end - 1, end: bang.end, newText: "" }];
  const children = node.getChildren();
  const open = children.find(({ kind }) => kind === ts.SyntaxKind.LessThanToken);
  const close = children.find(({ kind }) => kind === ts.SyntaxKind.GreaterThanToken);
  if (open && close) edits.push({ start: open.getStart(), end: close.end, newText: "" });
  return edits;
}

/**
 * Edits that make each call such as `ask!(…)` that lacks its import say so. The name may be a global
 * of the program's own, which only shows at run time, so the check is emitted as code. `removed` are
 * the statements that other edits remove.
 */
export function checkUnimportedCalls(source: Source, removed: readonly TS.Node[]): TextEdit[] {
  return source.unimported.flatMap((call) => {
    const { name } = call;
    const newText = (needsSemicolon(name, removed) ? ";" : "") + checkedGlobal(name, source);
    return [
      { ...rangeOf(name), newText },
      ...(source.parsed.isJavaScript ? removeTypeSyntax(call) : []),
    ];
  });
}
