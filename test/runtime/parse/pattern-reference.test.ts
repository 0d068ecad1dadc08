// Holds the matcher to a reference: the rules of docs/input.md as regular expressions and plain
// recursion, with no fast path, cache or limit.
import fc from "fast-check";
import { expect, test } from "vitest";
import * as core from "../../../src/runtime/core.js";

const whole = (form, convert) => (text) =>
  new RegExp(`^(?:${form})$`).test(text) ? convert(text) : undefined;
const INT = "[+-]?\\d+";
const HEX = "[+-]?[\\da-f]+";
const DECIMAL = "[+-]?(?:\\d+(?:\\.\\d+)?|\\.\\d+)";
const toInt = (base) => (text) =>
  Number.isSafeInteger(parseInt(text, base)) ? parseInt(text, base) + 0 : undefined;
const toNumber = whole(`${DECIMAL}|${INT}\\.`, Number);
const TYPES = {
  string: { parser: core.asString, read: (text) => text },
  int: { parser: core.asInt, form: INT, read: whole(INT, toInt(10)) },
  hex: { parser: core.inBase(16, core.asInt), form: HEX, read: whole(HEX, toInt(16)) },
  number: { parser: core.asNumber, form: DECIMAL, read: toNumber },
  choice: {
    parser: core.oneOf(1, 2),
    form: DECIMAL,
    read: (text) => [1, 2].find((each) => each === toNumber(text)),
  },
  ints: {
    parser: core.arrayOf(core.asInt),
    read: whole(`(?:${INT}(?:\\s+${INT})*)?`, (text) => (text.match(/\S+/g) ?? []).map(toInt(10))),
  },
};

/** The end of the match of `source` at `at`, or -1. */
function endOf(source, text, at) {
  const expression = new RegExp(source, "y");
  expression.lastIndex = at;
  return expression.test(text) ? expression.lastIndex : -1;
}

const spacesBefore = (part) => (part?.[0] === "\t" ? " *" : "\\s*");

function sourceOf(literal, isStrict, nextLiteral?) {
  const pieces = [...literal].map((character, index) => {
    if (character === "\t") return " *\t *";
    if (character !== " ") return `[${character}]`;
    const isLast = index === literal.length - 1;
    const neighbour = index === 0 ? literal[1] : isLast ? literal[index - 1] : undefined;
    const isNeeded = isStrict || !neighbour || /\w/.test(neighbour);
    return (isNeeded ? "\\s" : "") + (isLast ? spacesBefore(nextLiteral) : "\\s*");
  });
  return pieces.join("");
}

/** Where the field at `index` may end, best first. */
function endsOf(parts, index, text, start) {
  const [previous, field, next] = [parts[index - 1], parts[index], parts[index + 1]];
  const places = (from, isStrict, mustEnd = index + 2 === parts.length) =>
    typeof next !== "string"
      ? [text.length]
      : [...Array(text.length).keys()].filter(
          (at) =>
            at >= from && endOf(sourceOf(next, isStrict) + (mustEnd ? "\\s*$" : ""), text, at) >= 0,
        );
  const limit = start + (field.width ?? Infinity);
  const { form } = TYPES[field.type];
  const longest = form ? Math.max(start, endOf(form, text.slice(0, limit), start)) : start;
  const ends = [];
  if (field.isGreedy) {
    const isWholeRun = (at) =>
      next[0] !== " " || (!/\s/.test(text[at - 1] ?? "") && text.slice(at).trim() !== "");
    for (const isStrict of [true, false])
      ends.push(...places(start, isStrict, false).filter(isWholeRun).reverse());
  }
  if (form) ends.push(longest);
  ends.push(places(longest, true)[0], places(longest, false)[0]);
  if (longest > start) ends.push(places(start + 1, false)[0]);
  const isJoined = previous !== undefined && previous.at?.(-1) !== " ";
  const gap = isJoined || previous === undefined ? /\s$/ : /\s\s$/;
  if (next?.[0] === " " && (isJoined || next !== " ") && gap.test(text.slice(0, start)))
    ends.push(start - 1);
  return ends.filter((end) => end !== undefined).map((end) => Math.min(end, limit));
}

