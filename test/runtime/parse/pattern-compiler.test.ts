// Holds a compiled pattern to the matcher that interprets it.
import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import * as core from "../../../src/runtime/core.js";
import { HOT_AFTER } from "../../../src/runtime/format/generate.js";
import { compilePattern } from "../../../src/runtime/parse/compilers/pattern-compiler.js";
import { run, success } from "../../support/process.js";
import { program } from "../../support/program.js";

afterEach(() => vi.unstubAllGlobals());

const INTEGERS = ["0", "7", "-0", "-12", "+3", "007", "9007199254740991", "9007199254740993"];
const DECIMALS = ["1.5", "-0.0", ".25", "2.", "1e3", "1E-2", "0.1234567890123456789", "-.5"];
const WORDS = ["a", "to", "New York", "a - b", "x,y", "", "é😀z", "a\u00a0", "1"];
const FIELDS = [
  [core.asString, WORDS],
  [core.asInt, INTEGERS],
  [core.intIn(-12, 7), INTEGERS],
  [core.asNumber, [...INTEGERS, ...DECIMALS]],
  [core.asBigInt, INTEGERS],
  [core.inBase(16, core.asInt), ["ff", "-A0", "9g", "@", "`", "1fffffffffffff", "20000000000001"]],
  [core.inBase(8, core.intIn(0, 63)), ["77", "100", "8", "-0"]],
  [core.inBase(2, core.asInt), ["101", "12", "-1"]],
  [core.asBoolean, ["yes", "N", "true"]],
  [core.oneOf("a", "a b", 1), ["a", "A b", "1"]],
  [core.anyOf(core.asInt, core.asString), [...INTEGERS, ...WORDS]],
  [core.arrayOf(core.asInt), ["1 2", "3", ""]],
  [core.splitOf(",", core.rest(core.asString)), WORDS],
];
const LONG = " is a literal too long to be compared in place ";
const LITERALS = [
  "",
  " ",
  ",",
  ", ",
  " to ",
  " - ",
  "-",
  ".",
  "e",
  "\t",
  "\t\t",
  ":\t",
  "😀",
  LONG,
];
const NOISE = [" ", "\t", "\r", "\0", "\u00a0", "-", ".", ",", "e", "1", " to "];

const literal = fc.constantFrom(...LITERALS);
const field = fc.constantFrom(...FIELDS).chain(([parser, samples]) =>
  fc.record({
    part: fc.constantFrom(parser, parser, parser, core.atMost(1, parser), core.atMost(3, parser)),
    values: fc.array(fc.constantFrom(...samples), { minLength: 4, maxLength: 4 }),
    after: literal,
  }),
);

test("a compiled pattern returns what the matcher does, or leaves the text to it", () => {
  let decided = 0;
  const fields = fc.array(field, { minLength: 1, maxLength: 3 });
  const noise = fc.array(fc.tuple(fc.nat(), fc.constantFrom(...NOISE)), { minLength: 3 });
  const property = fc.property(literal, fields, noise, (before, fields, noise) => {
    const parts = [before, ...fields.flatMap(({ part, after }) => [part, after])].filter(Boolean);
    const compiled = compilePattern(parts, undefined);
    for (let row = 0; row < 4; row++) {
      const exact = before + fields.map(({ values, after }) => values[row] + after).join("");
      const changed = noise.flatMap(([seed, extra]) => {
        const at = seed % (exact.length + 1);
        return [extra, ""].map((each) => exact.slice(0, at) + each + exact.slice(at + +!each));
      });
      for (const text of [exact, ...changed]) {
        const values = compiled(text);
        if (values === undefined) continue;
        decided++;
        expect(values, JSON.stringify(text)).toEqual(core.pattern("", parts).parse(text));
      }
    }
  });
  fc.assert(property, { seed: 1, numRuns: 1500 });
  expect(decided).toBeGreaterThan(5000);
});

/** Returns a list that receives the source of each function that is generated from now on. */
function watchSources() {
  const sources = [];
  const construct = (target, args) => {
    sources.push(args.at(-1));
    return new target(...args);
  };
  vi.stubGlobal("Function", new Proxy(Function, { construct }));
  return sources;
}

test("a pattern is compiled once, when it is hot, and its text stays out of the code", () => {
  const sources = watchSources();
  const hostile = '"`${boom()}*/\\';
  const parser = core.pattern("", [core.asString, hostile, core.asInt], ([a, b]) => ({ a, b }));
  for (let count = 1; count <= HOT_AFTER + 5; count++) {
    expect(core.scanText(parser, `x${hostile}${count}`)).toEqual({ a: "x", b: count });
    expect(sources).toHaveLength(count < HOT_AFTER ? 0 : 1);
  }
  expect(sources[0]).not.toContain("boom");
  expect(core.scanText(parser, ` x ${hostile} +1 `)).toEqual({ a: "x", b: 1 });
  expect(() => core.scanText(parser, `x${hostile}y`)).toThrow('"y" is not a whole number');
});

test("a pattern that is built for each call is never compiled", () => {
  const sources = watchSources();
  for (let count = 0; count < 2 * HOT_AFTER; count++)
    core.scanText(core.pattern("{}x{}", [core.asInt, "x", core.asInt]), "1x2");
  expect(sources).toEqual([]);
});

test.each([[[]], [["--disallow-code-generation-from-strings"]]])(
  "a hot scan! reads the same with the flags %j",
  async (flags) => {
    const main = program(`
      import { println, tryScan, type Int } from "printbang";
      let sum = 0;
      for (let row; (row = tryScan!<[string, Int, number]>("{} has {:x} at {}")); )
        sum += row[0].length + row[1] + row[2];
      println!("{sum}");
    `).at(-1);
    const input = "Ada has ff at 0.5\nAl B  has 1 at 5e-1\n".repeat(HOT_AFTER);
    const result = await run([process.execPath, ...flags, main], { input });
    expect(result).toMatchObject(success(`${264 * HOT_AFTER}\n`));
  },
);
