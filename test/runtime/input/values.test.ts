import { describe, expect, test } from "vitest";
import { EndOfInputError, ParseError } from "../../../src/index.js";
import { transform } from "../../../src/transform/index.js";
import { valueOf } from "../../support/program.js";

const PRELUDE = `import { stdin } from "printbang";
  type Move = "rock" | "paper"; type Pair = [Move, number];
  enum Suit { Hearts, Spades = 5, "No trump" } const enum Way { Up = "U", Down = "D" }
  enum Color { Red = "red" } enum Swapped { Ab = "cd", Cd = "ab" }`;
const read = (expression, input) => valueOf(expression, PRELUDE, input);

test.each([
  ["string", "  a b \n", "  a b "],
  ["string", "a\r\r\n", "a\r"],
  ["string", "a\r", "a"],
  ["string", "\ufffd\0\n", "\ufffd\0"],
  ["number", " -1.5e3 ", -1500],
  ["number", "+.5", 0.5],
  ["number", "007", 7],
  ["number", "9007199254740991", 2 ** 53 - 1],
  ["number", "602000000000000000000000", 6.02e23],
  ["number", "-18446744073709551616", -(2 ** 64)],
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
  ["Int", " +007 ", 7],
  ["Int", "-0", 0],
  ["Int<-1, 1_0>", "10", 10],
  ["Move", "ROCK", "rock"],
  ['"a" | "A"', "A", "A"],
  ['"Y" | boolean', "y", true],
  ['Int | "q"', "Q", "q"],
  ['string | Int | "5"', "5", "5"],
  ["string | Int", "5", 5],
  ["string | Int", "5.5", "5.5"],
  ["Int | bigint", "9007199254740993", 9007199254740993n],
  ['boolean | ""', "\n", ""],
  ["Suit", "hearts", 0],
  ["Suit", "5", 5],
  ["Suit", "no trump", 6],
  ["Way", "d", "D"],
  ["Color", "RED", "red"],
  ['Way.Up | "stop"', "up", "U"],
  ["[string, ...Int[]]", "a 1 2", ["a", 1, 2]],
  ["[string, ...Int[], boolean]", "a no", ["a", false]],
  ["[a: Int, b?: Move]", "1", [1]],
  ["[Int, Move?, ...rest: bigint[]]", "1 rock 2 3", [1, "rock", 2n, 3n]],
  ["[...Pair, Int]", "rock 1 2", ["rock", 1, 2]],
])("input!<%s> reads %j", (type, input, expected) => {
  expect(read(`input!<${type}>()`, input)).toEqual(expected);
});