function reference(parts, text, index = 0, at = 0) {
  const part = parts[index];
  if (part === undefined) return text.slice(at).trim() === "" ? [] : undefined;
  if (typeof part === "string") {
    const source = (/^\s/.test(part) ? "" : "\\s*") + sourceOf(part, false, parts[index + 2]);
    const end = endOf(source, text, at);
    return end < 0 ? undefined : reference(parts, text, index + 1, end);
  }
  const start = endOf(spacesBefore(parts[index + 1]), text, at);
  for (const end of endsOf(parts, index, text, start)) {
    const value = TYPES[part.type].read(text.slice(start, end).trim());
    const rest = value !== undefined && reference(parts, text, index + 1, end);
    if (rest) return [value, ...rest];
  }
  return undefined;
}

function runtimePart(part) {
  if (typeof part === "string") return part;
  const { parser } = TYPES[part.type];
  if (part.isGreedy) return core.greedy(parser);
  return part.width ? core.atMost(part.width, parser) : parser;
}

const piece = fc.record({
  type: fc.constantFrom("string", ...Object.keys(TYPES)),
  width: fc.constantFrom(undefined, undefined, undefined, undefined, 2),
  literal: fc.constantFrom(
    " ",
    " ",
    ",",
    ", ",
    " - ",
    "-",
    ".",
    "\t",
    "\t\t",
    ":\t",
    " to ",
    "x",
    "s ",
    "",
  ),
  value: fc.constantFrom("1", "2", "1", "12", "-2", "1.5", "", "a", "1 2", "a b", "a-b", "1,2"),
  noise: fc.constantFrom("", "", "", "", "", "", " ", "\t", "trim", "twice"),
});

test("the matcher agrees with the reference on generated patterns and texts", () => {
  let matches = 0;
  const pieces = fc.array(piece, { minLength: 1, maxLength: 4 });
  const property = fc.property(pieces, fc.nat(6), (all, greedyAt) => {
    const parts = [];
    let text = "";
    for (const [index, { type, width, value, noise, ...piece }] of all.entries()) {
      const isLast = index === all.length - 1;
      let literal = isLast ? piece.literal.replace(/ $/, "") : piece.literal;
      if (!isLast && !literal && !width && !TYPES[type].form) literal = " ";
      parts.push(literal && index === greedyAt ? { type, isGreedy: true } : { type, width });
      if (literal) parts.push(literal);
      text +=
        value +
        ({ trim: literal.trim(), twice: literal + value + literal }[noise] ?? literal + noise);
    }
    const expected = reference(parts, text);
    if (expected) matches++;
    expect(core.tryScanText(core.pattern("", parts.map(runtimePart)), text)).toEqual(expected);
  });
  fc.assert(property, { seed: 23818, numRuns: 10_000 });
  expect(matches).toBeGreaterThan(2000);
});

test.each([
  ["an array that never parses", [" ", core.arrayOf(core.asInt)], "1 ", "x"],
  ["a literal that never comes", [" ", core.asString, ";", core.asInt], "a ", "x"],
  ["one run of digits", ["0", core.asInt, "y"], "00", "x"],
  ["one run of tabs", ["\t", core.asInt], "\t\t", "x"],
])("{:*} reads a bounded multiple of the text, before %s", (_, after, unit, last) => {
  const charactersRead = (count) => {
    let read = 0;
    const counting = (parser) => ({
      expected: parser.expected,
      parse: (text) => {
        read += text.length;
        return parser.parse(text);
      },
      measure(text, start) {
        const end = parser.measure?.(text, start);
        read += (end ?? start) - start;
        return end;
      },
    });
    const parts = after.map((part) => (typeof part === "string" ? part : counting(part)));
    const parser = core.pattern("", [core.greedy(counting(core.asString)), ...parts]);
    expect(core.tryScanText(parser, `a${unit.repeat(count)}${last}`)).toBeUndefined();
    return read;
  };
  expect(charactersRead(10_000)).toBeLessThanOrEqual(12 * charactersRead(1000));
});
