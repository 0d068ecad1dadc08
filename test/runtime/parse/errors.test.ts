// What a `ParseError` tells the person who has the input, and what it tells the program's author.
import { expect, test } from "vitest";
import { capture, ParseError } from "../../../src/index.js";
import { program, valueOf } from "../../support/program.js";
import { atTerminal } from "../../support/terminal.js";

const PRELUDE = `import { ask, parse, parseLines, scan, stdin, type Int, type Split } from "printbang";
  class Sizes { static parse(text: string) { parse!<Int[]>(text); return new Sizes(); } }
  class Echo { static parse(text: string): Echo { throw new Error(text); } }`;

async function errorOf(call, stdin) {
  const run = valueOf(`async () => ${call}`, PRELUDE);
  const { error } = await capture(run, { stdin, reject: false });
  expect(error).toBeInstanceOf(ParseError);
  return error;
}

test("the reason is the message, unless the constructor is given one", () => {
  const details = { line: 1, text: "", expected: "more" };
  const plain = new ParseError("too short", details);
  expect(plain.reason).toBe("too short");
  expect(plain).not.toHaveProperty("hint");
  const full = { ...details, reason: "too short", hint: "pad it" };
  expect(new ParseError("a.txt: too short", full)).toMatchObject(full);
});

test.each([
  ["input!<Int[]>()", "1,2,3", 'Split<…, ",">'],
  ['input!<Split<Int[], ",">>()', "1;2", 'Split<…, ";">'],
  ["input!<[Int, Int]>()", "80x24", 'Split<…, "x">'],
  ["input!<[string, Int]>()", "New York\t8", 'Split<…, "\\t">'],
  ["read!<Int[]>(2)", "1 2|3", 'Split<…, "|">'],
  ["input!<number>()", "9007199254740993", "bigint"],
  ['input!<Split<{ a: Int; b: (Int | "q")[] }, ",">>()', "1,2 9007199254740993", "bigint"],
  ['scan!<Int>("{}")', "9007199254740993", "bigint"],
  ['scan!<Int>("#{:x}", stdin)', "#0xff", "write its 0x in the pattern"],
  ['scan!<[string, Int[]]>("{}: {}")', "a: 1,2,3", 'Split<…, ",">'],
  ['scan!<[string, Int]>("{} {}")', "New York 12", "{:*} for field 1"],
  ["input!<Sizes>()", "1,2,3", 'Split<…, ",">'],
  ['ask!<Int[]>("")', "1,2,3", 'Split<…, ",">'],
  ['ask!("", { check: () => undefined as any })', "a", "must return true"],
  ["input!()", Buffer.from("caf\xe9\n", "latin1"), "setEncoding"],
])("%s on %j has its advice in the hint alone", async (call, stdin, advice) => {
  const { message, reason, hint } = await errorOf(call, stdin);
  expect(hint).toContain(advice);
  expect(message).not.toContain(advice);
  expect(message).toBe(`input line 1: ${reason}`);
});

test.each(["Int[]", "Sizes", "Echo"])("a hidden %s reaches no reason or hint", async (type) => {
  const error = await errorOf(`ask!<${type}>("", { hidden: true })`, "4711;4712");
  expect(error.hint).toBeUndefined();
  expect(error.reason).not.toMatch(/471|;/);
});

test("a person who is asked again sees no advice on code", async () => {
  const terminal = atTerminal(program('println!("got {:?}", input!<Int[]>("? "));'));
  await terminal.answer("? ", "1;2\r");
  await terminal.answer('separated by ";"', "3 4\r");
  const { screen } = await terminal.done;
  expect(screen).toContain("got [3, 4]");
  expect(screen).not.toMatch(/Split|input line/);
});

test.each([["input!<Echo>()"], ['ask!("", { check: (text) => text })']])(
  "%s cuts a reason that repeats a huge input",
  async (call) => {
    const { message } = await errorOf(call, "abc\x1b".repeat(1e6));
    expect(message.length).toBeLessThan(6000);
    expect(message).toMatch(/…$/);
  },
);

test.each([
  ['Split<[string, number], ";">', "tea;2,40", "write a decimal point"],
  ['Split<[string, number], ":">', "tea:2,40", "write a decimal point"],
  ["[string, number]", "tea 2,40", "write a decimal point"],
  ["[string, number]", "tea;2,40", "that is 1 value"],
  ['Split<[string, Int], ";">', "tea;2-4", "is not a whole number"],
  ["number", "1,5;2,5", "expected a number"],
])("%s on %j is advised no separator that cuts the number", async (type, text, reason) => {
  const error = await errorOf(`input!<${type}>()`, text);
  expect(error.reason).toContain(reason);
  expect(error.hint).toBeUndefined();
});

const ROWS = '[...parseLines!<Split<{ amount: Int; payee: string }, ",">>()]';

test.each([
  [ROWS, "amount,payee\n5,Ann", "looks like a header"],
  [ROWS, '"Betrag";"Empfänger";"Adresse 2"', "looks like a header"],
  [ROWS, '5,Ann\n5,"Smith, John"', '"Smith, John" has the separator inside its quotes'],
  [ROWS, '"5","Ann"', 'the quotes around "5"'],
  ['[...parseLines!<Split<[Int, string], ",">>()]', '5,"a, b"', 'the quotes around "a, b"'],
  ['[...parseLines!<[string, Int]>("{};{}")]', 'a;"5"', 'the quotes around "5"'],
])("%s on %j points to parseCsv!", async (call, text, reason) => {
  const error = await errorOf(call, text);
  expect(error.reason).toContain(reason);
  expect(error.hint).toContain("parseCsv!");
});

test.each(["5,Ann\nfive,Bob", "5x,Ann", '5x,"Ann"'])(
  "parseLines! blames no header or quotes in %j",
  async (text) => {
    const error = await errorOf(ROWS, text);
    expect(error.reason).toMatch(/is not a whole number$/);
    expect(error.hint).toBeUndefined();
  },
);
