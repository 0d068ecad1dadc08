import { expect, test } from "vitest";
import { transform } from "../../src/transform/index.js";
import { applyEdits } from "../../src/transform/text.js";
import { evaluate } from "../support/program.js";

const ROW = 'const row = { name: "tea", total: 1234.5, tags: ["a", "b"] }, w = 4;';

test.each([
  ['println!("{row.name:<w$}|{row.total:>10,.2}|{row.tags.length}")', "tea |  1,234.50|2\n"],
  ['for (const out of [row]) println!("{out.name} {out.total} {Math.PI:.1}")', "tea 1234.5 3.1\n"],
  ['println!("{a.name} {} {a.tags.length} {w}", 1, { a: row })', "tea 1 2 4\n"],
  ['print!("{}", format!("{a.name} {row.name}", { a: { name: 1 } }))', "1 tea"],
  ['void println!("{a.name} {row.name}", { a: { name: 1 } })', "1 tea\n"],
  ['new (class { #n = 1; m = 2; f() { void print!("{this.#n}{this.m}"); } })().f()', "12"],
])("%s", (code, text) => {
  expect(evaluate(ROW + code).stdout).toBe(text);
});

test.each(["CALL;", "void CALL;", "for (const _ of [1]) CALL;"])(
  "in %s, a path is read once, in order, before the lock",
  (form) => {
    const source = (format) => `
    const o = { get a() { print!("a"); return 1; }, get b() { print!("b"); return 2; }, get c() { throw 0; } };
    try { ${form.replace("CALL", `print!("${format}", (print!("0"), 0))`)} } catch { print!("!"); }`;
    expect(evaluate(source("<{o.b}{}{o.a}{o.b}>")).stdout).toBe("0ba<2012>");
    expect(evaluate(source("<{o.a}{}{o.c}>")).stdout).toBe("0a!");
  },
);

test.each([
  ['println!("{} {row.tags[0]:>2} {}", 1, 2)', "1  a 2\n"],
  ['println!("{row.name.slice(0, 2)}")', "te\n"],
  ['println!("{row?.total:.*}", 1)', "1234.5\n"],
  ['println!("{:,x}", 65536)', "1_0000\n"],
])("the fix for %s prints %j", (code, text) => {
  const [{ severity, fix }] = transform(ROW + code).diagnostics;
  expect([severity, evaluate(applyEdits(ROW + code, fix!.edits)).stdout]).toEqual(["error", text]);
});

test.each([
  ['printn!("x");', "foreign-macro", 'println!("x");'],
  ['println("hi");', "missing-bang", 'println!("hi");'],
  ['console.log!("Hi {}", 1);', "foreign-macro", 'println!("Hi {}", 1);'],
  ["await ask!('a')\n", "missing-import", "import { ask } from 'printbang'\n\nawait ask!('a')\n"],
  ['println!("{x}"); const x = 1;', "name-not-in-scope", undefined],
  ['const { x } = { x: format!("{x.y}") };', "name-not-in-scope", undefined],
])("%s gets a warning", (source, code, fixed) => {
  const { diagnostics } = transform(source);
  expect(diagnostics).toMatchObject([{ code, severity: "warning" }]);
  expect(diagnostics[0].fix && applyEdits(source, diagnostics[0].fix.edits)).toBe(fixed);
});

test.each([
  'const f = () => println!("{x}"); const x = 1;',
  'println!("{x} {f:?}"); var x; function f() {}',
  'for (const x of [1]) println!("{x}");',
  'import { println } from "./own.js"; println("hi");',
  'class A { write(text) { this.write("a"); } }',
])("%s gets none", (source) => {
  expect(transform(source).diagnostics).toEqual([]);
});