describe("text that does not parse", () => {
  test.each(["", " ", "12abc", "1,5", "1 2", "0x10", "1_000", "NaN", "Infinity", "1e", "-", "１"])(
    "%j is not a number",
    (text) => expect(() => read("input!<number>()", `${text}\n`)).toThrow("expected a number"),
  );

  test.each([
    ["input!<number>()", "9007199254740993", "too large for a number to hold exactly"],
    ["read!<number>()", "9007199254740993 ", "too large for a number to hold exactly"],
    ["input!<number>()", "602000000000000000000001", "too large for a number to hold exactly"],
    ["input!<number>()", "1e999", "too large for a number"],
    ["input!<bigint>()", "1.0", "expected a whole number"],
    ["input!<boolean>()", "1", "yes/no"],
    ["input!<Move>()", "Rok", 'expected one of "rock", "paper", got "Rok"'],
    ["input!<Int<0>>()", "2.5", 'expected a whole number from 0 up, got "2.5"'],
    ["read!<Int<0>>()", "-1 ", 'expected a whole number from 0 up, got "-1"'],
    ["read!<Int<1, 10>>()", "11 ", "a whole number from 1 to 10"],
    ["read!<Int>()", "9007199254740992 ", "too large for a number to hold exactly"],
    ['input!<boolean | "">()', "x", "expected yes, no, or nothing, got"],
    ['input!<Int<1, 3> | "q">()', "x", 'expected "q", or a whole number from 1 to 3, got'],
    ['input!<"ab" | "Ab">()', "AB", 'one of "ab", "Ab"'],
    ["input!<Swapped>()", "AB", 'one of "cd", "ab"'],
    ["input!<Suit>()", "1", 'one of "Hearts", "Spades", "No trump"'],
    ["input!<[string, Int?]>()", "a 1 2", "1 to 2 values"],
    ["input!<number>()", "1\r2\n", "a CR alone ends a line only in input that has no LF"],
    ["input!<number[]>()", "1,5 2,5", "write a decimal point"],
    ["read!<Int>()", "1,000", "no thousands separator"],
    ["read!<Int[]>(3)", "1\n2 x", 'input line 2: item 3 of 3: expected a whole number, got "x"'],
    ["read!<[Int, Move][]>(2)", "1 rock 2 3", "item 2 of 2 in item 2 of 2: expected one of"],
    ["read!<Int[]>(read!<Int>())", "-1", "a whole number from 0 up, not -1"],
    ["read!<Int[]>(read!<number>())", "2.5", "not 2.5"],
    ["read!<Int[][]>(read!<Int>(), 0)", "1000000000000", "over a million empty lists"],
    ["tryRead!<Int[]>(1e15)", "1 2", "waiting for a whole number, as item 3 of 1000000000000000"],
    ["[input!(), stdin.text()]", Buffer.from("a\nb\n\xe9", "latin1"), "input line 3"],
    ["input!<Pair>()", "rock", "that is 1 value"],
    ["input!<number[]>()", "1 x", 'value 2, "x", is not a number'],
    ["tryInput!<number>()", "\n\n1\n", 'input line 1: expected a number, got ""'],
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
  [
    '[tryInput!<Split<[string, Int], ",">>(), tryInput!<Pair>()]',
    "a,1\n\n \n",
    [["a", 1], undefined],
  ],
  ["[tryInput!<Int[]>(), tryInput!<Int[]>()]", "\n", [[], undefined]],
  ["[read!(), read!<number>(), tryRead!()]", " a\n\n\t2 \n", ["a", 2, undefined]],
  ["[read!<number>(), input!()]", "1 \r\nnext\n", [1, "next"]],
  ["[read!<number>(), input!()]", "1\n\nnext\n", [1, ""]],
  ["[read!<number>(), input!()]", "1  rest of it\n", [1, "rest of it"]],
  ["[read!<number>(), tryInput!()]", "1\n", [1, undefined]],
  ["read!<[Int, string]>()", "1\n\na", [1, "a"]],
  ["read!<Int[]>(read!<Int>())", "2 3\n4 5", [3, 4]],
  [
    "read!<Int[][]>(2, 3n)",
    "1 2 3 4 5 6",
    [
      [1, 2, 3],
      [4, 5, 6],
    ],
  ],
  [
    "read!<[Move, Int[]][]>(2, 1)",
    "rock 1 paper 2",
    [
      ["rock", [1]],
      ["paper", [2]],
    ],
  ],
  ["[tryRead!<Int[]>(0), tryRead!<Pair>()]", " ", [[], undefined]],
  ["[input!(), stdin.text(), stdin.text()]", "\ufeff1\n2\r\né", ["1", "2\r\né", ""]],
  ["[read!(), stdin.text()]", "1 \n2", ["1", " \n2"]],
  ["stdin.text()", Buffer.from("\ufeffé\n", "utf16le"), "é\n"],
  ["stdin.bytes()", Buffer.of(0xff, 0xfe, 0), Uint8Array.of(0xff, 0xfe, 0)],
  ["[input!(), stdin.bytes()]", Buffer.of(97, 10, 0xff), ["a", Uint8Array.of(0xff)]],
  ["[input!(), stdin.bytes()]", Buffer.from("\ufeffa\nb", "utf16le"), ["a", Uint8Array.of(98, 0)]],
  ["[stdin.lines().next().value, read!(), ...stdin.lines()]", "a\nb\nc\nd", ["a", "b", "c", "d"]],
])("%s on %j", (expression, input, expected) => {
  expect(read(expression, input)).toEqual(expected);
});

test.each(["input!()", "read!<number>()"])("%s throws at the end of the input", (expression) => {
  expect(() => read(expression, "")).toThrow(EndOfInputError);
});

test.each(["input!<symbol>()", "input!<RegExp>()", "type A = B; type B = A; input!<A>()"])(
  "%s is a build error that lists what works",
  (source) => {
    expect(transform(source).diagnostics).toMatchObject([
      { code: "unsupported-type", help: expect.stringMatching(/string.*number.*bigint.*boolean/) },
    ]);
  },
);

test.each([
  ["input!<Int<5, 1>>()", "Int<5, 1>"],
  ["input!<Int<0.5>>()", "Int<0.5>"],
  ["read!<[number, number?]>()", "[number, number?]"],
  ["read!<Int[]>()", "read!<Int[]>()"],
  ["read!<Int[]>(1, 2)", "2"],
  ["read!<Int[]>(-1)", "-1"],
  ['read!<Int>("n: ")', '"n: "'],
  ['scan!<{ a: Int }>("{b}")', "{b}"],
  ['scan!<{ a: Int; b: Int }>("{a}")', '"{a}"'],
  ['scan!<{ a: Int }>("{a} {a}")', "{a}"],
  ['scan!<[Int]>("{} {:x}")', "{:x}"],
  ['scan!<[Int, Int]>("{}")', '"{}"'],
  ['scan!<[string, Int]>("{}{}")', "{}"],
  ['scan!("{a}")', "{a}"],
  ['scan!("}")', "}"],
  ["scan!(process.argv[2])", "process.argv[2]"],
  ['ask!("?", { defualt: "a" })', "defualt"],
  ['ask!<Int>("?", { schema })', "schema"],
  ['ask!("{who}?", { who: 1 })', "who"],
])("%s is a build error at %s", (call, marked) => {
  const source = `import { ask, scan } from "printbang"; ${call}`;
  const [{ severity, start, end }] = transform(source).diagnostics;
  expect([severity, source.slice(start, end)]).toEqual(["error", marked]);
});

test("a new macro's name means nothing without its import", () => {
  const source = 'scan!("{"); ask!(1);';
  expect(transform(source)).toMatchObject({
    code: expect.stringMatching(/: scan\)!\("\{"\); .*: ask\)!\(1\);$/),
    diagnostics: Array(2).fill({ code: "missing-import", severity: "warning" }),
  });
});

