import { expect, test } from "vitest";
import { transform } from "../../src/transform/index.js";
import { applyEdits } from "../../src/transform/text.js";
import { evaluate } from "../support/program.js";

const IMPORTS = 'import { openReader, stdin, StringReader, type Reader } from "printbang";';

function onlyError(source) {
  const { diagnostics } = transform(source);
  expect(diagnostics).toMatchObject([{ severity: "error" }]);
  return diagnostics[0];
}

test.each([
  ["", "input!(file)", "file.readLine()", '"1"'],
  [
    "parseLines",
    '[...parseLines!<1>(file, "{}", { onError() {} })]',
    'parseLines!<1>("{}", file, { onError() {} })',
    "[1]",
  ],
  ["", "input!<number>(file)", 'scan!<number>("{}", file)', "1"],
  ["", "tryInput!<number>(file)", 'tryScan!<number>("{}", file)', "1"],
  ["scan as match", "input!<string>(file)", 'match!<string>("{}", file)', '"1"'],
  ["scan", 'scan!<number>(file, "{}")', 'scan!<number>("{}", file)', "1"],
  ["tryScan", 'tryScan!(file, "{}")', 'tryScan!("{}", file)', '["1"]'],
  ["scan", 'scan!<number>("#3", "#{}")', 'scan!<number>("#{}", "#3")', "3"],
  [
    "parseLines",
    '[...parseLines!<number>(file, "{}")]',
    'parseLines!<number>("{}", file)',
    "[1, 2]",
  ],
])("with the import {%s}, %s is fixed to %s", (name, wrong, right, printed) => {
  const source = `import { StringReader, ${name} } from "printbang";
    using file = new StringReader("1\\n2\\n");
    print!("{:?}", ${wrong});`;
  const { help, fix } = onlyError(source);
  expect(help).toContain(`\`${right}\``);
  expect(evaluate(applyEdits(source, fix.edits)).stdout).toBe(printed);
});

test.each([
  ['using file = openReader("a"); input!(file)', 'using file = openReader("a"); file.readLine()'],
  ["(file: Reader) => tryInput!(file)", "(file: Reader) => file.readLine()"],
  ['input!(new StringReader("a"))', 'new StringReader("a").readLine()'],
  ["(p) => input!(p ? openReader(p) : stdin)", "(p) => (p ? openReader(p) : stdin).readLine()"],
])("%s is fixed to %s", (wrong, right) => {
  const source = IMPORTS + wrong;
  expect(applyEdits(source, onlyError(source).fix.edits)).toBe(IMPORTS + right);
});

test.each([
  'const text = "Name: "; input!(text)',
  "(text: string) => input!(text)",
  "(stdin) => input!(stdin)",
  "let a = b, b = a; input!(a)",
])("%s is told to print its prompt", (source) => {
  expect(onlyError(IMPORTS + source).help).toContain('put `"{}"` before it');
});

test("no fix imports a name that the program has taken", () => {
  const { help, fix } = onlyError(`${IMPORTS} function scan() {} input!<number>(stdin);`);
  expect(help).toContain('`scan!<number>("{}", stdin)`');
  expect(fix).toBeUndefined();
});
