// Finds a value that its placeholder accepts, but prints as its author is unlikely to mean.
import type { Source } from "../transform/analyze/source.js";
import { isExpression, Path, type Operand, type Placeholder } from "../transform/analyze/call.js";
import { ts, withoutParentheses, type TS } from "../transform/compiler.js";
import type { Problem } from "../transform/diagnostic.js";
import type { OperandUse } from "./operands.js";
import { earlierReads } from "./path-query.js";
import type { PossibleType, ValueType } from "./requirements.js";

/** Methods whose result is the text of a number. */
const NUMBER_TO_TEXT = ["toFixed", "toLocaleString", "toPrecision", "toExponential"];
/** A larger precision is more likely meant to cut a text than to count decimals. */
const MAX_DECIMALS = 6;

function warning(
  { start, end }: OperandUse,
  code: Problem["code"],
  message: string,
  help: string,
): Problem {
  return { code, severity: "warning", message, help, start, end };
}

function asksForDecimals({ type, precision }: Placeholder): boolean {
  return (
    type === "" &&
    precision !== undefined &&
    (typeof precision === "object" || precision <= MAX_DECIMALS)
  );
}

/** Finds `{:.2}` of `n.toFixed(2)`, which the syntax shows. */
export function cutNumberText(
  use: OperandUse,
  location: TS.Node,
  { scope }: Source,
): Problem | undefined {
  const { operand, placeholder } = use;
  if (!placeholder || !asksForDecimals(placeholder) || operand instanceof Path) return undefined;
  const written = isExpression(operand)
    ? operand
    : ts.getNameOfDeclaration(scope.values.declarationOf(operand, location));
  const value = written && scope.values.constantOf(written);
  const callee = value && ts.isCallExpression(value) ? value.expression : undefined;
  if (
    !callee ||
    !ts.isPropertyAccessExpression(callee) ||
    !NUMBER_TO_TEXT.includes(callee.name.text)
  )
    return undefined;
  const message = `\`${placeholder.source}\` cuts the text that \`${callee.name.text}\` gives`;
  return warning(
    use,
    "cut-by-precision",
    message,
    "pass the number itself; for digit groups, write `{:,.2}`",
  );
}

/**
 * Finds `{:>10.2}` of a string. A cut that is meant fills most of its column, as `{:<10.10}` does,
 * so one that leaves over half of it empty was most likely meant as decimals.
 */
function cutFarBelowWidth(use: OperandUse, types: PossibleType[]): Problem | undefined {
  const { source, width, precision } = use.placeholder!;
  if (typeof width !== "number" || typeof precision !== "number" || width <= 2 * precision)
    return undefined;
  if (!types.every((each) => each.kind === "string")) return undefined;
  // The names of a union, such as "January" | "February", have no decimals.
  if (types.every(({ text }) => text !== undefined && !/\d/.test(text))) return undefined;
  return warning(
    use,
    "cut-by-precision",
    `\`${source}\` cuts this string to ${precision} ${precision === 1 ? "character" : "characters"}, and does not round it`,
    `pass a number, as from \`input!<number>(…)\` or \`Number(…)\`; to cut the text on purpose, pass its \`slice(0, ${precision})\`, with no precision`,
  );
}

/** Whether earlier code may have ruled out `undefined`, where the checker gave only a declared type. */
function mayBeNarrowed(operand: Operand, location: TS.Node, source: Source): boolean {
  const node = isExpression(operand) ? withoutParentheses(operand) : undefined;
  if (node && (!ts.isIdentifier(node) || source.scope.isStable(node, node))) return false;
  const [root, ...names] = (
    operand instanceof Path ? operand.text : (node?.text ?? (operand as string))
  ).split(".");
  return earlierReads(root!, names, location, source).some(({ depth }) => depth === names.length);
}

function printsAs(form: "text" | "function"): (each: PossibleType) => boolean {
  return (each) => each.kind === "object" && each.printsAs === form;
}

export function surprise(
  use: OperandUse,
  value: ValueType,
  location: TS.Node,
  source: Source,
): Problem | undefined {
  const { operand, placeholder } = use;
  const present = value.possibleTypes.filter(({ kind }) => kind !== "nothing");
  if (placeholder?.type !== "" || present.length === 0) return undefined;
  const shown = `\`${placeholder.source}\``;
  if (present.every(printsAs("function")))
    return warning(
      use,
      "mismatched-type",
      `${shown} prints this function, and does not call it`,
      "call it in an argument, or write `{:?}` if its name is meant",
    );
  if (!asksForDecimals(placeholder)) return undefined;
  if (present.every(printsAs("text")) && typeof placeholder.precision === "number")
    return warning(
      use,
      "cut-by-precision",
      `${shown} cuts the text of \`${value.describe()}\`, and does not round it`,
      "pass a number; to cut the text on purpose, pass `String(…)` of it",
    );
  const cut = cutFarBelowWidth(use, present);
  // `cutNumberText` reports the same cut, with its cause.
  if (cut) return cutNumberText(use, location, source) ? undefined : cut;
  const isOptional =
    present.length < value.possibleTypes.length && present.every(({ kind }) => kind === "number");
  if (!isOptional || mayBeNarrowed(operand, location, source)) return undefined;
  return warning(
    use,
    "mismatched-type",
    `${shown} needs a number, but this is \`${value.describe()}\``,
    "test it first, or give it a default with `??`",
  );
}
