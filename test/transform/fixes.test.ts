import { expect, test } from "vitest";
import { transform } from "../../src/transform/index.js";
import { applyEdits } from "../../src/transform/text.js";
import { evaluate } from "../support/program.js";

const fixesOf = (source) => transform(source).diagnostics.flatMap(({ fix }) => fix ?? []);

function runFixed(source) {
  const [fix] = fixesOf(source);
  const { stdout } = evaluate(applyEdits(source, fix.edits), "Ada\n");
  return { stdout, isGuess: fix.isGuess ?? false };
}

const imports = (names) => `import ${names} from "printbang";`;

test.each([
  ['print!("%d%% of %-3s|%05d %x", 5, "a", 42, 255)', "5% of a  |00042 ff"],
  ['const n = [1].length; print!("%3d %.2s %+.1f", n, "abc", 2)', "  1 ab +2.0"],
  ['print!("a " + `b`, 1)', "a b 1"],
  ['print!("a ", 1)', "a  1"],
  ['print!("{:f}", 1.5)', "1.500000"],
  ['print!("{:5d}", 1)', "    1"],
  ['print!("{.1}", 1)', "1.0"],
  ['print!("if {")', "if {"],
  ['const n = 1; print!("n: " + n)', "n: 1"],
  ['print!(format!("{}", 1))', "1"],
  ['let who = "Al"; print!("{who}", who = "Bob"); print!(" {who}")', "Bob Al"],
  ['print!("{} {a:w$}|", 0, a="x", w /* wide */ = 3)', "0 x  |"],
  ['print!("a \\\n    b {}", 1)', "a b 1"],
  ["print!(`${1} \\\r\n\r\n  b`)", "1 b"],
  ['const who = prompt!("? "); print!("{who}")', "? Ada"],
  [`${imports("{ print, prompt }")} print!("{}", prompt!("? "))`, "? Ada"],
  [`${imports("{ prompt as p }")} const a = p!("? "); p!("{a}")`, "? Ada"],
  [`${imports("* as io")} const input = io.prompt!("? "); io.print!("{input}")`, "? Ada"],
  ['println?.("a")', "a\n"],
])("the fix for %j is safe, and prints %j", (source, stdout) => {
  expect(runFixed(source)).toEqual({ stdout, isGuess: false });
});

test.each([
  ['const name = 1; print!("{nmae}")', "1"],
  ['let n = 2; print!("%d", n)', "2"],
  ['print!("%f", 1.5)', "1.500000"],
  ['const t = 1.5; print!("{t.2}")', "1.50"],
  ['print!("{}}", 1)', "1}"],
  ["let a = 1; print!(a, 2)", "1 2"],
  ['const x = 1; print!("${x}")', "1"],
  ['print!("a"); print("b")', "ab"],
  ['const who = eprompt!("? "); print!("{who}")', "? Ada"],
])("the fix for %j is a guess, and prints %j", (source, stdout) => {
  expect(runFixed(source)).toEqual({ stdout, isGuess: true });
});

test("the fix for an option of ask! is a guess that builds", () => {
  const source = `${imports("{ ask }")} ask!("? ", { defualt: "a" })`;
  const [{ edits, isGuess }] = fixesOf(source);
  expect([isGuess, applyEdits(source, edits)]).toEqual([true, source.replace("ua", "au")]);
});

test.each([
  'print!("%d", 1.5)',
  'print!("%o", 8)',
  'print!("%e", 1)',
  'print!("%j", [1])',
  'print!("%x", -1)',
  'print!("%.3d", 1)',
  'print!("%*d", 3, 1)',
  'print!("%d {}", 1, 2)',
  'print!("50%%", 1)',
  "print!('%' + \"s\", 1)",
  'print!("{:g}", 1)',
  'print!("{:.2d}", 1)',
  'const name = 1; print!("{name")',
  'print!("name}")',
  'print!("{:>8", 1)',
  'const f = "{} items"; print!(f, 1)',
  'const f = "%d items"; print!(f, 1)',
  'let a; print!(a ? "{} x" : "{} y", 1)',
  'let a; print!("{} " + a, 1)',
  'let f = "{x}"; print!(f)',
  'const all = { hi: "Hi, {}" }; print!(all.hi, 1)',
  'print!("a", "b", sep="")',
  'print!("{a}", a = 1, a = 2)',
  'input!("Name: ", "app")',
  'const input = prompt!("? ")',
  `${imports("{ scan }")} scan!("{:f}")`,
])("%s has help, and no fix", (source) => {
  expect(transform(source).diagnostics[0].help).toBeTruthy();
  expect(fixesOf(source)).toEqual([]);
});
