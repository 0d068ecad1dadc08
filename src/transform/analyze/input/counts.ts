// The arguments of `read!`: an optional reader, then one count for each array in its type, as in `read!<Int[][]>(rows,
// columns)`.
import { rangeOf, ts, withoutParentheses, type TS } from "../../compiler.js";
import type { Report } from "../../diagnostic.js";
import { allPartsOf, isList, isPlainList, partsOf, type ReadType } from "../../types/read-type.js";
import { UnreadableType } from "../../types/unreadable.js";
import type { Scope } from "../scope.js";
import { checkSeparators, forEachItem, type Warn } from "./separators.js";

/** Checks a type that is read a token at a time. Only a count can say where a list of them ends. */
export function checkTokens(type: ReadType, warn: Warn): void {
  if (!isPlainList(type)) return checkSeparators(type, [undefined], warn);
  const isOpen =
    (type.kind === "tuple" && type.items.some(({ presence }) => presence !== "required")) ||
    (type.kind === "record" && type.fields.some(({ isOptional }) => isOptional));
  if (isOpen) {
    throw new UnreadableType(
      "`read!` takes tokens across lines, so it cannot tell whether an optional or a rest element is there",
      "read a whole line with `input!` or `parseLines!`",
    );
  }
  forEachItem(type, (item) => checkTokens(item, warn));
}

function countsNeeded(type: ReadType): number {
  if (!isPlainList(type)) return 0;
  return partsOf(type).reduce(
    (sum, part) => sum + countsNeeded(part),
    Number(type.kind === "array"),
  );
}

function hasSplit(type: ReadType): boolean {
  return allPartsOf(type).some((part) => isList(part) && part.separator !== undefined);
}

function cannotBeCount(count: TS.Node): boolean {
  const node = withoutParentheses(count);
  if (ts.isStringLiteral(node) || ts.isTemplateLiteral(node)) return true;
  const value = Number(node.getText());
  return !Number.isNaN(value) && !(Number.isInteger(value) && value >= 0);
}

/** Whether the syntax shows that `value` is no reader, such as `3`, `n - 1` or a `const` of those. */
export function cannotBeReader(value: TS.Expression, scope: Scope): boolean {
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
  type: ReadType,
  scope: Scope,
): TS.Expression | undefined {
  return args.length > countsNeeded(type) && !cannotBeReader(args[0]!, scope) ? args[0] : undefined;
}

/** Reports a wrong number of counts, or one that cannot be a whole number. */
export function checkCounts(
  name: string,
  call: TS.Node,
  type: ReadType,
  counts: TS.Expression[],
  report: Report,
): void {
  const needed = countsNeeded(type);
  const wrong = counts.find(cannotBeCount);
  if (needed === counts.length && !wrong) return;
  let message = `${name} takes ${needed || "no"} ${needed === 1 ? "count" : "counts"} for this type, and is given ${counts.length || "none"}`;
  let help =
    "pass one count for each `[]`, outermost first; for all the values on a line, use `input!`";
  if (needed === counts.length) message = "a count is a whole number from 0 up";
  if (counts.length > needed && hasSplit(type))
    help = "a `Split` takes no count: it reads all the items of one token";
  if (needed === 0 && wrong) {
    message = `${name} takes no prompt`;
    help = "show a prompt with `prompt!` first, or read a whole line with `input!`";
  }
  report({ code: "wrong-arguments", message, help, ...rangeOf(counts[needed] ?? wrong ?? call) });
}
