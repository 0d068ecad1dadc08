// Turns a hot pattern into one straight-line function for everyday text.
//
// The function takes each literal exactly as it is written, and tries only the end that `Matcher`
// prefers for each field. So a match that it finds is the one that `Matcher` would find first. For
// any other text it returns `undefined`, and `Matcher` decides.
//
// In the generated code, `at` is the position in `text`, and `start` and `end` bound a field. Only
// numbers and our own names are written into it. Literals and parsers are passed as bindings.
import { generate } from "../../format/generate.js";
import { decimalField, integerField, unitAt } from "./number-code.js";
import { isSpace, Mismatch, SPACE, type Parser } from "../parser.js";
import {
  parserOf,
  searchLiteral,
  trimmedEnd,
  widthEnd,
  type BuildValue,
  type PatternPart,
} from "../patterns/pattern-parts.js";
import { RadixParser } from "../radix.js";
import { asNumber, asString, IntParser } from "../scalars.js";

/** Returns the result of a pattern, or `undefined` if `Matcher` must decide. */
export type CompiledPattern<T> = (text: string) => T | undefined;

/** Up to this length, comparing a literal unit by unit is quicker than comparing a slice. */
const MAX_INLINE_LITERAL = 4;
/** A line break, which has two forms, or white space that the transform never leaves in a literal. */
const UNREDUCED_SPACE = /[\n-\r]| [ \t]|\t /;

/** Source for whether `literal`, which is part `index`, stands at `position`. */
function hasLiteral(literal: string, index: number, position: string): string {
  if (literal.length > MAX_INLINE_LITERAL)
    return `(text.slice(${position}, ${position} + ${literal.length}) === part${index})`;
  const tests = literal
    .split("")
    .map((unit, offset) => `text.charCodeAt(${position} + ${offset}) === ${unit.charCodeAt(0)}`);
  return `(${position} + ${literal.length} <= length && ${tests.join(" && ")})`;
}

/** Source for where the literal after field `index` next stands, as `Matcher.nextLiteral` says. */
function nextLiteral(parts: readonly PatternPart[], index: number): string {
  const next = parts[index + 1];
  if (next === undefined) return "length";
  if (typeof next !== "string") return "Math.max(start, text.trimEnd().length)";
  const minEnd = index + 2 === parts.length ? "trimmedEnd(text, 0, length)" : "0";
  return `searchLiteral(part${index + 1}, text, start, ${minEnd}, true)`;
}

/** Source that gives the text from `start` to `end` to the field's parser. */
function parseValue(index: number, parser: Parser<unknown>): string {
  // `sourceOf` has ruled out white space at the start.
  const text = "text.slice(start, trimmedEnd(text, start, end))";
  if (parser === asString) return `value${index} = ${text};`;
  return `if ((value${index} = part${index}.parse(${text})) instanceof Mismatch) return;`;
}

/** A field of any type and width, by calls to its parser. */
function generalField(parts: readonly PatternPart[], index: number, width: number): string {
  const hasWidth = width !== Infinity;
  return `const limit = ${hasWidth ? `widthEnd(text, start, ${width})` : "length"};
    const measured = part${index}.measure?.(${hasWidth ? "text.slice(0, limit)" : "text"}, start);
    const end = Math.min(limit, measured ?? ${nextLiteral(parts, index)});
    if (end < 0) return;
    ${parseValue(index, parserOf(parts[index] as Exclude<PatternPart, string>))}
    at = end;`;
}

/**
 * A field that runs to the next literal, and that literal. It usually stands at the first place
 * that starts like it, and is searched for only if it does not.
 */
function delimitedField(parts: readonly PatternPart[], index: number, literal: string): string {
  const first = literal.charCodeAt(0);
  const cannotStart = isSpace(first) ? `unit > ${SPACE}` : `unit !== ${first}`;
  const orCannotGoOn = `const next = ${unitAt("end + 1")};
    if (next > ${SPACE} && next !== ${literal.charCodeAt(1)}) continue;`;
  const endsText = index + 2 === parts.length ? ` && end + ${literal.length} === length` : "";
  return `let end = start;
    for (; end < length; end++) {
      const unit = text.charCodeAt(end);
      if (${cannotStart}) continue;
      ${literal.length > 1 ? orCannotGoOn : ""}
      break;
    }
    if (!(${hasLiteral(literal, index + 1, "end")}${endsText})) {
      end = ${nextLiteral(parts, index)};
      if (end < 0 || !text.startsWith(part${index + 1}, end)) return;
    }
    ${parseValue(index, parts[index] as Parser<unknown>)}
    at = end + ${literal.length};`;
}

/** Returns the literal that ends part `index`, if that is a field with no end of its own. */
function delimiterOf(parts: readonly PatternPart[], index: number): string | undefined {
  const part = parts[index];
  const next = parts[index + 1];
  const isOpenEnded = typeof part === "object" && !("kind" in part) && !part.measure;
  return isOpenEnded && typeof next === "string" ? next : undefined;
}

/** Source that matches part `index` at `at`, and moves past it or returns. */
function sourceOf(parts: readonly PatternPart[], index: number): string {
  const part = parts[index]!;
  if (typeof part === "string") {
    if (delimiterOf(parts, index - 1) !== undefined) return "";
    return `if (!${hasLiteral(part, index, "at")}) return; at += ${part.length};`;
  }
  const parser = parserOf(part);
  const width = "kind" in part ? Number(part.width) : Infinity;
  if (parser instanceof IntParser) return integerField(index, parser, 10, width);
  if (parser instanceof RadixParser && parser.decimal instanceof IntParser)
    return integerField(index, parser.decimal, Number(parser.base), width);
  const delimiter = delimiterOf(parts, index);
  let field =
    delimiter === undefined
      ? generalField(parts, index, width)
      : delimitedField(parts, index, delimiter);
  if (part === asNumber) field = decimalField(index, field);
  return `const start = at;
    if (at < length && text.charCodeAt(at) <= ${SPACE}) return;
    ${field}`;
}

/**
 * Whether one pass from the left can match the part. `{:*}` needs a search from the right, and
 * a list that keeps the white space at its edges needs a look at both sides.
 */
function isStraight(part: PatternPart, index: number, parts: readonly PatternPart[]): boolean {
  if (typeof part === "string")
    return part !== "" && !UNREDUCED_SPACE.test(part) && typeof parts[index + 1] !== "string";
  if (parserOf(part).spacedSeparator !== undefined) return false;
  return !("kind" in part) || (part.kind === "width" && Number.isInteger(part.width));
}

/** Returns `undefined` if the pattern has no straight-line form, or generated code is forbidden. */
export function compilePattern<T>(
  parts: readonly PatternPart[],
  build: BuildValue<T> | undefined,
): CompiledPattern<T> | undefined {
  if (!parts.every(isStraight)) return undefined;
  const bindings: Record<string, unknown> = {
    build,
    Mismatch,
    searchLiteral,
    trimmedEnd,
    widthEnd,
  };
  for (const [index, part] of parts.entries())
    bindings[`part${index}`] = typeof part === "string" ? part : parserOf(part);
  const values = parts.flatMap((part, index) => (typeof part === "string" ? [] : `value${index}`));
  const tuple = `[${values.join(", ")}]`;
  const source = `return function matchPattern(text) {
    const { length } = text;
    let ${["at = 0", ...values].join(", ")};
    ${parts.map((_, index) => `{ ${sourceOf(parts, index)} }`).join("\n")}
    if (at === length) return ${build ? `build(${tuple})` : tuple};
  };`;
  return generate<CompiledPattern<T>>(source, bindings);
}
