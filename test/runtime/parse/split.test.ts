import { spawnSync } from "node:child_process";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { capture } from "../../../src/index.js";
import { arrayOf, asInt, asString, rest, splitOf, tryScanText } from "../../../src/runtime/core.js";
import { transform } from "../../../src/transform/index.js";
import { evaluate, program, valueOf } from "../../support/program.js";

const PRELUDE = `import { scan } from "printbang";
  type Comma = ","; type Range = Split<[Int, Int], "-">;`;
const read = (expression, input?) => valueOf(expression, PRELUDE, input);

function errorOf(expression, input) {
  try {
    read(expression, input);
  } catch (error) {
    return error;
  }
}

// prettier-ignore
test.each([
  ['Split<Int[], ",">', "3, 4,5", [3, 4, 5]],
  ["Split<Int[], Comma>", " -0 ,\t+4,-5 ", [0, 4, -5]],
  ['Split<Int[], ",">', "  ", []],
  ['Split<string[], ",">', "", []],
  ['Split<string[], ",">', "a b,, c ,", ["a b", "", "c", ""]],
  ['Split<[Int, Int], "x">', "80x24", [80, 24]],
  ['Split<Range[], ",">', "2-4, 6-8", [[2, 4], [6, 8]]],
  ['Split<[string, string, Int], "\\t">', "New York\t\t8", ["New York", "", 8]],
  ['Split<string[], "\\t">', "\t", ["", ""]],
  ['Split<Split<string[], "\\t">[], ";">', "\ta;b\t", [["", "a"], ["b", ""]]],
  ['Split<string[], " ">', " a  b ", ["a", "b"]],
  ['Split<string[], "  ">', "New York   8", ["New York", "8"]],
  ['Split<string[], ", ">', "1,000, 2", ["1,000", "2"]],
  ['Split<Split<Int[], ",">[], " -> ">', "1,2 -> 3,4", [[1, 2], [3, 4]]],
  ['Split<string[], "">', " a😀 ", [" ", "a", "😀", " "]],
  ['Split<[Int, string][], ",">', "3 blue, 4 red", [[3, "blue"], [4, "red"]]],
  ['Split<Int[][], "|">', "1 2 | 3 |", [[1, 2], [3], []]],
  ['Split<[string, Int?], ":">', "host", ["host"]],
  ['Split<[string, ...Int[], boolean], ";">', "a;1;2;no", ["a", 1, 2, false]],
  ["[string, ...Range[]]", "a 1-2 3-4", ["a", [1, 2], [3, 4]]],
  ['Split<(Int | Range)[], ","> | "all"', "1,3-5", [1, [3, 5]]],
  ['Split<string[], ","> | "all"', "all", "all"],
])("input!<%s> reads %j", (type, input, expected) => {
  expect(read(`input!<${type}>()`, `${input}\n`)).toEqual(expected);
});

// prettier-ignore
test.each([
  ['read!<Split<Int[], "">[]>(2)', "30\n25", [[3, 0], [2, 5]]],
  ["read!<[Range, Int]>()", "1-2\n3", [[1, 2], 3]],
  ['scan!<[Int, Split<string[], ";">]>("Game {}: {}")', "Game 1: a b; c", [1, ["a b", "c"]]],
  ['scan!<{ r: Range }>("<{r}>")', "<1-2>", { r: [1, 2] }],
])("%s reads %j", (expression, input, expected) => {
  expect(read(expression, input)).toEqual(expected);
});

test("a file's own Split wins, and ours may be renamed", () => {
  expect(valueOf("input!<Split>()", 'type Split = "a" | "b"', "B")).toBe("b");
  const renamed = 'import type { Split as S } from "printbang"';
  expect(valueOf('input!<S<Int[], ",">>()', renamed, "1,2")).toEqual([1, 2]);
});

