import fc from "fast-check";
import { expect, test } from "vitest";
import { ParseError } from "../../../src/index.js";
import { program, valueOf } from "../../support/program.js";
import { atTerminal } from "../../support/terminal.js";

const PRELUDE = `import { scan, tryScan, format } from "printbang";
  interface Named { to: string } interface Move extends Named { n: Int; note?: string }`;
const call = (macro, type, pattern, text = "") =>
  `${macro}!<${type}>(${JSON.stringify(pattern)}${text})`;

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
  ["[]", "  done ", "done", []],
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

test("the quick way for plain text agrees with the general one", () => {
  const scan = valueOf(
    '(text) => tryScan!<[Int, string, Int<0, 11>]>("{}-{} to {}.", text)',
    PRELUDE,
  );
  const number = fc.constantFrom("1", "-1", "11", "12", "+1", "1.1", "", " 1", "1".repeat(17));
  const word = fc.string({ unit: fc.constantFrom("a", "1", "-", " ", " to "), maxLength: 3 });
  const property = fc.property(number, word, number, (first, middle, last) => {
    const text = `${first}-${middle} to ${last}.`;
    // A leading space rules the quick way out.
    expect(scan(text)).toEqual(scan(` ${text}`));
  });
  fc.assert(property, { seed: 23818, numRuns: 2000 });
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
    fc.property(values, (all) => void expect(round(...all)).toEqual(all)),
    { seed: 23818, numRuns: 2000 },
  );
});
