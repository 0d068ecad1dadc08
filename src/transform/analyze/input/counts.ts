// The arguments of `read!`: one count for each array in its type, as in `read!<Int[][]>(rows,
// columns)`.
import { rangeOf, ts, withoutParentheses, type TS } from "../../compiler.js";
import type { Report } from "../../diagnostic.js";
import { ARGUMENT_SLOT } from "../../expand/layout.js";
import type { ParserExpression } from "../call.js";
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

function cannotBeCount(count: TS.Node): boolean {
  const node = withoutParentheses(count);
  if (ts.isStringLiteral(node) || ts.isTemplateLiteral(node)) return true;
  const value = Number(node.getText());
  return !Number.isNaN(value) && !(Number.isInteger(value) && value >= 0);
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
  if (needed === 0 && wrong) {
    message = `${name} takes no prompt`;
    help = "show a prompt with `prompt!` first, or read a whole line with `input!`";
  }
  report({ code: "wrong-arguments", message, help, ...rangeOf(counts[needed] ?? wrong ?? call) });
}
