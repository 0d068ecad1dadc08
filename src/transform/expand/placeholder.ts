// Writes the source for one placeholder: the call that formats it, `display(n, { width: 4 })`, or its
// description for a `Format`, `{ width: 4 }`.
import { operandsOf, type Operand, type Placeholder } from "../analyze/call.js";
import { FORMAT_TYPES } from "../format-types.js";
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
    !options.group &&
    !options.alternate
  );
}

/** Whether a `Format` can hold it. The other kinds always make a string, so it would gain nothing. */
export function fitsFormat(placeholder: Placeholder): boolean {
  const { formatter } = FORMAT_TYPES[placeholder.type];
  return formatter === "display" || (formatter === "radix" && placeholder.precision === undefined);
}

/** The properties of its options. `countFrom` writes a width or precision that is an argument. */
function optionsOf(placeholder: Placeholder, countFrom: (operand: Operand) => string): string[] {
  const properties = Object.entries(placeholder.options).map(
    ([key, option]) => `${key}: ${typeof option === "string" ? stringLiteral(option) : "true"}`,
  );
  for (const key of ["precision", "width"] as const) {
    const count = placeholder[key];
    if (count !== undefined)
      properties.push(`${key}: ${typeof count === "object" ? countFrom(count.from) : count}`);
  }
  const { letter } = FORMAT_TYPES[placeholder.type];
  return letter ? [...properties, `type: "${letter}"`] : properties;
}

function mayRefuseValue({ type, options }: Placeholder): boolean {
  return FORMAT_TYPES[type].takes !== "printable" || (type === "" && options.group !== undefined);
}

/** The placeholder as written, for the error if a value does not suit it. */
function sourceProperty({ source }: Placeholder): string {
  return `placeholder: ${stringLiteral(source)}`;
}

/** Its description, as a part of a `Format`. */
export function describe(placeholder: Placeholder): string {
  const properties = optionsOf(placeholder, () => '"*"');
  if (mayRefuseValue(placeholder) || operandsOf(placeholder).length > 1)
    properties.push(sourceProperty(placeholder));
  return properties.length > 0 ? `{ ${properties.join(", ")} }` : "{}";
}

/** The call that formats it. Its options are data: no format is parsed at run time. */
export function formatCall(placeholder: Placeholder, emit: Emitter): string {
  const { formatter } = FORMAT_TYPES[placeholder.type];
  const value = emit.operand(placeholder.value);
  const properties = optionsOf(
    placeholder,
    (from) =>
      `${emit.helper("count")}(${emit.operand(from)}, ${stringLiteral(placeholder.source)})`,
  );
  if (mayRefuseValue(placeholder)) properties.push(sourceProperty(placeholder));
  const spec = properties.length > 0 ? `, { ${properties.join(", ")} }` : "";
  return `${emit.helper(formatter)}(${value}${spec})`;
}
