import fc from "fast-check";
import { expect, test } from "vitest";
import { asString, pattern as patternOf, scanText } from "../../../src/runtime/core.js";
import { ParseError } from "../../../src/index.js";
import { transform } from "../../../src/transform/index.js";
import { program, valueOf } from "../../support/program.js";
import { atTerminal } from "../../support/terminal.js";

const PRELUDE = `import { scan, tryScan, format } from "printbang";
  type Row = Split<string[], "\\t">;
  interface Named { to: string } interface Move extends Named { n: Int; note?: string }`;
const call = (macro, type, pattern, text = "") =>
  `${macro}!<${type}>(${JSON.stringify(pattern)}${text})`;

test.each([
  [
    "[Int[], Int[]]",
    "{}\n{}",
    "1 2 3\n4 5",
    [
      [1, 2, 3],
      [4, 5],
    ],
  ],
  ["[string, string]", "{}\r\n{}", "a b \r\n c\r\n", ["a b", "c"]],
  ["[Int[], Int[]]", "{}\n{}", "\n4 5", [[], [4, 5]]],
  ["[string, string, string]", "{}\n{}\n{}", "a\n\nb", ["a", "", "b"]],
  ["[string, string]", "{}\n\n{}", "a\nb\n \nc", ["a\nb", "c"]],
  ["[string, Int]", "\n  name: {}\n  age: {}\n", "name:\nage: 3", ["", 3]],
  ["[Int, Int]", "{}\n{}", "1 2", undefined],
  ["[Int, Int]", "{}\n{}", "1\t2", undefined],
  ["[Int, Int]", "{}\n{}", "1\r2", undefined],
  ["Int", "{}\n", "1", 1],
  [
    "[Row, Row]",
    "{}\n{}",
    "a\t\r\n\tb\n",
    [
      ["a", ""],
      ["", "b"],
    ],
  ],
  ['Split<Int[], "\\t">', "{}", "\t1\t2\n", undefined],
])("a line break matches only one: %s, as %j, of %j", (type, pattern, text, expected) => {
  const scanned = call("tryScan", type, pattern, `, ${JSON.stringify(text)}`);
  expect(valueOf(scanned, PRELUDE)).toEqual(expected);
});

test.each([
  ["[Int, Int]", "{},{}", " -1 , +2 ", [-1, 2]],
  ["[Int, Int]", "{}, {}", "1,2", [1, 2]],
  ["[Int, Int]", "{}-{}", "-1--2", [-1, -2]],
  ["[number, number]", "{}..{}.", "1..2.5e1.", [1, 25]],
  ["[Int, string]", "{}{}", "12px", [12, "px"]],
  ["Move", "move {n} to {to}", "move   3\tto the top", { n: 3, to: "the top" }],
  ["[string, string]", "{} to {}", "tomato to a to b", ["tomato", "a to b"]],
  ["[string, string]", "{} - {}", "well-known - a", ["well-known", "a"]],
  ["[string, string]", "{}={}", "=", ["", ""]],
  ["string", "<{}>", "<a>b>", "a>b"],
  ["bigint", "{{{}}} .*$", "{1} .*$", 1n],
  ['["turn on" | "toggle", boolean]', "{} {}!", "Turn On yes!", ["turn on", true]],
  ['[Int | "old", "+" | "*", Int | "old"]', "{} {} {}", "old * -3", ["old", "*", -3]],
  [
    "{ id: Int; a: Int[]; b: Int[] }",
    "Card {id}: {a} | {b}",
    "Card  1: 4  5 | 6",
    { id: 1, a: [4, 5], b: [6] },
  ],
  ['Split<string[], "\\t">', "{}", "\tLondon\t3\t", ["", "London", "3", ""]],
  ['Split<string[], ", ">', "{}", "a, b, ", ["a", "b", ""]],
  ['[Int, Split<string[], "\\t">]', "{}: {}", "1: \ta\t", [1, ["", "a", ""]]],
  ['[Int, Split<string[], "\\t">]', "{}: {}", "1:\ta\tb", [1, ["a", "b"]]],
  ['[Split<string[], "\\t">, Int]', "{} | {}", "\ta\t | 1", [["", "a", ""], 1]],
  [
    'Split<Split<string[], "\\t">[], ";">',
    "[{}]",
    "[\ta;b\t]",
    [
      ["", "a"],
      ["b", ""],
    ],
  ],
  ['Split<string[], "">', "{}", "  #.", [" ", " ", "#", "."]],
  ['Split<string[], "">', "|{}|", "| # |", [" ", "#", " "]],
  ['Split<Int[], "">', "{}", " 12 ", [1, 2]],
  ['Split<[Int, Int], "\\t"> | string', "{}", " a ", "a"],
  ["[]", "  done ", "done", []],
  ["[Int, Int, bigint]", "{:x} {:o} {:b}", "-fF 17 101", [-255, 15, 5n]],
  ["bigint", "0x{:x}", "0xffffffffffffffff", 2n ** 64n - 1n],
  ["{ r: Int; g: Int; b: Int<0, 9> }", "#{r:2x}{g:2x}{b:2x}", "#ff8009", { r: 255, g: 128, b: 9 }],
  ["[Int, Int, Int]", "{:4}{:2}{:2}", "20240229", [2024, 2, 29]],
  ["[string, string]", "{:2}{}", "🐎éab", ["🐎é", "ab"]],
  ['Split<Int[], ":">', "{:x}", "0a:ff", [10, 255]],
  ["[string, Int]", "{:*} {}", "New York 12 ", ["New York", 12]],
  ["[string, string]", "{:*}.{}", "a.tar.gz", ["a.tar", "gz"]],
  ["[string, [Int, Int]]", "{:*} {}", "Area 51 2 3", ["Area 51", [2, 3]]],
  ["[Int[], string]", "{:*} {}", "1 2 a b", [[1, 2], "a b"]],
  ['[Split<Int[], ",">, string]', "{:*},{}", "1,2,a", [[1, 2], "a"]],
  ["[string, string, string]", "{}\t{}\t{}", "New York\tNY\t8", ["New York", "NY", "8"]],
  ["[string, string, string]", "{}\t{}\t{}", "\t\t", ["", "", ""]],
  ["[string, string, Int]", "{}: {}\t{}", "a: \t 8", ["a", "", 8]],
  ["[string, string, Int]", "{} {}\t{}", "a\tb\t8", ["a", "b", 8]],
  ["[Int, string]", "{} file{} changed", "1 file changed", [1, ""]],
  ["[string, string, Int]", "file{} and dir{} and {}", "file and dirs and 2", ["", "s", 2]],
  ["[string, Int]", "name: {} age: {}", "name:  age: 3", ["", 3]],
  ["[string, Int, string]", "{}, {}, {}", "a,1, b", ["a", 1, "b"]],
  ["[string, string, string]", "{} - {}, {}", "well-known - a,b", ["well-known", "a", "b"]],
  ["[1 | 2, Int]", "{}.{}", "1.5", [1, 5]],
  ["[number, Int]", "{}.{}", "1.5", [1, 5]],
])("%s, as %j, reads %j from a line and from a string", (type, pattern, text, expected) => {
  expect(valueOf(call("scan", type, pattern), PRELUDE, `${text}\n`)).toEqual(expected);
  expect(valueOf(call("scan", type, pattern, `, ${JSON.stringify(text)}`), PRELUDE)).toEqual(
    expected,
  );
});

