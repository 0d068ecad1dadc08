// The refactoring that merges a `print!` into the `input!` after it.
import type { Source } from "../../transform/analyze/source.js";
import type { MacroCall } from "../../transform/analyze/call.js";
import { ts, type TS } from "../../transform/compiler.js";
import { commentsIn } from "../../transform/expand/comments.js";
import {
  removeUnusedImports,
  removeStatement,
} from "../../transform/expand/imports/remove-imports.js";
import { previousStatement } from "../../transform/expand/statements.js";
import type { Range } from "../../transform/text.js";
import { action, touches, type Action } from "./action.js";

/** Whether `node` is sure to run once, and nothing in its parent can act before it. */
function runsFirst(node: TS.Node): boolean {
  const { parent } = node;
  if (ts.isVariableDeclaration(parent)) return parent.initializer === node;
  if (ts.isVariableDeclarationList(parent)) return parent.declarations[0] === node;
  if (ts.isBinaryExpression(parent)) {
    const assigns = parent.operatorToken.kind === ts.SyntaxKind.EqualsToken;
    return assigns ? ts.isIdentifier(parent.left) : parent.left === node;
  }
  if (ts.isCallExpression(parent) && parent.arguments[0] === node) {
    return ts.isIdentifier(parent.expression) && !parent.questionDotToken;
  }
  const isLoop = ts.isIterationStatement(parent, false);
  const isLeading = (parent as { expression?: TS.Node }).expression === node;
  return ts.isVariableStatement(parent) || (isLeading && !isLoop);
}

/** The statement that starts by running `node`. */
function statementLedBy(node: TS.Node): TS.Node | undefined {
  for (; runsFirst(node); node = node.parent) if (ts.isStatement(node.parent)) return node.parent;
  return undefined;
}

/** From the `(` or the backtick to the end of the call. */
function argumentsOf({ node, end }: MacroCall): Range {
  return {
    start: ts.isCallExpression(node) ? node.arguments.pos - 1 : node.template.getStart(),
    end,
  };
}

function isPrompt({ macro, node, segments }: MacroCall): boolean {
  const isOwnStatement = ts.isExpressionStatement(node.parent);
  const printsOnly =
    (macro.kind === "print" || macro.kind === "prompt") &&
    macro.stream === "stdout" &&
    !macro.newline;
  return (
    printsOnly && isOwnStatement && segments.length > 0 && commentsIn(node.parent).length === 0
  );
}

/** Whether the call reads a line and has no prompt of its own. */
function isBareRead({ macro, node, segments }: MacroCall): boolean {
  return macro.kind === "input" && segments.length === 0 && commentsIn(node).length === 0;
}

/** `print!("Name: "); input!()` becomes `input!("Name: ")`. */
export function mergePrompt(source: Source, range: Range): Action[] {
  for (const read of source.calls.filter(isBareRead)) {
    const statement = statementLedBy(read.node);
    const previous = statement && previousStatement(statement);
    if (!previous || !touches({ start: previous.getStart(), end: statement.end }, range)) continue;
    const print = source.calls.find(({ node }) => node.parent === previous);
    if (!print || !isPrompt(print)) continue;
    const { start, end } = argumentsOf(print);
    return [
      action("merge-prompt", `Make this the prompt of ${read.macro.name}!`, () => [
        ...removeUnusedImports(source, [print]).edits,
        removeStatement(source, previous),
        { ...argumentsOf(read), newText: source.code.slice(start, end) },
      ]),
    ];
  }
  return [];
}
