// Checks the options of `ask!` that are written as an object literal.
import { closest, distance } from "fastest-levenshtein";
import { rangeOf, ts, withoutParentheses, type TS } from "../../compiler.js";
import { guess, replacement, type Fix, type Report } from "../../diagnostic.js";
import type { ParserExpression } from "../call.js";
import { MAX_TYPO_DISTANCE } from "../scope.js";
import { keyOf } from "./type-names.js";

export const OPTIONS = ["default", "check", "schema", "choices", "hidden", "from", "signal"];

/** Reports the errors that syntax alone shows. TypeScript and the runtime check the rest. */
export function checkOptions(
  options: TS.Expression,
  parser: ParserExpression,
  hasType: boolean,
  report: Report,
): void {
  const object = withoutParentheses(options);
  if (!ts.isObjectLiteralExpression(object)) return;
  const reject = (node: TS.Node, message: string, help: string, fix?: Fix): void =>
    report({ code: "invalid-option", message, help, fix, ...rangeOf(node) });
  for (const property of object.properties) {
    const key = keyOf(property);
    if (key === undefined) continue;
    const value = ts.isPropertyAssignment(property) ? property.initializer : undefined;
    if (!OPTIONS.includes(key)) {
      const similar = closest(key, OPTIONS);
      const isTypo = distance(key, similar) <= MAX_TYPO_DISTANCE;
      const help = isTypo
        ? `did you mean \`${similar}\`?`
        : `the last object holds options, never named arguments: ${OPTIONS.join(", ")}`;
      const fix =
        isTypo && value
          ? guess(replacement(`Change to \`${similar}\``, rangeOf(property.name!), similar))
          : undefined;
      reject(property.name!, `\`ask!\` has no option \`${key}\``, help, fix);
    } else if (key === "schema" && hasType) {
      reject(property, "a schema decides the type", "remove the type argument");
    } else if (
      key === "from" &&
      value &&
      ts.isStringLiteralLike(value) &&
      value.text !== "terminal"
    ) {
      reject(value, '`from` takes only "terminal"', "leave it out to read stdin");
    } else if (
      key === "choices" &&
      value &&
      ts.isArrayLiteralExpression(value) &&
      value.elements.length === 0
    ) {
      reject(value, "there is nothing to choose from", "give at least one choice");
    } else if (key === "default" && value && isOutOfRange(Number(value.getText()), parser)) {
      reject(
        value,
        "this default is not a value of the type",
        "give a whole number within the bounds",
      );
    }
  }
}

/** Whether the parser is for an `Int` that `value` does not fit. */
function isOutOfRange(value: number, { helper, args = [] }: ParserExpression): boolean {
  if (Number.isNaN(value) || (helper !== "asInt" && helper !== "intIn")) return false;
  const [min = -Infinity, max = Infinity] = args.map(Number);
  return !Number.isSafeInteger(value) || value < min || value > max;
}