test.each([
  ['import { type Int as Whole } from "printbang"', "Whole<1>"],
  ['import type * as pb from "printbang"', "pb.Int<1>"],
  ["", 'import("printbang").Int<1>'],
  ["type Int = 2", "Int"],
])("after %j, %s refuses 0", (prelude, type) => {
  expect(valueOf(`input!<${type}>()`, prelude, "2")).toBe(2);
  expect(() => valueOf(`input!<${type}>()`, prelude, "0")).toThrow(ParseError);
});

test.each([
  "namespace N { export type T = number; } namespace N { got = input!<T>(); }",
  "namespace N { got = input!<T>(); } namespace N { export type T = number; }",
  "namespace A.B { export type T = number; } namespace A { export namespace B { got = input!<T>(); } }",
  "namespace N { export type U = number; } namespace N { type U = string; } namespace N { got = input!<U>(); }",
  "switch (1 as number) { case 0: type T = number; case 1: got = input!<T>(); }",
  "switch (1 as number) { case 1: got = input!<T>(); break; default: type T = number; }",
  "switch (1 as number) { case 0: enum T { Seven = 7 } case 1: got = input!<T>(); }",
  "{ const T = 1; type T = number; got = input!<T>(); }",
])("a type's name follows TypeScript's scopes in %s", (code) => {
  expect(
    valueOf("got", `type T = string; let got; ${code}`, code.includes("enum") ? "Seven\n" : "7\n"),
  ).toBe(7);
});
