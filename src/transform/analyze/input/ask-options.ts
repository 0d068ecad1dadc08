// Looks at the options of `ask!` for what neither its types nor the runtime would say clearly: a
// misspelt name, another library's habit, and a default that would be ignored.
import { closest, distance } from "fastest-levenshtein";
import { rangeOf, ts, withoutCasts, type TS } from "../../compiler.js";
import { guess, replacement, type Problem, type Report } from "../../diagnostic.js";
import { isScalar, type ReadType } from "../../types/read-type.js";
import { MAX_TYPO_DISTANCE, type Scope } from "../scope.js";

export const OPTIONS = [
  ...["default", "check", "schema", "choices", "multiple"],
  ...["hidden", "mask", "initial", "from", "signal"],
];

/** The options of clack, Inquirer and prompts: what to write instead, and our name for it if any. */
const HABITS: Record<string, { help: string; ours?: string }> = {
  validate: {
    ours: "check",
    help: "write `check`, which returns `true` to accept, or else the reason",
  },
  options: { ours: "choices", help: "write `choices`" },
  defaultValue: { ours: "default", help: "write `default`" },
  initialValues: { ours: "default", help: "write `default`, beside `multiple: true`" },
  initialValue: {
    help: "write `default` for the result of a blank line, or `initial` for text to edit",
  },
  placeholder: { help: "put an example in the prompt, or write `default`, which is shown" },
  required: { help: 'write `check: (answer) => answer.length > 0 || "required"`' },
  message: { help: 'the prompt is the first argument: `ask!("Name: ")`' },
  name: { help: "the answer is the result: `const name = await ask!(…)`" },
  type: { help: "the type decides the kind of question: `ask!<boolean>(…)`, `ask!<number>(…)`" },
  min: { help: "put the bounds in the type, as in `ask!<Int<1, 5>>(…)`, or write `check`" },
  max: { help: "put the bounds in the type, as in `ask!<Int<1, 5>>(…)`, or write `check`" },
};

/** A property's name, unless it is computed or a number. */
export function keyOf({ name }: TS.ObjectLiteralElement): string | undefined {
  return name && (ts.isIdentifier(name) || ts.isStringLiteralLike(name)) ? name.text : undefined;
}

function propertyOf(node: TS.Node, key: string): TS.ObjectLiteralElementLike | undefined {
  return ts.isObjectLiteralExpression(node)
    ? node.properties.findLast((each) => keyOf(each) === key)
    : undefined;
}

/** The expression that a property holds. That of `{ name }` is the name. */
function valueOf(property: TS.ObjectLiteralElementLike): TS.Node {
  return withoutCasts(ts.isPropertyAssignment(property) ? property.initializer : property.name!);
}

function elementsOf(node: TS.Node): TS.Node[] {
  return ts.isArrayLiteralExpression(node) ? node.elements.map(withoutCasts) : [];
}

export function mayHaveChoices(options: TS.Expression): boolean {
  if (!ts.isObjectLiteralExpression(options)) return true;
  return options.properties.map(keyOf).some((key) => key === undefined || key === "choices");
}

/** Whether the options show `choices`, and no string among them. The type then need not be read. */
export function mayChooseObjects(options: TS.Expression, scope: Scope): boolean {
  const constant = (node: TS.Node): TS.Node =>
    withoutCasts(scope.values.constantOf(withoutCasts(node)));
  const property = propertyOf(constant(options), "choices");
  if (!property) return false;
  return !elementsOf(constant(valueOf(property))).some((choice) =>
    scope.values.isString(choice, choice),
  );
}

function unknownOption(property: TS.ObjectLiteralElementLike, key: string): Problem {
  const similar = closest(key, OPTIONS);
  const { ours, help } = Object.hasOwn(HABITS, key)
    ? HABITS[key]!
    : distance(key, similar) <= MAX_TYPO_DISTANCE
      ? { ours: similar, help: `did you mean \`${similar}\`?` }
      : { help: `the last object holds options, never named arguments: ${OPTIONS.join(", ")}` };
  const range = rangeOf(property.name!);
  const newText = ts.isShorthandPropertyAssignment(property) ? `${ours}: ${key}` : ours;
  const fix = ours ? guess(replacement(`Change to \`${ours}\``, range, newText!)) : undefined;
  return {
    code: "invalid-option",
    message: `\`ask!\` has no option \`${key}\``,
    help,
    fix,
    ...range,
  };
}

/** Finds the `name` of Inquirer or the `title` of prompts, where the value would be shown instead. */
function foreignLabel(choice: TS.Node): Problem | undefined {
  const property = propertyOf(choice, "name") ?? propertyOf(choice, "title");
  if (!property || propertyOf(choice, "label")) return undefined;
  const range = rangeOf(property.name!);
  const key = keyOf(property)!;
  const newText = ts.isShorthandPropertyAssignment(property) ? `label: ${key}` : "label";
  return {
    code: "invalid-option",
    severity: "warning",
    message: `a choice has no \`${key}\`, so its value is shown`,
    help: "write `label`",
    fix: guess(replacement("Change to `label`", range, newText)),
    ...range,
  };
}

/** Says what to write, if `value` is certainly no value of `type`. */
function helpForDefault(value: string | number, type: ReadType): string | undefined {
  const isUnquoted = type.kind === "int" || isScalar(type, "number") || isScalar(type, "boolean");
  if (isUnquoted && typeof value === "string")
    return "a default is a result, not text: write it without quotes";
  if (isScalar(type, "string") && typeof value === "number")
    return "put it in quotes, or ask for a number with `ask!<number>(…)`";
  if (type.kind === "literals" && !type.values.includes(value))
    return "give one of the type's values";
  if (type.kind !== "int" || typeof value !== "number") return undefined;
  const { min = -Infinity, max = Infinity } = type;
  return Number.isSafeInteger(value) && value >= min && value <= max
    ? undefined
    : "give a whole number within the bounds";
}

function ignoredDefault(node: TS.Node, type: ReadType, scope: Scope): Problem | undefined {
  const value = scope.values.proven(node, node)?.literal;
  if (value === undefined || typeof value === "bigint") return undefined;
  const help = helpForDefault(value, type);
  if (!help) return undefined;
  const message = "this default is not a value of the type, so it is not offered";
  return { code: "invalid-option", severity: "warning", message, help, ...rangeOf(node) };
}

export function checkOptions(
  options: TS.Expression,
  type: ReadType,
  hasType: boolean,
  scope: Scope,
  report: Report,
): void {
  const object = withoutCasts(options);
  if (!ts.isObjectLiteralExpression(object)) return;
  // Without a type argument, the choices or a schema decide what a default may be.
  const decidesDefault = hasType || !(mayHaveChoices(object) || propertyOf(object, "schema"));
  const problemsOf = (property: TS.ObjectLiteralElementLike): (Problem | undefined)[] => {
    const key = keyOf(property);
    if (key === undefined) return [];
    if (!OPTIONS.includes(key)) return [unknownOption(property, key)];
    const value = valueOf(property);
    if (key === "choices") return elementsOf(value).map(foreignLabel);
    if (key === "default" && decidesDefault)
      return [value, ...elementsOf(value)].map((each) => ignoredDefault(each, type, scope));
    if (key !== "schema" || !hasType) return [];
    const help = "remove the type argument";
    return [
      { code: "invalid-option", message: "a schema decides the type", help, ...rangeOf(property) },
    ];
  };
  for (const problem of object.properties.flatMap(problemsOf)) if (problem) report(problem);
}
