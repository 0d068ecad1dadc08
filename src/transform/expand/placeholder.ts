import type { Operand, Placeholder } from "../analyze/call.js";
import { stringLiteral } from "./literals.js";

export interface Emitter {
  helper(name: string): string;
  operand(operand: Operand): string;
}

export function isPlain({ type, options, width, precision }: Placeholder): boolean {
  return (
    type === "" &&
    width === undefined &&
    precision === undefined &&
    !options.sign &&
    !options.alternate
  );
}

function formatterOf({ type }: Placeholder): string {
  if (type === "") return "display";
  if (type.endsWith("?")) return "debug";
  return type === "e" || type === "E" ? "exponent" : "radix";
}

/** The call that formats one placeholder. Its options are data: no format is parsed at run time. */
export function formatCall(placeholder: Placeholder, emit: Emitter): string {
  const formatter = formatterOf(placeholder);
  const value = emit.operand(placeholder.value);
  const source = stringLiteral(placeholder.source);
  const fields = Object.entries(placeholder.options).map(
    ([key, option]) => `${key}: ${typeof option === "string" ? stringLiteral(option) : "true"}`,
  );
  for (const key of ["width", "precision"] as const) {
    const count = placeholder[key];
    if (typeof count === "number") fields.push(`${key}: ${count}`);
    else if (count)
      fields.push(`${key}: ${emit.helper("count")}(${emit.operand(count.from)}, ${source})`);
  }
  const letter = placeholder.type.replace("?", "");
  if (letter) fields.push(`type: "${letter}"`);
  if (formatter === "radix" || formatter === "exponent") fields.push(`placeholder: ${source}`);
  return `${emit.helper(formatter)}(${value}${fields.length > 0 ? `, { ${fields.join(", ")} }` : ""})`;
}
