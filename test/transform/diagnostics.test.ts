import { describe, expect, test } from "vitest";
import { transform } from "../../src/transform/index.js";
import { renderDiagnostics } from "../../src/transform/render.js";
import { applyEdits } from "../../src/transform/text.js";
import { folder } from "../support/folder.js";
import { printbang } from "../support/process.js";
import { evaluate } from "../support/program.js";

const IMPORT = 'import { println } from "printbang";\n';

test.each([
  'println!("{} and {}", 1);',
  'println!("{1}", 1);',
  'println!("{}", 1, 2);',
  'println!("total", 1);',
  'println!("%d items, %-5s", 1, "a");',
  'println!("{:.2f} {:z}", 1, 2);',
  'println!("a { b"); println!("a } b");',
  'println!("\\t😀\\u{1F980} 日本 {user.name}");',
  'println!("{:70000}", 1);',
  'const text = "a";\nprintln!(text);',
  'const name = "Ada";\nprintln!("Hello, {nmae} of {town}!");',
  'println!("{a}", { a: 1, b: 2, ...rest });',
  'println!("{}", ...[1]);',
  `${IMPORT}[1].forEach(println);`,
  `${IMPORT}println("a");`,
  'println!("a");\nprint("b");',
  'const input = input!("Name: ");',
  "input!<symbol>();\nread!<number[]>();",
  'write!("a");\nread!("a");\nprint!();',
  "println!(`first\n\t{oops:q}`);",
  'println!("a"',
])("renders %j", (source) => {
  const { code, diagnostics } = transform(source, { filename: "main.ts" });
  expect(renderDiagnostics(diagnostics, source)).toMatchSnapshot();
  expect(code === source).toBe(diagnostics.some(({ severity }) => severity === "error"));
});

test.each([
  ['\ufeff/* 😀 */ println!("\\n\\x41\\u{1F980}😀\\\r\n{:q}", 1)', "q"],
  ["println!(`a\r\n${1}\r\n{missing}`)", "missing"],
])("the range in %j is exact", (source, marked) => {
  const [{ start, end }] = transform(source).diagnostics;
  expect(source.slice(start, end)).toBe(marked);
});

test.each([
  ['println!("%d: %5.1f %s", 1, 2.25, "a")', "1:   2.2 a\n"],
  ['println!("a", 1, 2)', "a 1 2\n"],
  ['println!("{:.2f}", 1)', "1.00\n"],
  ['println!("{?}", "a")', '"a"\n'],
  ['println!("a }")', "a }\n"],
  ["println!(1 + 1)", "2\n"],
  [`${IMPORT}println("a")`, "a\n"],
])("the fix for %j gives a program that prints %j", (source, expected) => {
  const [{ fix }] = transform(source).diagnostics;
  expect(evaluate(applyEdits(source, fix!.edits)).stdout).toBe(expected);
});

describe("limits", () => {
  const codes = (source) => transform(source).diagnostics.map(({ code }) => code);
  const deep = `println!("{}", ${"[".repeat(1e5)}${"]".repeat(1e5)});`;
  const sized = (bytes) => 'println!("a");//'.padEnd(bytes, "x");

  test("a source may have 16 MiB, and no more", () => {
    expect([codes(sized(2 ** 24)), codes(sized(2 ** 24 + 1))]).toEqual([[], ["file-too-large"]]);
  });

  test("nesting too deep is refused, and the next file is not affected", () => {
    expect(codes(deep)).toEqual(["nesting-too-deep"]);
    expect(evaluate('println!("{}", [[1]])').stdout).toBe("[[1]]\n");
  });

  test("a long chain of operators is no nesting", () => {
    expect(codes(`println!("{}", ${"1 + ".repeat(50_000)}1);`)).toEqual([]);
  });

  test.each([
    ["macros", 'println!("{} {}", 1, 2);\n'.repeat(100_000)],
    ["statements", `println!();${"a;".repeat(1e6)}`],
    ["faults", `println!("${"} ".repeat(1e6)}");`],
  ])("more %s than the heap can hold are refused", async (_, source) => {
    const env = { NODE_OPTIONS: "--max-old-space-size=256" };
    const { status, stderr } = await printbang(["check", "-"], { env, input: source });
    expect([status, stderr]).toEqual([1, expect.stringContaining("more code than fits in a heap")]);
  });

  test.each([
    ["run", "deep.ts", "nests too deeply"],
    ["run", "large.ts", "limit of 16 MiB"],
    ["expand", "/dev/zero", "limit of 16 MiB"],
  ])("printbang %s %s is refused", async (command, file, message) => {
    const cwd = folder({ "deep.ts": deep, "large.ts": sized(2 ** 24 + 1) });
    const { status, stderr } = await printbang([command, file], { cwd });
    expect([status, stderr]).toEqual([1, expect.stringContaining(message)]);
  });
});

