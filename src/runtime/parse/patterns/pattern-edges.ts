// Gives a list in a pattern the white space at its edges, which other fields ignore. There it can
// be data: a tab encloses an empty cell, and with the separator `""` a space is an item.
import { Mismatch, type Parser } from "../parser.js";
import { exactSpaceOf, skipSpaces, trimmedEnd, trimmedSlice, type Part } from "./pattern-parts.js";

const LINE_BREAKS_AT_EDGES = /^[\r\n]+|(?<![\r\n])[\r\n]+$/g;

/** Returns where a list starts after the literal `before`, which ended at `at`. */
function startAfter(before: Part | undefined, text: string, at: number, separator: string): number {
  if (typeof before !== "string" || !before.endsWith(" ") || separator === "") return at;
  // The literal took the whole run of white space, but needs only its first space.
  const runStart = trimmedEnd(text, 0, at);
  return Math.min(at, runStart + (text.slice(runStart, at).indexOf(" ") + 1 || 1));
}

/** Returns where a list ends before the literal `after`, which starts to match at `at`. */
function endBefore(after: Part | undefined, text: string, at: number, separator: string): number {
  const exactSpace = exactSpaceOf(after);
  if (exactSpace !== undefined) return skipSpaces(text, at, exactSpace);
  if (typeof after !== "string" || !after.startsWith(" ") || separator === "") return at;
  const run = text.slice(at, skipSpaces(text, at));
  return at + (run.includes(" ") ? run.lastIndexOf(" ") : Math.max(0, run.length - 1));
}

/**
 * Parses the list in field `index`, with all the white space between `start` and `end`, and what
 * the literals around it can spare.
 */
export function parseWithEdges(
  parser: Parser<unknown>,
  parts: readonly Part[],
  index: number,
  text: string,
  [start, end]: [number, number],
): unknown {
  const separator = parser.spacedSeparator!;
  const from = startAfter(parts[index - 1], text, start, separator);
  const to = endBefore(parts[index + 1], text, end, separator);
  const value = parser.parse(text.slice(from, to).replace(LINE_BREAKS_AT_EDGES, ""));
  // A space is no item of a list of digits, and a union's `string` is trimmed as any other.
  const ignoresEdges = value instanceof Mismatch ? separator === "" : typeof value === "string";
  return ignoresEdges ? parser.parse(trimmedSlice(text, start, end)) : value;
}
