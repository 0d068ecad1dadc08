// Checks the options of `ask!` that are written as an object literal.
import { closest, distance } from "fastest-levenshtein";
import { rangeOf, ts, withoutParentheses, type TS } from "../../compiler.js";
import { guess, replacement, type Fix, type Report } from "../../diagnostic.js";
import type { ReadType } from "../../types/read-type.js";
import { MAX_TYPO_DISTANCE } from "../scope.js";
import { checkChoices, isMenuType, objectChoiceIn } from "./ask-choices.js";
import {
  bare,
  keyOf,
  literalOf,
  propertiesOf,
  UNKNOWN,
  type Properties,
} from "./literal-values.js";

export const OPTIONS = [
  "default",
  "check",
  "schema",
  "choices",
  "multiple",
  "hidden",
  "mask",
  "initial",
  "from",
  "signal",
];

/** Each option with those that it cannot be used with. */
const EXCLUDED = {
  multiple: ["schema", "hidden", "mask", "initial"],
  initial: ["default", "choices", "hidden", "mask"],
  mask: ["choices"],
};

type Reject = (node: TS.Node, message: string, help: string, fix?: Fix) => void;

/** Reports the errors that syntax alone shows. TypeScript and the runtime check the rest. */
export function checkOptions(
  options: TS.Expression,
  type: ReadType,
  hasType: boolean,
  report: Report,
): void {
  const object = withoutParentheses(options);
  if (!ts.isObjectLiteralExpression(object)) return;
  const reject: Reject = (node, message, help, fix) =>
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
    } else if (key === "mask" && value && !mayBeMask(literalOf(value))) {
      reject(
        value,
        "a mask is one character",
        'write `mask: "*"`, or `hidden: true` to show nothing',
      );
    } else if (key === "default" && value && isOutOfRange(Number(value.getText()), type)) {
      reject(
        value,
        "this default is not a value of the type",
        "give a whole number within the bounds",
      );
    }
  }
  const properties = propertiesOf(object);
  checkCombination(properties, type, reject);
  checkChoices(properties, type, report);
}

function mayBeMask(value: unknown): boolean {
  if (typeof value === "string") return [...new Intl.Segmenter().segment(value)].length === 1;
  return value === UNKNOWN || value === undefined;
}

/** Whether an option is in use. A flag or a condition that is decided at run time does not count. */
function isSet({ values }: Properties, name: string): boolean {
  const node = values.get(name);
  const value = literalOf(node);
  if (name === "multiple" || name === "hidden") return value === true;
  if (value === undefined || ts.isConditionalExpression(bare(node!))) return false;
  return value !== false || name === "default";
}

/** Reports options that exclude each other, and a `multiple` with nothing to tick. */
function checkCombination(options: Properties, type: ReadType, reject: Reject): void {
  const { values, isComplete } = options;
  // A shorthand's value is its name, whose parent is the property too.
  const propertyOf = (name: string): TS.Node => values.get(name)!.parent;
  for (const [name, others] of Object.entries(EXCLUDED)) {
    const other = isSet(options, name) && others.find((each) => isSet(options, each));
    if (other)
      reject(
        propertyOf(name),
        `\`ask!\` cannot have both \`${name}\` and \`${other}\``,
        "remove one of them",
      );
  }
  if (isSet(options, "schema") && objectChoiceIn(options)) {
    reject(
      propertyOf("schema"),
      "the value of a choice does not pass through a schema",
      "use `check`, or give the choices as strings",
    );
  }
  const lacksChoices = isComplete && literalOf(values.get("choices")) === undefined;
  if (isSet(options, "multiple") && lacksChoices && !isMenuType(type)) {
    reject(
      propertyOf("multiple"),
      "`multiple` needs `choices`, or a type of string literals or an enum",
      'the type is that of one choice, as in `ask!<"a" | "b">("…", { multiple: true })`',
    );
  }
}

/** Whether `type` is an `Int` that `value` does not fit. */
function isOutOfRange(value: number, type: ReadType): boolean {
  if (Number.isNaN(value) || type.kind !== "int") return false;
  const { min = -Infinity, max = Infinity } = type;
  return !Number.isSafeInteger(value) || value < min || value > max;
}
