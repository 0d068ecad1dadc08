import { expect, test } from "vitest";
import { Converter } from "../../src/convert/convert.js";
import { analyze } from "../../src/transform/analyze/analyze.js";
import { transform } from "../../src/transform/index.js";

const PRELUDE = `declare const loose: any, flag: boolean, name: string;
const text = "a", wide: unknown = "a", lie: string = loose, first = second, second = first;`;

/** Returns the kinds that syntax proves and claims for an expression. */
function kindsOf(expression: string) {
  const source = analyze(`${PRELUDE} println!("{}", ${expression});`, {}).source!;
  const value = source.calls[0]!.expressions[0]!;
  const { values } = source.scope;
  return [values.proven(value, value)?.kind, values.claimed(value, value)?.kind];
}

test.each([
  ["text", "string"],
  ["text.trim() + loose", "string"],
  ["flag ? text : String(loose)", "string"],
  ['tryInput!() ?? ""', "string"],
  ["text as any as number", "string"],
  ["read!<number>()", "number"],
  ["-1n", "bigint"],
])("syntax proves that %s is a %s", (expression, kind) => {
  expect(kindsOf(expression)).toEqual([kind, kind]);
});

test.each([
  ["name", "string"],
  ["lie", "string"],
  ["name.trim()", "string"],
  ["loose.toFixed(2)", "string"],
  ["loose.length", "number"],
])("%s is only claimed to be a %s", (expression, kind) => {
  expect(kindsOf(expression)).toEqual([undefined, kind]);
});

test.each(["loose as string", "loose ?? text", "flag ? text : loose", "tryInput!() + 1", "first"])(
  "syntax says nothing of %s",
  (expression) => {
    expect(kindsOf(expression)).toEqual([undefined, undefined]);
  },
);

test("a wide annotation hides a constant's value from a claim, and not from a proof", () => {
  expect(kindsOf("wide")).toEqual(["string", undefined]);
});

test("an expansion leaves out `display` only for a proven string", () => {
  expect(transform(`${PRELUDE} println!("{text}");`).code).not.toContain("display");
  expect(transform(`${PRELUDE} println!("{lie}");`).code).toContain("display(lie)");
});

test.each([
  ["5", true],
  ["-0", false],
  ["1e21", false],
  ["loose as number", false],
])("an exact conversion takes a constant of %s in a template: %s", (value, isSplit) => {
  const code = `${PRELUDE} const n = ${value}; console.log(\`is \${n}\`);`;
  const converter = new Converter(analyze(code, {}).source!, {
    exact: true,
    hasBlindLinter: () => false,
  });
  expect(converter.convert(converter.calls[0]!)).toMatchObject({ gainsFormat: isSplit });
});
