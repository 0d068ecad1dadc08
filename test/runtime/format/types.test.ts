import { expect, test } from "vitest";
import { WRITTEN_TYPES } from "../../../src/transform/format-types.js";
import { valueOf } from "../../support/program.js";

const PRELUDE = 'import { joined } from "printbang"; const c = 4;';
const format = (args) => valueOf(`format!(${args})`, PRELUDE);

test("each type has its own text", () => {
  const texts = WRITTEN_TYPES.map((type) => [type, format(`"{:${type}}", 90`)]);
  expect(Object.fromEntries(texts)).toEqual({
    "?": "90",
    "x?": "5a",
    "X?": "5A",
    x: "5a",
    X: "5A",
    o: "132",
    b: "1011010",
    e: "9e1",
    E: "9E1",
    "%": "9000.000000%",
    c: "Z",
  });
});

test.each([
  ['"{:%>4} {:c<4} {:c$} {:.c$} {:c^c$}", 1, 2, 3, 0.5, 5', "%%%1 2ccc    3 0.5000 c5cc"],
  ['"{:.1}% {c}c", 0.5', "0.5% 4c"],
])("%s means what it does to rustc", (args, text) => {
  expect(format(args)).toBe(text);
});

test.each([
  ['"{:c$c} {:.c$%} {:.*%}", 65, 0.5, 1, 2n', "   A 50.0000% 200.0%"],
  ['"{:%} {:.0%}", 0n, -1n', "0.000000% -100%"],
  ['"{:4.0%}", joined([0.05, 1n], "|")', "  5%|100%"],
  ['"{:c}", joined(new Uint8Array([104, 105]), "")', "hi"],
])("format!(%s) is %j", (args, text) => {
  expect(format(args)).toBe(text);
});

test.each([
  ['"a"', "TypeError"],
  ["1.5", "TypeError"],
  ["NaN", "TypeError"],
  ["undefined", "TypeError"],
  ["-1", "RangeError"],
  ["55296", "RangeError"],
  ["57343", "RangeError"],
  ["1114112", "RangeError"],
])("{:c} of %s is a %s", (value, name) => {
  const message = `{:c} needs the code point of a character (0 to 0x10ffff, and no surrogate), got ${value}`;
  expect(() => format(`"{:c}", ${value}`)).toThrow(expect.objectContaining({ name, message }));
});

test("{:%} refuses the text of a number", () => {
  expect(() => format('"{:.1%}", "0.5"')).toThrow('{:.1%} needs a number or a bigint, got "0.5"');
});
