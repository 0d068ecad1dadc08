// Turns a hot `Split` of a fixed length into one straight-line function for everyday text.
//
// The function returns `undefined` for text that it is not sure of, and `Sequence` then decides.
// Only numbers, our own names and keys that are plain words are written into it. The separator,
// the parsers and any other key are passed as bindings.
import { generate } from "../../format/generate.js";
import { ONLY_SPACES, type ItemSeparator } from "../separators/items.js";
import { checkQuotes, QUOTE } from "../separators/quoted-cells.js";
import { decimalField, integerField, unitAt } from "./number-code.js";
import { Mismatch, SPACE, type Parser } from "../parser.js";
import { skipSpaces, trimmedEnd } from "../patterns/pattern-parts.js";
import { asNumber, asString, IntParser } from "../scalars.js";

export type CompiledList<T> = (text: string) => T | undefined;

/** The characters that may be part of a number, and so cannot show where one ends. */
const NUMERIC = /^[\d\s.eE+-]/;

/** Source that reads a number in place, and moves past it and the separator after it. */
function numberItem(
  parser: Parser<unknown>,
  index: number,
  isLast: boolean,
  separator: string,
): string {
  const read =
    parser instanceof IntParser
      ? integerField(index, parser, 10, Infinity)
      : decimalField(index, "return;");
  const isAtSeparator =
    separator.length === 1
      ? `${unitAt("at")} === ${separator.charCodeAt(0)}`
      : "text.startsWith(separator, at)";
  return `while (${unitAt("at")} === ${SPACE}) at++;
    ${read}
    if (!(${isLast ? "at === length" : isAtSeparator})) return;
    at += separator.length;`;
}

/** Source that finds where any other item ends, trims it and gives it to its parser. */
function textItem(
  parser: Parser<unknown>,
  index: number,
  isLast: boolean,
  heedsQuotes: boolean,
): string {
  const item = "text.slice(start, trimmedEnd(text, at, end))";
  const isCutInQuotes = `${unitAt("start")} === ${QUOTE} && checkQuotes(text, separator)`;
  return `const end = ${isLast ? "length" : "text.indexOf(separator, at)"};
    if (${isLast ? "text.includes(separator, at)" : "end < 0"}) return;
    const start = skipSpaces(text, at);
    ${heedsQuotes ? `if (${isCutInQuotes}) return;` : ""}
    value${index} = ${parser === asString ? item : `parser${index}.parse(${item})`};
    if (value${index} instanceof Mismatch) return;
    at = end + separator.length;`;
}

function sourceOf(
  parsers: readonly Parser<unknown>[],
  index: number,
  separator: string,
  heedsQuotes: boolean,
): string {
  const parser = parsers[index]!;
  const isLast = index === parsers.length - 1;
  const isNumber = (parser instanceof IntParser || parser === asNumber) && !NUMERIC.test(separator);
  return isNumber
    ? numberItem(parser, index, isLast, separator)
    : textItem(parser, index, isLast, heedsQuotes);
}

/** Source for the key of a field. V8 builds an object far sooner if its keys are written out. */
export function keyOf(name: string, index: number): string {
  return /^[a-z]\w*$/i.test(name) ? name : `[name${index}]`;
}

/** Returns `undefined` if the list has no straight-line form, or generated code is forbidden. */
export function compileList<T>(
  parsers: readonly Parser<unknown>[],
  separator: ItemSeparator,
  names: readonly string[] | undefined,
  heedsQuotes: boolean,
): CompiledList<T> | undefined {
  // One item has no separator to show that the text is not blank.
  if (!separator || ONLY_SPACES.test(separator) || parsers.length < 2) return undefined;
  if (parsers.some((parser) => parser.spacedSeparator !== undefined)) return undefined;
  const bindings: Record<string, unknown> = {
    separator,
    checkQuotes,
    Mismatch,
    skipSpaces,
    trimmedEnd,
  };
  for (const [index, parser] of parsers.entries())
    Object.assign(bindings, { [`parser${index}`]: parser, [`name${index}`]: names?.[index] });
  const values = parsers.map((_, index) => `value${index}`);
  const result = names
    ? `{ ${values.map((value, index) => `${keyOf(names[index]!, index)}: ${value}`).join(", ")} }`
    : `[${values.join(", ")}]`;
  const source = `return function matchList(text) {
    const { length } = text;
    let at = 0, ${values.join(", ")};
    ${parsers.map((_, index) => `{ ${sourceOf(parsers, index, separator, heedsQuotes)} }`).join("\n")}
    return ${result};
  };`;
  return generate<CompiledList<T>>(source, bindings);
}
