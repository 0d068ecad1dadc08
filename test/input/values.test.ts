import { describe, expect, test } from "vitest";
import { EndOfInputError, ParseError } from "../../src/index.js";
import { transform } from "../../src/transform/index.js";
import { valueOf } from "../support/program.js";

const PRELUDE = `import { stdin } from "printbang";
  type Move = "rock" | "paper"; type Pair = [Move, number]`;
const read = (expression, input) => valueOf(expression, PRELUDE, input);

test.each([
  ["string", "  a b \n", "  a b "],
  ["string", "a\r\r\n", "a\r"],
  ["string", "a\r", "a\r"],
  ["string", "\ufffd\0\n", "\ufffd\0"],
  ["number", " -1.5e3 ", -1500],
  ["number", "+.5", 0.5],
  ["number", "007", 7],
  ["number", "9007199254740991", 2 ** 53 - 1],
  ["bigint", " -9007199254740993", -9007199254740993n],
  ["boolean", "YES", true],
  ["boolean", " n ", false],
  ["boolean", "False", false],
  ["Move", " paper", "paper"],
  ["1 | -2 | 3n | true", "-2.0", -2],
  ['"" | "a"', "\n", ""],
  ["number[]", " 1\t2  3 ", [1, 2, 3]],
  ["Array<boolean>", "\n", []],
  ["readonly string[]", "a b", ["a", "b"]],
  ["Pair", "rock 2", ["rock", 2]],
  ["[w: number, h: bigint]", "3 4", [3, 4n]],
])("input!<%s> reads %j", (type, input, expected) => {
  expect(read(`input!<${type}>()`, input)).toEqual(expected);
});

describe("text that does not parse", () => {
  test.each(["", " ", "12abc", "1,5", "1 2", "0x10", "1_000", "NaN", "Infinity", "1e", "-", "１"])(
    "%j is not a number",
    (text) => expect(() => read("input!<number>()", `${text}\n`)).toThrow("expected a number"),
  );

  test.each([
    ["input!<number>()", "9007199254740993", "read it as a bigint"],
    ["read!<number>()", "9007199254740993 ", "read it as a bigint"],
    ["input!<number>()", "1e999", "too large for a number"],
    ["input!<bigint>()", "1.0", "expected a whole number"],
    ["input!<boolean>()", "1", "yes/no"],
    ["input!<Move>()", "Rock", 'expected one of "rock", "paper", got "Rock"'],
    ["input!<Pair>()", "rock", "that is 1 value"],
    ["input!<number[]>()", "1 x", 'value 2, "x", is not a number'],
    ["tryRead!<number>()", "\n\n 1x ", 'input line 3: expected a number, got "1x"'],
    ["input!<number>()", "\x1b[2J", String.raw`"\u{1b}[2J"`],
    ["input!<number>()", "x".repeat(500), `got "${"x".repeat(60)}"…`],
  ])("%s says why, case %#", (expression, input, message) => {
    expect(() => read(expression, input)).toThrow(message);
  });

  test("the error holds the details, and the next read goes on", () => {
    const attempt = "(() => { try { input!<number>(); } catch (error) { return error; } })()";
    const [, error, next] = read(`[input!(), ${attempt}, input!()]`, "a\nb\nc");
    expect(error).toBeInstanceOf(ParseError);
    expect(error).toMatchObject({ line: 2, text: "b", expected: "a number" });
    expect(next).toBe("c");
  });
});

test.each([
  ["[input!(), input!(), input!(), tryInput!()]", "a\n\nb", ["a", "", "b", undefined]],
  ["[read!(), read!<number>(), tryRead!()]", " a\n\n\t2 \n", ["a", 2, undefined]],
  ["[read!<number>(), input!()]", "1 \r\nnext\n", [1, "next"]],
  ["[read!<number>(), input!()]", "1\n\nnext\n", [1, ""]],
  ["[read!<number>(), input!()]", "1  rest of it\n", [1, "rest of it"]],
  ["[read!<number>(), tryInput!()]", "1\n", [1, undefined]],
  ["[stdin.lines().next().value, read!(), ...stdin.lines()]", "a\nb\nc\nd", ["a", "b", "c", "d"]],
])("%s on %j", (expression, input, expected) => {
  expect(read(expression, input)).toEqual(expected);
});

test.each(["input!()", "read!<number>()"])("%s throws at the end of the input", (expression) => {
  expect(() => read(expression, "")).toThrow(EndOfInputError);
});

test.each([
  "input!<Date>()",
  "input!<string | number>()",
  "input!<number[][]>()",
  "input!<[number, number?]>()",
  "read!<number[]>()",
  "function f<T>() { return input!<T>(); }",
  'import type { T } from "./t.js"; input!<T>()',
  "type A = B; type B = A; input!<A>()",
])("%s is a build error that lists what works", (source) => {
  expect(transform(source).diagnostics).toMatchObject([
    { code: "unsupported-type", help: expect.stringMatching(/string.*number.*bigint.*boolean/) },
  ]);
});