test.each([
  ["[Int, Int]", "{},{}", "1;2", 2, '"," is missing'],
  ["[Int, Int]", "{},{}", "1,x", 3, '"x" is not a whole number'],
  ["[Int, Int]", "{},{}", "2.5,1", 1, '"2.5" is not a whole number'],
  ["[Int, Int]", "{},{}", "1,", 3, "a whole number is missing"],
  ["[Int, Int]", "{},{}", "1,2 3", 5, '"3" is left over'],
  ["[string, Int<1, 9>]", "{} {}", "🐎 10", 3, "a whole number from 1 to 9"],
  ["[number, number]", "{} {}", "1,5 2", 1, "write a decimal point"],
  ["Move", "move {n} to {to}", "move 3 into a", 8, '"to" is missing'],
  ["Move", "move {n} to {to}", "move3 to a", 5, "is missing"],
  ["Move", "move {n} to {to}", "move x to a", 6, '"x" is not a whole number (field {n})'],
  ["[string, Int]", "{} {}", "New York 12", 5, "(field 2)"],
  ["[string, Int]", "{:*} {}", "New York x", 10, '"x" is not a whole number (field 2)'],
  ["[Int, Int]", "{:*},{}", "a,1", 1, '"a" is not a whole number (field 1)'],
  ["[string, string, string]", "{} {} {}", "a  b", 5, "is missing"],
  ["[string, Int[]]", "{}: {}", "a: 1,2,3", 4, 'separated by ","'],
  ["Int<0, 9>", "#{:x}", "#a", 2, "a whole number from 0 to 9, written in hexadecimal"],
  ["Int", "#{:x}", "#0xff", 2, "it takes no 0x"],
  ["Int", "#{:x}", "#20000000000000", 2, "too large for a number to hold exactly"],
  ["Int", "#{:b}", "#102", 2, '"102" is not a whole number, written in binary'],
  ["Int", "{:2}", "123", 3, '"3" is left over'],
])("%s, as %j, refuses %j at column %i", (type, pattern, text, column, reason) => {
  const attempt = `(() => { try { ${call("scan", type, pattern)}; } catch (error) { return error; } })()`;
  const error = valueOf(attempt, PRELUDE, text);
  expect(error).toBeInstanceOf(ParseError);
  expect(error).toMatchObject({ line: 1, column, text });
  expect(error.message).toContain(
    `expected text like "${pattern}", got "${text}": at column ${column}, `,
  );
  expect(error.message).toContain(reason);
  expect(valueOf(call("tryScan", type, pattern, `, "${text}"`), PRELUDE)).toBeUndefined();
});

