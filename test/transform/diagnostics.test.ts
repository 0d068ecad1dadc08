import { describe, expect, test } from "vitest";
import { transform } from "../../src/transform/index.js";
import { renderDiagnostics } from "../../src/transform/render.js";
import { applyEdits } from "../../src/transform/text.js";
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
  'println!("\\t😀\\u{1F980} 日本 {user[0]}");',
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
});

describe("the options of ask!", () => {
  const findings = (type, options) => {
    const source = `import { ask } from "printbang"; enum Size { S, M }\nask!${type}("?", { ${options} });`;
    return transform(source).diagnostics.map(
      ({ code, severity, start, end }) => `${severity}[${code}] ${source.slice(start, end)}`,
    );
  };

  test.each([
    ["", "defualt: 1", "error", "defualt"],
    ["", "validate", "error", "validate"],
    ["<number>", "schema", "error", "schema"],
    ["", 'choices: [{ name: "One", value: 1 }]', "warning", "name"],
    ['<"a" | "b">', 'multiple: true, default: ["a", "c"]', "warning", '"c"'],
    ['<"a" | -1>', "default: 1", "warning", "1"],
    ["<Int<1, 5>>", "default: 9", "warning", "9"],
    ["<Int<1, 5>>", "default: (9)", "warning", "9"],
    ["<number>", 'default: "80"', "warning", '"80"'],
    ["", "default: 80", "warning", "80"],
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

test.each([
  ['ask!("?", { validate: (text) => undefined })', "write `check`, which returns `true`"],
  ['ask!("?", { initialValue: "a" })', "write `default`"],
  ['ask!({ message: "Name?" })', 'the prompt comes first, as in `ask!("Name: "'],
  ['ask!<number>("?", { default: "80" })', "without quotes"],
])("the help for %s says %j", (call, help) => {
  const { diagnostics } = transform(`import { ask } from "printbang"; await ${call};`);
  expect(diagnostics.map((each) => each.help)).toEqual([expect.stringContaining(help)]);
});

test("a default that does not fit is found through a constant", () => {
  const { diagnostics } = transform(
    'import { ask } from "printbang"; const port = 80; await ask!("?", { default: port });',
  );
  expect(diagnostics).toMatchObject([{ code: "invalid-option", severity: "warning" }]);
});

describe("the promise of a question", () => {
  const sourceOf = (code) => `import { ask, tryAsk } from "printbang";\n${code}`;

  test.each([
    ["if (!Q) exit();", "if (!await Q) exit();"],
    ["while (ready && Q) next();", "while (ready && await Q) next();"],
    ['const isYes = Q === "y";', 'const isYes = await Q === "y";'],
    ["const a = Q ? 1 : 2;", "const a = await Q ? 1 : 2;"],
    ["const a = Q ?? 1;", "const a = await Q ?? 1;"],
    ["total += Q;", "total += await Q;"],
    ["const a = Q ** 2;", "const a = (await Q) ** 2;"],
    ["const a = Q.trim();", "const a = (await Q).trim();"],
    ["const a = `${Q}`;", "const a = `${await Q}`;"],
    ["const a = Number(Q);", "const a = Number(await Q);"],
    ["switch (Q) {}", "switch (await Q) {}"],
    ["for (const a of Q) {}", "for (const a of await Q) {}"],
    ["const [a] = Q;", "const [a] = await Q;"],
    [
      "const ok = Q; if (ok) go(); if (!ok) stop();",
      "const ok = await Q; if (ok) go(); if (!ok) stop();",
    ],
    [
      "let ok = Q; ok.catch(stop); if (ok) go();",
      "let ok = Q; ok.catch(stop); if (await ok) go();",
    ],
  ])("is warned of in %s", (code, fixed) => {
    for (const call of ['ask!("?")', 'tryAsk!("?")']) {
      const source = sourceOf(code.replace("Q", call));
      const { diagnostics } = transform(source);
      expect(diagnostics).toMatchObject([{ code: "missing-await", severity: "warning" }]);
      expect(applyEdits(source, diagnostics[0].fix!.edits)).toBe(
        sourceOf(fixed.replace("Q", call)),
      );
    }
  });

  test("has no fix outside an async function", () => {
    const { diagnostics } = transform(sourceOf('function f() { if (ask!("?")) go(); }'));
    expect(diagnostics).toMatchObject([
      { fix: undefined, help: expect.stringContaining("`async`") },
    ]);
  });

  test.each([
    "if (await Q) go();",
    "const a = await (saved ?? Q);",
    "const f = () => Q;",
    "void Q.then(go).catch(stop);",
    "await Promise.race([Q, timeout]);",
    "pending ??= Q;",
    "const own = Q; if (latest === own) go();",
    "const own = ready ? Q : undefined; if (own) go();",
    "let own = Q; own = undefined; if (own) go();",
    "const own = Q; { const own = 1; if (own) go(); } if (await own) go(other.own + 1);",
  ])("is left alone in %s", (code) => {
    expect(transform(sourceOf(code.replace("Q", 'ask!("?")'))).diagnostics).toEqual([]);
  });
});
