// The refactoring from `console.log` and its like to a macro, offered only if the output stays the
// same.
import type { Source } from "../../transform/analyze/source.js";
import { mayBeAssigned } from "../../transform/analyze/scope.js";
import { rangeOf, ts, type TS } from "../../transform/compiler.js";
import type { Range } from "../../transform/text.js";
import { action, touches, type Action } from "./action.js";
import { formatFor } from "./console-format.js";
import { KnownValues, type TypesOf } from "./known-values.js";
import { referenceToMacro } from "./macro-name.js";

const MACRO_FOR: ReadonlyMap<string, string> = new Map([
  ["console.log", "println"],
  ["console.info", "println"],
  ["console.debug", "println"],
  ["console.error", "eprintln"],
  ["console.warn", "eprintln"],
  ["process.stdout.write", "print"],
  ["process.stderr.write", "eprint"],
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
 * Whether this use may change what the console prints: `console.group` indents, a method may be
 * assigned to, and code that is given the whole console may replace any.
 */
function altersOutput(chain: TS.Node): boolean {
  const text = chain.getText();
  if (text === "console" || text.startsWith("console.group")) return true;
  return MACRO_FOR.has(text) && mayBeAssigned(chain);
}

/** Whether a call of a stream's `write` has no encoding, no callback and no use for its result. */
function isPlainWrite(call: TS.CallExpression): boolean {
  return call.arguments.length === 1 && ts.isExpressionStatement(call.parent);
}

export function convertConsole(source: Source, range: Range, typesOf?: TypesOf): Action[] {
  // Plain JavaScript may run with no build, and a macro would break it.
  if (source.parsed.isJavaScript && source.sites.length === 0) return [];
  const chains = ["console", "process"]
    .flatMap((name) => source.nameIndex.uses.get(name) ?? [])
    .filter((use) => !source.parsed.resolve(use.text, use))
    .map(chainFrom);
  const call = chains.map(callOf).findLast((each) => each && touches(rangeOf(each), range));
  const callee = call?.expression.getText() ?? "";
  const macro = MACRO_FOR.get(callee);
  if (!call || !macro || chains.some(altersOutput)) return [];
  if (callee.startsWith("process") && !isPlainWrite(call)) return [];
  const formatEdits = formatFor(call.arguments, new KnownValues(source, typesOf));
  if (!formatEdits) return [];
  return [
    action("convert", `Convert ${callee} to ${macro}!`, () => {
      const [name, imports] = referenceToMacro(source, macro, call);
      return [...imports, { ...rangeOf(call.expression), newText: `${name}!` }, ...formatEdits()];
    }),
  ];
}
