// Checks the `choices` of `ask!` that are written out, and its `default` against them or the type.
import { rangeOf, ts, type TS } from "../../compiler.js";
import type { Report } from "../../diagnostic.js";
import { isScalar, type ReadType } from "../../types/read-type.js";
import type { Scope } from "../scope.js";
import {
  bare,
  elementsOf,
  keyOf,
  literalOf,
  propertiesOf,
  UNKNOWN,
  type Properties,
} from "./literal-values.js";

interface WrittenChoice {
  /** The result of choosing it, or `UNKNOWN`. */
  value: unknown;
  isDisabled: boolean;
}

/** Returns the members of a type that is a union of literals. */
function literalsOf(type: ReadType): unknown[] | undefined {
  return type.kind === "literals" ? type.values : undefined;
}

/** Whether the type has choices of its own: it is only string literals, or one enum. */
export function isMenuType(type: ReadType): boolean {
  return (
    type.kind === "enum" || (literalsOf(type)?.every((each) => typeof each === "string") ?? false)
  );
}

/** Returns what the type makes of a string among the choices, where that is plain, or `UNKNOWN`. */
function parse(text: string, type: ReadType): unknown {
  if (isScalar(type, "string") || literalsOf(type)?.includes(text)) return text;
  const isNumber =
    (isScalar(type, "number") || type.kind === "int") && /^-?\d+(?:\.\d+)?$/.test(text);
  return isNumber ? Number(text) : UNKNOWN;
}

function choiceOf(element: TS.Expression, type: ReadType): WrittenChoice {
  const node = bare(element);
  if (ts.isStringLiteralLike(node)) return { value: parse(node.text, type), isDisabled: false };
  if (!ts.isObjectLiteralExpression(node)) return { value: UNKNOWN, isDisabled: false };
  const { values } = propertiesOf(node);
  return {
    value: values.has("value") ? literalOf(values.get("value")) : UNKNOWN,
    isDisabled: literalOf(values.get("disabled")) === true,
  };
}

export function mayHaveChoices(options: TS.Expression): boolean {
  if (!ts.isObjectLiteralExpression(options)) return true;
  const { values, isComplete } = propertiesOf(options);
  return !isComplete || values.has("choices");
}

/** Whether the options show `choices`, and no string among them. The type then need not be read. */
export function mayChooseObjects(options: TS.Expression, scope: Scope): boolean {
  const constant = (node: TS.Expression): TS.Expression =>
    bare(scope.constantOf(bare(node)) as TS.Expression);
  const object = constant(options);
  const property =
    ts.isObjectLiteralExpression(object) &&
    object.properties.findLast((each) => keyOf(each) === "choices");
  if (!property) return false;
  const choices = ts.isPropertyAssignment(property)
    ? property.initializer
    : (property.name as TS.Identifier);
  return !elementsOf(constant(choices))?.some((choice) => scope.isString(choice, choice));
}

/** Returns the first of the choices that is written as an object. */
export function objectChoiceIn({ values }: Properties): TS.Expression | undefined {
  return elementsOf(values.get("choices"))?.map(bare).find(ts.isObjectLiteralExpression);
}

/** Returns the choices of the option, or else of the type, if they are written out. */
function choicesOf({ values }: Properties, type: ReadType): WrittenChoice[] | undefined {
  const option = values.get("choices");
  return literalOf(option) === undefined
    ? literalsOf(type)?.map((value) => ({ value, isDisabled: false }))
    : elementsOf(option)?.map((element) => choiceOf(element, type));
}

/** Returns why `value` cannot be the default, if that is certain. */
function faultOf(value: unknown, choices: WrittenChoice[], hasSchema: boolean): string | undefined {
  if (value === UNKNOWN || value === undefined) return undefined;
  // Beside a schema, a string names a choice as an answer does, and any other value is a result.
  if (hasSchema && typeof value !== "string") return undefined;
  const key = (each: unknown): unknown =>
    hasSchema && typeof each === "string" ? each.trim().toLowerCase() : each;
  const matches = choices.filter(
    (choice) => choice.value === UNKNOWN || key(choice.value) === key(value),
  );
  if (matches.length === 0) return "this default is none of the choices";
  return matches.every(({ isDisabled }) => isDisabled)
    ? "this default is a disabled choice"
    : undefined;
}

export function checkChoices(options: Properties, type: ReadType, report: Report): void {
  const { values, isComplete } = options;
  const reject = (
    node: TS.Node,
    message: string,
    help: string,
    severity: "error" | "warning" = "error",
  ): void => report({ code: "invalid-option", severity, message, help, ...rangeOf(node) });
  const choices = choicesOf(options, type);
  if (choices?.every(({ isDisabled }) => isDisabled)) {
    const help = choices.length > 0 ? "enable at least one choice" : "give at least one choice";
    return reject(values.get("choices")!, "there is nothing to choose from", help);
  }

  const fallback = values.get("default");
  const multiple = literalOf(values.get("multiple"));
  if (!fallback || literalOf(fallback) === undefined || multiple === UNKNOWN) return;
  if (multiple && (literalOf(fallback) !== UNKNOWN || ts.isObjectLiteralExpression(bare(fallback))))
    return reject(
      fallback,
      "with `multiple`, the default is an array",
      "put it between `[` and `]`",
    );
  if (!choices || !isComplete) return;

  // A call with strings as its choices and none of these options has always built, so it still does.
  const isError =
    objectChoiceIn(options) ?? ["multiple", "mask", "initial"].some((name) => values.has(name));
  const hasSchema = literalOf(values.get("schema")) !== undefined;
  for (const node of multiple ? (elementsOf(fallback) ?? []) : [fallback]) {
    const fault = faultOf(literalOf(node), choices, hasSchema);
    const help = "it would not be offered; give the value of a choice that can be chosen";
    if (fault) reject(node, fault, help, isError ? "error" : "warning");
  }
}
