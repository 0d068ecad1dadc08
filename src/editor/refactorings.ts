// The refactorings, in a form that suits every editor.
import type { Source } from "../transform/analyze/source.js";
import type { CallSite } from "../transform/analyze/find-macros.js";
import { rangeOf, ts, type TS } from "../transform/compiler.js";
import type { Range, TextEdit } from "../transform/text.js";
import type { MacroCall } from "../transform/analyze/call.js";
import { readableEdits } from "../transform/transform.js";
import { commentsIn } from "../transform/expand/comments.js";
import {
  removeUnusedImports,
  removeStatement,
} from "../transform/expand/imports/remove-imports.js";
import { previousStatement } from "../transform/expand/statements.js";
import { MACRO_FOR, type ConsoleCall } from "../convert/console-calls.js";
import { Converter, type Converted, type ConverterOptions } from "../convert/convert.js";
import { touches } from "./spans.js";

export interface Action {
  /** Unique among the actions offered at one position. */
  id: string;
  title: string;
  /** Computes the edits on demand. They are in source order, and no two touch. */
  edits(): TextEdit[];
}

/**
 * Creates an action whose adjacent edits are merged, since editors disagree on the order to apply
 * them in.
 */
export function action(id: string, title: string, makeEdits: () => TextEdit[]): Action {
  const edits = (): TextEdit[] => {
    const joined: TextEdit[] = [];
    for (const { start, end, newText } of makeEdits().sort(
      (a, b) => a.start - b.start || a.end - b.end,
    )) {
      const last = joined.at(-1);
      if (last?.end === start) Object.assign(last, { end, newText: last.newText + newText });
      else joined.push({ start, end, newText });
    }
    return joined;
  };
  return { id, title, edits };
}

/** The innermost macro call at the cursor, or else the first one in the selection. */
function siteAt({ sites }: Source, range: Range): CallSite | undefined {
  const cursor = { start: range.start, end: range.start };
  const near = sites.filter(({ node }) => node.pos <= range.end && touches(rangeOf(node), range));
  return near.findLast(({ node }) => touches(rangeOf(node), cursor)) ?? near[0];
}

/** Replaces one macro call, or all in the file, with the expansion. */
export function expandActions(source: Source, range: Range): Action[] {
  const site = siteAt(source, range);
  const call = source.calls.find(({ node }) => node === site?.node);
  if (!call) return [];
  const expand = (id: string, title: string, calls: MacroCall[]): Action =>
    action(id, title, () => readableEdits(source, { chosen: calls, plain: true }));
  const one = expand("expand", `Expand ${call.macro.name}!`, [call]);
  if (source.calls.length < source.sites.length) return [one];
  return [one, expand("expand-all", "Expand all macros in this file", source.calls)];
}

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

/** Whether the selected lines mention such a call. This text search saves parsing a file with no macro. */
export function mayBeOnConsoleCall(code: string, { start, end }: Range): boolean {
  const lineEnd = code.indexOf("\n", end);
  const lines = code.slice(
    code.lastIndexOf("\n", start - 1) + 1,
    lineEnd < 0 ? undefined : lineEnd,
  );
  return [...MACRO_FOR.keys()].some((callee) => lines.includes(callee.replace("process.", "")));
}

/** Turns `console.log` and its like into macros: one call, or all in the file. */
export function convertConsole(source: Source, range: Range, options: ConverterOptions): Action[] {
  // Plain JavaScript may run with no build, and a macro would break it.
  if (source.parsed.isJavaScript && source.sites.length === 0) return [];
  const converter = new Converter(source, options);
  const convertible = (calls: ConsoleCall[]): Converted[] =>
    calls.map((each) => converter.convert(each)).filter((each) => "macro" in each);
  const [one] = convertible(
    converter.calls.filter(({ node }) => touches(rangeOf(node), range)).slice(-1),
  );
  if (!one) return [];
  const actions = [
    action("convert", `Convert ${one.callee} to ${one.macro}!`, () => converter.edits([one])),
  ];
  if (converter.calls.length > 1)
    actions.push(
      action("convert-all", "Convert all console calls in this file", () =>
        converter.edits(convertible(converter.calls)),
      ),
    );
  return actions;
}
