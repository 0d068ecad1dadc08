// Turns a hot `Split` of a fixed length into one straight-line function for everyday text.
//
// The function returns `undefined` for text that it is not sure of, and `Sequence` then decides.
// Only numbers and our own names are written into it. The separator, the parsers and the names of
// fields are passed as bindings.
import { generate } from "../format/generate.js";
import { ONLY_SPACES, type Separator } from "./items.js";
import { decimalField, integerField } from "./number-code.js";
import { Mismatch, SPACE, type Parser } from "./parser.js";
import { asNumber, asString, IntParser } from "./scalars.js";

export type CompiledList<T> = (text: string) => T | undefined;

/** Source that sets the value of item `index`, which runs from `start` to `length`. */
function readItem(parser: Parser<unknown>, index: number): string {
  const item = "text.slice(start, length)";
  if (parser === asString) return `value${index} = ${item};`;
  const byParser = `if ((value${index} = parser${index}.parse(${item})) instanceof Mismatch) return;`;
  const toEnd = "if (at !== length) return;";
  if (parser instanceof IntParser) return integerField(index, parser, 10, Infinity) + toEnd;
  return parser === asNumber ? decimalField(index, `${byParser} at = length;`) + toEnd : byParser;
}

/** Source that finds item `index` at `next`, trims it and reads it. */
function sourceOf(parsers: readonly Parser<unknown>[], index: number): string {
  const isLast = index === parsers.length - 1;
  return `let start = next;
    let length = text.indexOf(separator, start);
    if (${isLast ? "length >= 0" : "length < 0"}) return;
    ${isLast ? "length = text.length;" : "next = length + separator.length;"}
    while (start < length && text.charCodeAt(start) === ${SPACE}) start++;
    while (start < length && text.charCodeAt(length - 1) === ${SPACE}) length--;
    if (start < length && text.charCodeAt(start) < ${SPACE}) return;
    if (start < length && text.charCodeAt(length - 1) < ${SPACE}) return;
    let at = start;
    ${readItem(parsers[index]!, index)}`;
}

/** Returns `undefined` if the list has no straight-line form, or generated code is forbidden. */
export function compileList<T>(
  parsers: readonly Parser<unknown>[],
  separator: Separator,
  names: readonly string[] | undefined,
): CompiledList<T> | undefined {
  // One item has no separator to show that the text is not blank.
  if (!separator || ONLY_SPACES.test(separator) || parsers.length < 2) return undefined;
  if (parsers.some((parser) => parser.spacedSeparator !== undefined)) return undefined;
  const bindings: Record<string, unknown> = { separator, Mismatch };
  for (const [index, parser] of parsers.entries())
    Object.assign(bindings, { [`parser${index}`]: parser, [`name${index}`]: names?.[index] });
  const values = parsers.map((_, index) => `value${index}`);
  const result = names
    ? `{ ${values.map((value, index) => `[name${index}]: ${value}`).join(", ")} }`
    : `[${values.join(", ")}]`;
  const source = `return function matchList(text) {
    let next = 0, ${values.join(", ")};
    ${parsers.map((_, index) => `{ ${sourceOf(parsers, index)} }`).join("\n")}
    return ${result};
  };`;
  return generate<CompiledList<T>>(source, bindings);
}