describe("the options of ask!", () => {
  const findings = (type, options) => {
    const source = `import { ask } from "printbang"; enum Size { S, M }\nask!${type}("?", { ${options} });`;
    return transform(source).diagnostics.map(
      ({ code, severity, start, end }) => `${severity}[${code}] ${source.slice(start, end)}`,
    );
  };

  test.each([
    ["", "choices, multiple: true, hidden: true", "error", "multiple: true"],
    ["", "choices, multiple: true, schema", "error", "multiple: true"],
    ["<boolean>", "initial, default: false", "error", "initial"],
    ["", '...rest, mask: "*", choices', "error", 'mask: "*"'],
    ["", 'choices: ["a", { value: 1 }], schema', "error", "schema"],
    ["", "multiple: true", "error", "multiple: true"],
    ['<"a" | 1>', "multiple: true", "error", "multiple: true"],
    ['<("a" | "b")[]>', "multiple: true", "error", "multiple: true"],
    ["", 'mask: "**"', "error", '"**"'],
    ["", 'mask: ""', "error", '""'],
    ["", "mask: true", "error", "true"],
    ["", "choices: [{ value, disabled: true }]", "error", "[{ value, disabled: true }]"],
    ["", "choices: [{ value: 1 }] as const, default: -1", "error", "-1"],
    ["", 'choices: ["a", { value: 1n, disabled: true }], default: 1n', "error", "1n"],
    ["", 'choices, multiple: true, default: "a"', "error", '"a"'],
    ['<"a" | "b">', 'multiple: true, default: ["a", "c"]', "error", '"c"'],
    ["", 'choices: ["a"], default: "A"', "warning", '"A"'],
    ["", 'choices: ["a"], default: "b", schema', "warning", '"b"'],
    ["<number>", 'choices: ["1", "2"], default: 3', "warning", "3"],
    ['<"a" | -1>', "default: 1", "warning", "1"],
  ])("%s{ %s } gets one %s", (type, options, severity, marked) => {
    expect(findings(type, options)).toEqual([`${severity}[invalid-option] ${marked}`]);
  });

  test.each([
    ["", "choices, multiple: true, hidden: flag, mask: undefined, default: saved"],
    ["", 'multiple: false, hidden: false, initial: "a"'],
    ["", 'mask: flag ? "*" : undefined, initial: flag ? undefined : "a"'],
    ["", 'mask: "👩‍👩‍👧", hidden: true'],
    ["", "...rest, multiple: true"],
    ["", 'choices: ["a"], default: "b", ...rest'],
    ["", 'choices: ["a", ...more], default: "b"'],
    ["", "choices: [{ value, disabled }], default: 1"],
    ["", 'choices: ["a"], default: "A", schema'],
    ["", 'choices: ["1"], default: 1, schema'],
    ["<Size>", "multiple: true, default: [Size.S]"],
    ["<Size>", 'choices: ["S"], default: 0'],
    ["<number>", 'choices: ["01", "2"], default: 1'],
    ["<number>", 'choices: ["1e3"], default: 1_000'],
    ["<boolean>", 'choices: ["yes"], default: true'],
    ["<number[]>", 'choices: ["1 2"], default: [1, 2]'],
    ['<"a" | "b">', 'choices: ["A"], default: "a"'],
    ['<"a" | 0x10 | true>', "default: 16"],
    ['<"a" | number>', "default: 2"],
  ])("%s{ %s } is accepted", (type, options) => {
    expect(findings(type, options)).toEqual([]);
  });
});
