// The arguments of `read!`: an optional reader, then one count for each array in its type, as in `read!<Int[][]>(rows,
// columns)`.
import { rangeOf, ts, withoutParentheses, type TS } from "../../compiler.js";
import type { Report } from "../../diagnostic.js";
import { ARGUMENT_SLOT } from "../../expand/layout.js";
import type { ParserExpression } from "../call.js";
import type { Scope } from "../scope.js";
import type { ParserBuilder } from "./input-types.js";

/**
 * Returns the layout of an array or tuple type, with a slot for each count, outermost first.
 * Returns `undefined` for a single value.
 */
export function tokenLayoutOf(
  type: TS.TypeNode,
  builder: ParserBuilder,
): ParserExpression | undefined {
  const part = (node: TS.TypeNode): ParserExpression =>
    tokenLayoutOf(node, builder) ?? builder.scalar(node);
  const element = builder.arrayElement(type);
  if (element) return { helper: "times", args: [ARGUMENT_SLOT, part(element)] };
  const args = builder
    .tupleElements(type)
    ?.map(({ kind, type }) => (kind === "required" ? part(type) : builder.fail()));
  return args && { helper: undefined, args };
}

function slotCountOf(part: ParserExpression | string): number {
  if (typeof part === "string") return Number(part === ARGUMENT_SLOT);
  return (part.args ?? []).reduce((sum: number, each) => sum + slotCountOf(each), 0);
}

function hasSplit(part: ParserExpression | string): boolean {
  return (
    typeof part !== "string" && (part.helper === "splitOf" || (part.args ?? []).some(hasSplit))
  );
}

function cannotBeCount(count: TS.Node): boolean {
  const node = withoutParentheses(count);
  if (ts.isStringLiteral(node) || ts.isTemplateLiteral(node)) return true;
  const value = Number(node.getText());
  return !Number.isNaN(value) && !(Number.isInteger(value) && value >= 0);
}

/** Whether the syntax shows that `value` is no reader, such as `3`, `n - 1` or a `const` of those. */
function cannotBeReader(value: TS.Expression, scope: Scope): boolean {
  const node = scope.constantOf(value);
  const { SyntaxKind: Kind } = ts;
  if (ts.isLiteralExpression(node) || ts.isPrefixUnaryExpression(node)) return true;
  if (scope.isString(node, node) || scope.isInputCall(node)) return true;
  if (!ts.isBinaryExpression(node)) return false;
  // This range holds the comparison, arithmetic, shift and bitwise operators.
  const { kind } = node.operatorToken;
  return kind >= Kind.LessThanToken && kind <= Kind.CaretToken;
}

/** Returns the first argument if it stands for a reader: there are more arguments than counts. */
export function readerAmong(
  args: TS.Expression[],
  shape: ParserExpression,
  scope: Scope,
): TS.Expression | undefined {
  return args.length > slotCountOf(shape) && !cannotBeReader(args[0]!, scope) ? args[0] : undefined;
}

/** Reports a wrong number of counts, or one that cannot be a whole number. */
export function checkCounts(
  name: string,
  call: TS.Node,
  shape: ParserExpression,
  counts: TS.Expression[],
  report: Report,
): void {
  const needed = slotCountOf(shape);
  const wrong = counts.find(cannotBeCount);
  if (needed === counts.length && !wrong) return;
  let message = `${name} takes ${needed || "no"} ${needed === 1 ? "count" : "counts"} for this type, and is given ${counts.length || "none"}`;
  let help =
    "pass one count for each `[]`, outermost first; for all the values on a line, use `input!`";
  if (needed === counts.length) message = "a count is a whole number from 0 up";
  if (counts.length > needed && hasSplit(shape))
    help = "a `Split` takes no count: it reads all the items of one token";
  if (needed === 0 && wrong) {
    message = `${name} takes no prompt`;
    help = "show a prompt with `prompt!` first, or read a whole line with `input!`";
  }
  report({ code: "wrong-arguments", message, help, ...rangeOf(counts[needed] ?? wrong ?? call) });
}
