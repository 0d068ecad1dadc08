// Writes the runtime call that formats one placeholder: `{n:>4}` becomes `padded(n, 4, ">")`.
import type { Operand, Placeholder } from "../analyze/call.js";
import { stringLiteral } from "./literals.js";

/** Supplies the source for a runtime export and for an operand. */
export interface Emitter {
  helper(name: string): string;
  operand(operand: Operand): string;
}

/** Whether a placeholder formats as `{}` does. */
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

/** Whether its call returns a `Field`, which is written to a buffer without making a string. */
export function makesField(placeholder: Placeholder): boolean {
  const { type, options, precision } = placeholder;
  if (isPlain(placeholder) || (options.zero && options.align)) return false;
  return type === ""
    ? !options.alternate
    : formatterOf(placeholder) === "radix" && precision === undefined;
}

/** Source for a width or a precision. One from an argument is checked at run time. */
function countOf(
  placeholder: Placeholder,
  key: "width" | "precision",
  emit: Emitter,
): string | undefined {
  const count = placeholder[key];
  if (typeof count !== "object") return count?.toString();
  return `${emit.helper("count")}(${emit.operand(count.from)}, ${stringLiteral(placeholder.source)})`;
}

/** The call that makes a `Field`. Trailing arguments that equal their defaults are left out. */
function fieldCall(placeholder: Placeholder, emit: Emitter): string {
  const { type, options, source } = placeholder;
  const args = [emit.operand(placeholder.value)];
  const precision = countOf(placeholder, "precision", emit);
  if (precision) args.push(precision);
  if (type) args.push(`"${options.alternate ? "#" : ""}${type}"`, stringLiteral(source));
  const layout = [
    countOf(placeholder, "width", emit) ?? "0",
    `"${options.zero ? "0" : (options.align ?? "")}"`,
    stringLiteral(options.fill ?? " "),
    String(options.sign ?? false),
  ];
  const defaults = [args.length > 1 ? "0" : undefined, '""', '" "', "false"];
  args.push(
    ...layout.slice(0, layout.findLastIndex((each, index) => each !== defaults[index]) + 1),
  );
  return `${emit.helper(type ? "inRadix" : precision ? "rounded" : "padded")}(${args.join(", ")})`;
}

/** The call that formats one placeholder. Its options are data: no format is parsed at run time. */
export function formatCall(placeholder: Placeholder, emit: Emitter): string {
  if (makesField(placeholder)) return fieldCall(placeholder, emit);
  const formatter = formatterOf(placeholder);
  const value = emit.operand(placeholder.value);
  const source = stringLiteral(placeholder.source);
  const fields = Object.entries(placeholder.options).map(
    ([key, option]) => `${key}: ${typeof option === "string" ? stringLiteral(option) : "true"}`,
  );
  for (const key of ["precision", "width"] as const) {
    const count = countOf(placeholder, key, emit);
    if (count) fields.push(`${key}: ${count}`);
  }
  const letter = placeholder.type.replace("?", "");
  if (letter) fields.push(`type: "${letter}"`);
  if (formatter === "radix" || formatter === "exponent") fields.push(`placeholder: ${source}`);
  return `${emit.helper(formatter)}(${value}${fields.length > 0 ? `, { ${fields.join(", ")} }` : ""})`;
}
