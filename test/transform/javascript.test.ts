import path from "node:path";
import { transformSync } from "esbuild";
import { expect, test } from "vitest";
import { transform } from "../../src/transform/index.js";
import { project } from "../support/folder.js";
import { run, success } from "../support/process.js";

const BODY = `
const next = (n) => n + 1;
const [a, b] = input!<[Int, Int<1, 9>]>("? ");
const shown = [println!("{1} {0}", next(a), next(b))];
const { n } = scan!<{ n: Int }>("n={n}", "n=4");
println!("{} {}", n, scan!<Int>("<{}>", "<5>") + read!<Int[]>(1)[0]);
if (shown.length === 0) dbg!<number>(a);
`;

async function runAs(filename: string, source: string, type?: string, options = {}) {
  const { code, diagnostics } = transform(source, { filename, ...options });
  expect(diagnostics).toEqual([]);
  const dir = project({ [filename]: code, "package.json": JSON.stringify({ type }) });
  return run([process.execPath, path.join(dir, filename)], { input: "1 2\n3" });
}

test.each([
  ["a.mjs", 'import { scan, Int } from "printbang";', undefined],
  ["a.cjs", 'const { scan } = require("printbang");', "module"],
  ["a.js", 'import { scan } from "printbang";', "module"],
  ["a.js", 'const { scan } = require("printbang");', "commonjs"],
])("%s with %s runs on Node as it is expanded", async (filename, head, type) => {
  expect(await runAs(filename, head + BODY, type)).toEqual(success("? 3 2\n4 8\n"));
});

test.each([
  ["commonjs", 'with ({}) println!("{} {}", 010, "\\101");', "8 A\n"],
  ["module", 'println!("{}", typeof require);', "undefined\n"],
])("the option module: %s chooses how the runtime loads", async (module, source, stdout) => {
  expect(await runAs("a.js", source, module, { module })).toEqual(success(stdout));
});

test("a top-level await makes a module, whatever the caller thought", async () => {
  const result = await runAs("a.js", 'println!("{}", await 1);', "module", { module: "commonjs" });
  expect(result).toEqual(success("1\n"));
});

test("a file that only formats loses its import of Int", async () => {
  const source = 'import { scan, Int } from "printbang";\nconsole.log(scan!<Int>("{}", "7"));';
  expect(await runAs("a.mjs", source)).toEqual(success("7\n"));
});

test.each(["a.js", "a.jsx"])("%s may hold JSX", async (filename) => {
  const source =
    'const h = (tag, _, text) => tag + text;\nprintln!("{}", <b>{format!("{}", 1)}</b>);';
  const expanded = transform(source, { filename }).code;
  const { code } = transformSync(expanded, { loader: "jsx", jsxFactory: "h" });
  expect(await runAs("a.mjs", code)).toEqual(success("b1\n"));
});

test.each([
  ["Flow", '// println!("a")\nfunction f(x: ?string, y: {| a: 1 |}) { return "print!(x)"; }'],
  ["a regular expression in Flow", "opaque type A = ?B; const r = /print!(x)/;"],
  ["sloppy mode", '<!-- old\nwith (a) { var let = 010; } /* print!("a") */'],
  ["minified text", "if(print!=a&&read/**/!==b)format\n!(c)"],
  ["deep nesting", `"print!(a)";${"[".repeat(100_000)}${"]".repeat(100_000)}`],
  ["17 MiB", `"print!(a)";${" ".repeat(17 << 20)}`],
])("JavaScript with no macro is left alone: %s", (_, source) => {
  const { code, map, diagnostics } = transform(source, { filename: "a.js" });
  expect([code === source, map, diagnostics]).toEqual([true, null, []]);
});

test.each([
  ['println!("a"); let = ;', "syntax-error", "error"],
  ['println!("a"); greet!("b");', "syntax-error", "error"],
  ['println!("{}");', "missing-argument", "error"],
  ['import { println } from "printbang"; println("a");', "missing-bang", "warning"],
])("%s gives %s", (source, code, severity) => {
  expect(transform(source, { filename: "a.js" }).diagnostics).toMatchObject([{ code, severity }]);
});

test("a misspelt macro is a syntax error, and the right name is suggested", () => {
  const { diagnostics } = transform('println!("a"); printn!("b");', { filename: "a.js" });
  expect(diagnostics).toMatchObject([
    { code: "foreign-macro", help: "did you mean `println!`?" },
    { code: "syntax-error", severity: "error" },
  ]);
});