test("a space does not stand in for a tab, nor does an empty field for a number", () => {
  const scan = valueOf('(text) => scan!<[string, Int, Int]>("{}\\t{}\\t{}", text)', PRELUDE);
  expect(() => scan("a 1 2")).toThrow("at column 6, a tab is missing");
  expect(() => scan("a\t\t1\t2")).toThrow("at column 3, a whole number is missing (field 2)");
});

test("{:*} refuses a line on which it runs out of tries, and does not settle for less", () => {
  const scan = valueOf('(text) => tryScan!<[Int[], string]>("{:*} {}", text)?.[0]', PRELUDE);
  expect(scan(`1 2${" word".repeat(200)}`)).toEqual([1, 2]);
  expect(scan(`1 2${" word".repeat(300)}`)).toBeUndefined();
});

test("a pattern that an earlier release expanded keeps its meaning", () => {
  expect(scanText(patternOf("{}\t{}", [asString, " ", asString]), "a b\tc")).toEqual(["a", "b\tc"]);
});

test.each([
  ["string", "{:x}", "error", "make its type `Int` or `bigint`"],
  ["number", "{:2b}", "error", "write `Int` in place of `number`"],
  ["Int", "{:X}", "error", "write `:x`"],
  ["Int", "{:#x}", "error", "`0x{:x}`"],
  ["Int", "{:0}", "error", "leave it out"],
  ["Int", "{:*>5}", "error", "`*` stands alone"],
  ["[string, string, Int]", "{:*} {:*} {}", "error", "write `{}` for one of them"],
  ["[Int, string]", "{} {:*}", "error", "write `{}`"],
  ["[string, Int]", "{:*}{}", "error", "put a space"],
  ['[Split<Int[], ",">, Int]', "{},{}", "error", "write `{:*}`"],
  ['[Split<Int[], ",">, Int]', "{}{}", "error", "put a space"],
  ["{ n?: Int }", "n={n}", "warning", "take out the `?`"],
])("%s, as %j, is reported at build time", (type, pattern, severity, help) => {
  const { diagnostics } = transform(`${PRELUDE}; ${call("scan", type, pattern)};`);
  expect(diagnostics).toMatchObject([
    { code: "invalid-pattern", severity, help: expect.stringContaining(help) },
  ]);
});

test("a line break in a pattern suits a string", () => {
  expect(valueOf('scan!<[Int, Int]>("{}\\n{}", "1\\n2")', PRELUDE)).toEqual([1, 2]);
});

test("tryScan! of a line gives nothing only at the end of the input", () => {
  expect(valueOf('[tryScan!("{} {}"), tryScan!("{}")]', PRELUDE, "a b")).toEqual([
    ["a", "b"],
    undefined,
  ]);
  expect(() => valueOf('tryScan!<Int>("{}")', PRELUDE, "a")).toThrow(ParseError);
});

test("a mismatch at a terminal is asked again", async () => {
  const terminal = atTerminal(
    program(`${PRELUDE}; print!("At: "); println!("{:?}", scan!<[Int, Int]>("{},{}"));`),
  );
  await terminal.answer("At: ", "1 2\r");
  await terminal.answer("is missing\nAt: ", "1,2\r");
  expect((await terminal.done).screen).toMatch(/\[1, 2\]\n$/);
});

test("a call agrees with itself before and after its pattern is compiled", () => {
  const scan = valueOf(
    '(text) => tryScan!<[Int, string, Int<0, 11>]>("{}-{} to {}.", text)',
    PRELUDE,
  );
  const number = fc.constantFrom("1", "-1", "11", "12", "+1", "1.1", "", " 1", "1".repeat(17));
  const word = fc.string({ unit: fc.constantFrom("a", "1", "-", " ", " to "), maxLength: 3 });
  const property = fc.property(number, word, number, (first, middle, last) => {
    const text = `${first}-${middle} to ${last}.`;
    // A leading space leaves the text to the matcher.
    expect(scan(text)).toEqual(scan(` ${text}`));
  });
  fc.assert(property, { seed: 23818, numRuns: 6000 });
});

test("scan! reads back what format! wrote", () => {
  const round = valueOf(
    `(n, x, big, word, flag, text) => scan!<[Int, number, bigint, string, boolean, string]>(
       "{},{} [{}] {} is {}: {}", format!("{n:+05},{x:e} [{big:>30}] {word:^9} is {flag}: {text}"))`,
    PRELUDE,
  );
  const values = fc.tuple(
    fc.maxSafeInteger(),
    fc.double({ noNaN: true, noDefaultInfinity: true }),
    fc.bigInt(),
    fc.stringMatching(/^[!-~é🐎]+$/u),
    fc.boolean(),
    fc.string({ unit: "grapheme" }).map((text) => text.trim()),
  );
  fc.assert(
    fc.property(values, (all) => {
      expect(round(...all)).toEqual(all);
    }),
    { seed: 23818, numRuns: 2000 },
  );
});

test("a pattern that is one placeholder says only what is wrong with the value", () => {
  expect(() => valueOf('scan!<Int<1>>("{}", "x")', PRELUDE)).toThrow(
    /^expected a whole number from 1 up, got "x"$/,
  );
});
