import { operandsOf, type MacroCall, type Operand } from "../analyze/call.js";
import type { Scope } from "../analyze/scope.js";
import { isPlain } from "./placeholder.js";

/**
 * The operands that must be saved before any is formatted, in the order that they are evaluated.
 * There are none when evaluating each at its place in the text cannot be told from a call.
 * `inFunction` says that the text is made in a new function, where `await` and `yield` cannot go.
 */
export function operandsToSave(call: MacroCall, scope: Scope, inFunction: boolean): Operand[] {
  const uses: Operand[] = call.writer ? [call.writer] : [];
  // Formatting can run a `toString`, which must not come before an argument's own effects.
  let beforeFormatting = inFunction ? 0 : Infinity;
  for (const segment of call.segments) {
    if (typeof segment === "string") continue;
    uses.push(...operandsOf(segment));
    if (
      beforeFormatting === Infinity &&
      !(isPlain(segment) && scope.isString(segment.value, call.node))
    ) {
      beforeFormatting = uses.length - operandsOf(segment).length + 1;
    }
  }
  const isStable = (operand: Operand): boolean => scope.isStable(operand, call.node);
  const expressions = uses.filter((operand) => typeof operand !== "string");
  const inPlace =
    expressions.length === call.expressions.length &&
    expressions.every((expression, index) => expression === call.expressions[index]) &&
    uses.slice(beforeFormatting).every(isStable);
  if (inPlace) return [];
  const captures = uses.filter((operand) => typeof operand === "string" && !isStable(operand));
  return [...call.expressions, ...new Set(captures)];
}
