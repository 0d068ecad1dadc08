// The fix that moves an expression out of a placeholder: `"{a[0]:>4}"` becomes `"{:>4}", a[0]`.
import type { FixedText } from "../analyze/format-literal.js";
import { syntaxErrorsOf, ts, type TS } from "../compiler.js";
import type { Fix } from "../diagnostic.js";
import { parseFormat, type ParsedPlaceholder } from "../format-string.js";
import type { Range } from "../text.js";

/** A name or a path, and then a call, an index or `?.`. Other text between braces may be meant as text. */
const CALL_OR_INDEX = /^[\p{ID_Continue}$.#]+(?:[([]|\?\.|!\.)/u;

function isOneArgument(code: string): boolean {
  const file = ts.createSourceFile("a.ts", `f(${code})`, ts.ScriptTarget.ESNext);
  const [statement, other] = file.statements;
  if (syntaxErrorsOf(file).length > 0 || other) return false;
  const call = (statement as TS.ExpressionStatement).expression;
  return (
    ts.isCallExpression(call) && ts.isIdentifier(call.expression) && call.arguments.length === 1
  );
}

/**
 * `argumentBefore` is given how many arguments the placeholder's own options take first, and
 * returns the node after which the new argument goes.
 */
export function moveToArgument(
  placeholder: Range,
  text: FixedText,
  argumentBefore: (taken: number) => TS.Node | undefined,
): Fix | undefined {
  const start = placeholder.start + 1;
  const inside = text.text.slice(start, placeholder.end - 1);
  if (!CALL_OR_INDEX.test(inside)) return undefined;
  const code = [inside, inside.slice(0, inside.lastIndexOf(":"))].find(isOneArgument);
  if (!code) return undefined;
  const { items, errors } = parseFormat(`{${inside.slice(code.length)}}`);
  const range = text.toSource({ start, end: start + code.length });
  if (errors.length > 0 || !text.pieceAround(range)) return undefined;
  const { precision } = items[0] as ParsedPlaceholder;
  const before = argumentBefore(
    typeof precision === "object" && precision.key === undefined ? 1 : 0,
  );
  if (!before) return undefined;
  const edits = [
    { ...range, newText: "" },
    { start: before.end, end: before.end, newText: `, ${code.trim()}` },
  ];
  return { title: `Pass \`${code.trim()}\` as an argument`, edits };
}
