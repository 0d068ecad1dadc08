// Says why a text does not match a pattern, and what would have matched.
import { codePointsIn, cut } from "../../format/layout.js";
import { excerpt } from "../excerpt.js";
import { Mismatch } from "../parser.js";
import { ColumnMismatch, Matcher } from "./pattern-matcher.js";
import { greedy, isColumn, parserOf, type PatternPart } from "./pattern-parts.js";
import { ItemMismatch } from "../sequences.js";

/** A doubled brace, or a placeholder, whose name is captured. */
const PLACEHOLDER = /\{\{|\}\}|\{([^:}]*)[^}]*\}/g;

/** The name of the field at part `index`, or else its number. */
function fieldName(source: string, parts: readonly PatternPart[], index: number): string {
  const position = parts.slice(0, index).filter((part) => typeof part !== "string").length;
  const names = [...source.matchAll(PLACEHOLDER)].flatMap(([, name]) => name?.trim() ?? []);
  return names[position] ? `field {${names[position]}}` : `field ${position + 1}`;
}

function describeLiteral(literal: string): string {
  if (literal === " ") return "a space, with more after it,";
  if (literal === "\n") return "a line break";
  return literal === "\t" ? "a tab" : excerpt(literal.replace(/^ | $/g, ""));
}

interface Explanation {
  words: string;
  /** For a bad item of a list, how many code points into its field it starts. */
  offset?: number;
  /** The advice on code that the field's parser gave. */
  hint?: string | undefined;
}

function describeFailure(source: string, matcher: Matcher): Explanation {
  const { parts, text } = matcher;
  const { index, at, end, mismatch } = matcher.failure;
  const part = parts[index];
  if (part === undefined) return { words: `${excerpt(text.slice(at))} is left over` };
  if (typeof part === "string") return { words: `${describeLiteral(part)} is missing` };
  const hasOthers = parts.some((each, other) => other !== index && typeof each !== "string");
  const field = hasOthers ? ` (${fieldName(source, parts, index)})` : "";
  if (mismatch instanceof ColumnMismatch) return { words: `${mismatch.detail!}${field}` };
  // Quotes all the text up to the next literal, of which the parser may have seen only the start.
  const literalAt = isColumn(part) ? end : matcher.nextLiteral(index, end, false);
  const upToLiteral = text.slice(at, literalAt < 0 ? text.length : literalAt);
  const whole = ("kind" in part ? cut(upToLiteral, part.width) : upToLiteral).trim();
  const parser = parserOf(part);
  const inner = [parser.parse(whole), mismatch ?? parser.parse(text.slice(at, end))].find(
    (each): each is Mismatch => each instanceof Mismatch && !!each.detail,
  );
  const words = whole
    ? `${excerpt(whole)} is not ${parser.expected}`
    : `${parser.expected} is missing`;
  if (inner instanceof ItemMismatch) {
    // The message has quoted the text already, so a field that is all of it is not named again.
    const where = parts.length === 1 ? "" : `${words}${field}: `;
    return { words: where + inner.reason, offset: inner.column! - 1, hint: inner.hint };
  }
  return { words: `${words}${field}${inner ? `: ${inner.detail!}` : ""}`, hint: inner?.hint };
}

/** Suggests `{:*}` for the first field with which it makes the text match. */
function greedyHint(source: string, { parts, text }: Matcher): string | undefined {
  if (parts.some((part) => typeof part !== "string" && "kind" in part && part.kind === "greedy"))
    return undefined;
  for (const [index, part] of parts.entries()) {
    if (typeof part === "string" || "kind" in part || typeof parts[index + 1] !== "string")
      continue;
    const changed = parts.map((each, other) => (other === index ? greedy(part) : each));
    if (new Matcher(changed, text).matches())
      return `it would match with {:*} for ${fieldName(source, parts, index)}, which takes as much as it can`;
  }
  return undefined;
}

/** Returns the `Mismatch` of a matcher that has failed. */
export function mismatchOf(source: string, matcher: Matcher): Mismatch {
  let explained: Mismatch | undefined;
  const explain = (): Mismatch => {
    const { words, offset = 0, hint } = describeFailure(source, matcher);
    const before = matcher.text.slice(0, matcher.failure.at);
    const column = codePointsIn(before) + offset + 1;
    const lines = before.split("\n");
    const line = lines.length > 1 ? `in line ${lines.length} of it, ` : "";
    const place = `${line}at column ${codePointsIn(lines.at(-1)!) + offset + 1}`;
    const hints = [hint, greedyHint(source, matcher)].filter(Boolean);
    return new Mismatch(`${place}, ${words}`, column, hints.join("; ") || undefined);
  };
  // Explaining matches the text again, so it waits until it is read. `tryScan!` never reads it.
  return Object.defineProperties(new Mismatch(), {
    detail: { get: () => (explained ??= explain()).detail },
    column: { get: () => (explained ??= explain()).column },
    hint: { get: () => (explained ??= explain()).hint },
  });
}
