// Rewrites a file so that TypeScript sees the variables that its formats capture as used.
import type { CallFormat } from "./formats.js";
import type { FormatName } from "./names.js";

/**
 * Returns the code with each format replaced by an array of the variables that it captures. Every
 * offset stays the same: `"{a:w$}"` becomes `[ a,w, ]`, and `"{a.b}"` becomes `[ a.b,]`.
 */
export function withFormatsAsArrays(
  code: string,
  formats: CallFormat[],
  names: FormatName[],
): string {
  const units = code.split("");
  const bodies = formats.flatMap(({ texts }) => texts.map(({ body }) => body));
  for (const { start, end } of bodies) {
    for (let at = start; at < end; at++) if (!/[\r\n]/.test(code[at]!)) units[at] = " ";
  }
  for (const { name, kind, start } of names) {
    // A member turns the comma after the name before it into a dot.
    if (kind === "member" && units[start - 1] === ",") units[start - 1] = ".";
    else if (kind !== "variable") continue;
    units.splice(start, name.length + 1, ...`${name},`.split(""));
  }
  for (const { start, end } of bodies) {
    // A template's substitutions become elements too.
    units[start - 1] = code[start - 1] === "}" ? "," : "[";
    if (code.startsWith("${", end)) units.fill(" ", end, end + 2);
    else units[end] = "]";
  }
  return units.join("");
}
