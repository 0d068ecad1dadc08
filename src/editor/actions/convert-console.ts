// The refactoring from `console.log` and its like to a macro, offered only if the output stays the
// same.
import type { Source } from "../../transform/analyze/analyze.js";
import { FixedText, partsOf } from "../../transform/analyze/format-literal.js";
import { rangeOf, ts, type TS } from "../../transform/compiler.js";
import { stringLiteral } from "../../transform/expand/literals.js";
import type { Range, TextEdit } from "../../transform/text.js";
import { action, touches, type Action } from "./action.js";
import { referenceToMacro } from "./macro-name.js";

const MACRO_FOR: ReadonlyMap<string, string> = new Map([
  ["console.log", "println"],
  ["console.error", "eprintln"],
  ["process.stdout.write", "print"],
]);

/**
 * Whether the selected lines mention such a call. This text search saves parsing a file with no
 * macro.
 */
export function mayBeOnConsoleCall(code: string, { start, end }: Range): boolean {
  const lineEnd = code.indexOf("\n", end);
  const lines = code.slice(
    code.lastIndexOf("\n", start - 1) + 1,
    lineEnd < 0 ? undefined : lineEnd,
  );
  return [...MACRO_FOR.keys()].some((callee) => lines.includes(callee));
}

/** The whole of `console.log` or `process.stdout.write`, from its first name. */
function chainFrom(node: TS.Node): TS.Node {
  while (ts.isPropertyAccessExpression(node.parent)) node = node.parent;
  return node;
}

function callOf(callee: TS.Node): TS.CallExpression | undefined {
  const { parent } = callee;
  const isPlain = ts.isCallExpression(parent) && !parent.questionDotToken && !parent.typeArguments;
  return isPlain && parent.expression === callee ? parent : undefined;
}

/**
 * Whether this use may change what the console prints: `console.group` indents, and a method that
 * is not simply called may be being replaced.
 */
function altersOutput(chain: TS.Node): boolean {
  const text = chain.getText();
  const isOutput = /^(?:console\b|process\.stdout\.write)/.test(text);
  return text.startsWith("console.group") || (isOutput && !callOf(chain));
}

/**
 * Whether the macro would print the same text. That holds only for strings: the console colours and
 * inspects other values, and interprets `%` in its first argument.
 */
function printsTheSame(call: TS.CallExpression, macro: string, { scope }: Source): boolean {
  const [first, second] = call.arguments;
  if (!call.arguments.every((argument) => scope.isString(argument, call))) return false;
  if (macro === "print") return !!first && !second && ts.isExpressionStatement(call.parent);
  return !second || (ts.isStringLiteralLike(first!) && !first.text.includes("%"));
}

/** Edits that turn the arguments into a format and its values. */
function formatEdits(call: TS.CallExpression, { scope }: Source): TextEdit[] {
  const [first, ...rest] = call.arguments;
  if (!first) return [];
  const slots = " {}".repeat(rest.length);
  if (ts.isStringLiteralLike(first)) {
    const format = stringLiteral(first.text.replace(/[{}]/g, "$&$&") + slots);
    return /[{}]/.test(first.text) || slots ? [{ ...rangeOf(first), newText: format }] : [];
  }
  const isFormat = partsOf(first)?.every((part) =>
    part instanceof FixedText ? !/[{}]/.test(part.text) : scope.isString(part, call),
  );
  const start = first.getStart();
  return isFormat ? [] : [{ start, end: start, newText: '"{}", ' }];
}

export function convertConsole(source: Source, range: Range): Action[] {
  // Plain JavaScript may run with no build, and a macro would break it.
  if (source.parsed.isJavaScript && source.sites.length === 0) return [];
  const chains = ["console", "process"]
    .flatMap((name) => source.nameIndex.uses.get(name) ?? [])
    .filter((use) => !source.parsed.resolve(use.text, use))
    .map(chainFrom);
  const call = chains.map(callOf).findLast((each) => each && touches(rangeOf(each), range));
  const callee = call?.expression.getText() ?? "";
  const macro = MACRO_FOR.get(callee);
  if (!call || !macro || chains.some(altersOutput) || !printsTheSame(call, macro, source))
    return [];
  return [
    action("convert", `Convert ${callee} to ${macro}!`, () => {
      const [name, imports] = referenceToMacro(source, macro, call);
      return [
        ...imports,
        { ...rangeOf(call.expression), newText: `${name}!` },
        ...formatEdits(call, source),
      ];
    }),
  ];
}