test.each([
  ['Split<Range[], ",">', "[[1, 2], [3, 4]]", "[1-2,3-4]"],
  ['Split<[string, boolean][], ";">', '[["a", true]]', "[a yes]"],
  ['Range | Split<Int[], ",">', "[1, 2, 3]", "[1,2,3]"],
])("ask!<%s> shows the default %s as it would be typed", async (type, value, shown) => {
  const source = `import { ask } from "printbang"; ${PRELUDE}
    export const run = () => ask!<${type}>("?", { default: ${value} });`;
  const result = await capture(evaluate(source).value.run, { stdin: "\n" });
  expect(result.stderr).toContain(shown);
  expect(result.value).toEqual(JSON.parse(value));
});

test("a list agrees with String's split", () => {
  const texts = fc.string({ unit: fc.constantFrom(..."0112-,, \t+"), maxLength: 9 });
  const separators = fc.constantFrom(",", ", ", "-", " -", "\t", "1", ",,");
  const integers = (items) =>
    items.every((item) => /^[+-]?\d+$/.test(item)) ? items.map((item) => +item + 0) : undefined;
  const property = fc.property(texts, separators, (text, separator) => {
    const isBlank = text.trim() === "" && !text.includes(separator);
    const items = isBlank ? [] : text.split(separator).map((item) => item.trim());
    expect(tryScanText(splitOf(separator, rest(asString)), text)).toEqual(items);
    expect(tryScanText(splitOf(separator, rest(asInt)), text)).toEqual(integers(items));
    expect(tryScanText(arrayOf(asInt), text)).toEqual(integers(text.match(/\S+/g) ?? []));
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});

test("a long list of integers has exactly its items", () => {
  const values = Array.from({ length: 5000 }, (_, index) => index * 37);
  expect(read('input!<Split<Int[], ",">>()', values.join(","))).toStrictEqual(values);
  expect(read("input!<Int[]>()", `${values.join(" ")} `)).toStrictEqual(values);
});

test("a huge line for a tuple is refused in a heap that could not hold its items", () => {
  const source = `try { input!<Split<[Int, Int], ",">>(); } catch (error) { println!("{}", error.column); }
    try { input!<[Int, Int]>(); } catch (error) { println!("{}", error.column); }`;
  const main = program(source).at(-1);
  const input = `${"12,".repeat(1e7)}\n${"12 ".repeat(1e7)}\n`;
  const { stdout } = spawnSync(process.execPath, ["--max-old-space-size=100", main], { input });
  expect(String(stdout)).toBe("7\n7\n");
});

describe("bad input", () => {
  test.each([
    ['Split<Int[], ",">', "1, x", 4, 'at column 4, value 2, "x", is not a whole number'],
    ['Split<Int[], ",">', "1,,2", 3, 'value 2, "", is not a whole number'],
    ['Split<Range[], ",">', "2-4,6-x", 7, 'at column 7, value 2, "6-x": value 2, "x", is not a'],
    ['Split<[string, Int], ",">', "😀,y", 3, 'expected 2 values separated by ","'],
    [
      'Split<{ name: string; age: Int }, ",">',
      "a,y",
      3,
      '"," (name, age), got "a,y": at column 3, field age, "y", is not a whole number',
    ],
    ["Range", "1-2-3", 5, "that is 3 values"],
    ['Range | "q"', "1-z", 3, 'value 2, "z"'],
    ['Split<Int[], "">', "1 2", 2, 'value 2, " ": these values'],
    ['Split<Int[], ",">', "1;2", 1, 'these values are separated by ";"'],
    ["Int[]", "1,2,3", 1, 'these values are separated by ","'],
    ["Int[]", "10, 20", 1, 'these values are separated by ","'],
    ["Int[]", "1,".repeat(2000) + "1", 1, 'these values are separated by ","'],
    ["Int[]", "1 ".repeat(2000) + "x", 4001, 'value 2001, "x"'],
    ["number[]", "1.5|2", 1, 'these values are separated by "|"'],
    ["number[]", "1,5", 1, "write a decimal point"],
    ["[Int, Int]", "80x24", 6, 'these values are separated by "x"'],
    ["[string, Int]", "New York\t8", 10, 'these values are separated by "\\t"'],
    ["Int[]", "1\u30002", 1, "a full-width space (U+3000)"],
    ["[Int, Int]", "1\u20092", 4, "a Unicode space (U+2009)"],
  ])("input!<%s>, case %#", (type, input, column, message) => {
    const error = errorOf(`input!<${type}>()`, input);
    expect(error.message).toContain(message);
    expect(error.column).toBe(column);
  });

  test("in a pattern, the column is the item's within the line", () => {
    const error = errorOf('scan!<[Int, Split<Int[], ";">]>("Game {}: {}")', "Game 1: 2; x");
    expect(error.column).toBe(12);
    expect(error.message.match(/column \d+/g)).toEqual(["column 12"]);
    expect(error.message).toContain('value 2, "x"');
  });

  test("a token that is a list suggests Split", () => {
    expect(errorOf("read!<Int[]>(3)", "1,2,3").hint).toContain('Split<…, ",">');
  });
});

test.each([
  ['input!<Split<Int, ",">>()', 'Split<Int[], ",">'],
  ["input!<Split<Int[]>>()", "write both"],
  ["input!<Split<Int[], string>>()", "write it out"],
  ['input!<Split<Int[], "," | ";">>()', "write it out"],
  ['input!<Split<Int[], "\\n">>()', "parseLines!"],
  ['input!<Split<Split<Int[], ",">[], ",">>()', "a separator of its own"],
  ['input!<Split<Split<Int[], ", ">[][], ",">>()', "a separator of its own"],
  ['input!<Split<Int[][], " ">>()', "a separator of its own"],
  ['input!<Split<Int[][], "">>()', "on the inner list"],
  ['input!<Split<Int[], ", ">[]>()', "without white space"],
  ['read!<Split<Int[], "\\t">>()', "without white space"],
  ['read!<Split<[Int, Int][], ",">>()', "give one of the lists a separator"],
  ['read!<Split<Int[], ",">>(3)', "takes no count"],
  ['input!<[Int, ...Split<Int[], ",">]>()', "remove the `...`"],
  ["input!<Int[][]>()", "read!<Int[][]>(rows, columns)"],
  ['read!<[Int, Int] | "q">()', "give one of the lists a separator"],
  ['read!<Int[] | "q">()', 'Split<Int[], ",">'],
  ["input!<Record<string, Int>>()", "Object.fromEntries"],
  ["input!<Set<Int>>()", "new Set"],
  ["input!<{ x: Int }[]>()", "give one of the lists a separator"],
  ["input!<Int | undefined>()", "tryInput!"],
])("%s is a build error that says what to write", (source, help) => {
  expect(transform(source).diagnostics).toMatchObject([
    { severity: "error", help: expect.stringContaining(help) },
  ]);
});

describe("an enum that does not exist when the read runs", () => {
  test.each([
    ["export const v = input!<E>(); enum E { A = -3, B }", -2],
    ['declare enum E { A = "a", B = "bee" } export const v = input!<E>();', "bee"],
    ["declare const enum E { A, B } export const v = input!<E>();", 1],
    ["export const v = f(); enum E { A, B } function f() { return input!<E>(); }", 1],
  ])("%s works", (source, expected) => {
    expect(evaluate(source, "B").value.v).toBe(expected);
  });

  test.each([
    ["input!<E>(); enum E { A = Math.random() }", "move the enum above this call"],
    ["declare enum E { A } input!<E>();", "remove `declare`, or give each member a literal value"],
  ])("%s is a warning", (source, help) => {
    expect(transform(source).diagnostics).toMatchObject([{ severity: "warning", help }]);
  });
});
