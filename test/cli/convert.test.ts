import fs from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { project, readFile } from "../support/folder.js";
import { printbang, run, success } from "../support/process.js";
import { program } from "../support/program.js";

const tsconfig = (more = {}) =>
  JSON.stringify({
    compilerOptions: {
      strict: true,
      module: "nodenext",
      lib: ["es2022"],
      types: ["node"],
      ...more,
    },
  });

const PRELUDE = `import { eprintln, println } from "printbang";
let text: string = "%s{}", big: number = 1e21, zero: number = -0, flag = Math.PI > 3, calls = 0;
const fixed = "a{", long = BigInt(5), loose: any = 7, list = ["a", "b"], absent = list.find(() => false);
const object = { valueOf: () => ++calls, toString: () => "object" };
const next = (): string => (text = "%" + ++calls);
`;

// prettier-ignore
const LITERALS = [
  '"a"', '""', "'{b}'", '"%s"', '"%%"', '"%"', '"s"', '"5% %s"', '"%d"', '"%c%o"', '"$"', '"\\x7b\\n"',
  '"\\ud83d"', '"\\udc0e"', "'\\'\"'", "`}${text}{`", "`${big} ${zero}`", "`${flag}${long}${absent}`",
  "`${next()}`", "`${object}`", "String.raw`\\n{`",
];
// prettier-ignore
const VALUES = [
  "text", "fixed", "next()", '(flag ? "y" : "%s")', '(text = "new")', "big", "zero", "flag", "long",
  "loose", "(loose as string)", "absent", "object", "list", "list.length", "text.padEnd(6)", "big.toFixed(1)",
];

const operand = fc.oneof(fc.constantFrom(...LITERALS), fc.constantFrom(...VALUES));
const sum = fc.array(operand, { minLength: 2, maxLength: 3 }).map((each) => each.join(" + "));
const argument = fc.oneof(
  { arbitrary: fc.constantFrom(...LITERALS), weight: 4 },
  { arbitrary: sum.filter((each) => !each.includes("long")), weight: 4 },
  { arbitrary: fc.constantFrom(...VALUES, "...list"), weight: 2 },
);
const call = fc
  .tuple(
    fc.constantFrom("log", "info", "debug", "warn", "error"),
    fc.array(argument, { maxLength: 3 }),
  )
  .map(([method, args]) => `console.${method}(${args.join(", ")});\n`);

test("under --exact, calls print the same bytes, with colours and without", async () => {
  const code = PRELUDE + fc.sample(call, { seed: 27, numRuns: 600 }).join("");
  const cwd = project({ "tsconfig.json": tsconfig(), "main.ts": code });
  const { stdout } = await printbang(["convert", "--exact", "."], { cwd });
  expect(Number(/Converted (\d+) of 600 calls, in 1 file.\n$/.exec(stdout)?.[1])).toBeGreaterThan(
    200,
  );

  const converted = readFile(cwd, "main.ts");
  expect((await printbang(["convert", "--exact", "."], { cwd })).stdout).toContain(
    "Converted 0 of",
  );
  const [before, after] = [program(code), program(converted)];
  for (const FORCE_COLOR of ["0", "1"]) {
    const options = { env: { FORCE_COLOR, NO_COLOR: undefined } };
    const expected = await run(before, options);
    expect([expected.status, expected.stdout.includes("\x1b[")]).toEqual([0, FORCE_COLOR === "1"]);
    expect(await run(after, options)).toEqual(expected);
  }
});

const TOOL = {
  "package.json": "{}",
  "tsconfig.json": tsconfig(),
  "src/data.ts":
    'export const symbols = { ok: "✔" } as const;\nexport const rows = [{ name: "a", price: 1.5 }];\n',
  "src/main.ts": `import process from 'node:process'
import { rows, symbols } from './data.js'

console.log('rows', rows.length)
console.log(symbols.ok, 'Saved')
for (const { name, price } of rows) console.error(name.padEnd(10) + price.toFixed(2).padStart(8))
process.stdout.write(process.title)
console.log(rows)
`,
};

test("it writes what a person would, and says what it left and what may differ", async () => {
  const cwd = project(TOOL);
  const dry = await printbang(["convert", "--dry-run", "src"], { cwd });
  expect(readFile(cwd, "src/main.ts")).toBe(TOOL["src/main.ts"]);
  expect(dry.stdout).toMatch(
    /^src\/main.ts:8:1: left console.log: the console inspects `rows`\nWould convert 4 of 5 calls, in 1 file.\n[^]* {2}1 call: a tie/,
  );
  expect(await printbang(["convert", "src"], { cwd })).toEqual(
    success(dry.stdout.replace("Would convert", "Converted")),
  );
  expect(readFile(cwd, "src/main.ts")).toBe(`import process from 'node:process'
import { eprintln, print, println } from 'printbang'
import { rows, symbols } from './data.js'

println!('rows {rows.length}')
println!('{symbols.ok} Saved')
for (const { name, price } of rows) eprintln!('{name:<10}{price:>8.2}')
print!('{process.title}')
console.log(rows)
`);
});

test.each([
  [{ "tsconfig.json": tsconfig({ noUnusedLocals: true }) }, "println!('rows {}', rows.length)"],
  [{ "eslint.config.js": "export default [];" }, "println!('rows {}', rows.length)"],
  [
    { "eslint.config.js": 'import printbang from "printbang/eslint";' },
    "println!('rows {rows.length}')",
  ],
  [{ "test/a.js": 'spyOn(process.stdout, "write");' }, "process.stdout.write("],
  [{ "test/a.js": 'spyOn(console, "log");' }, "console.log('rows', rows.length)"],
  [{ "src/log.ts": "console.error = () => {};" }, "console.error("],
])("with %j, the file has %s", async (files, expected) => {
  const cwd = project({ ...TOOL, ...files });
  await printbang(["convert", "src"], { cwd });
  expect(readFile(cwd, "src/main.ts")).toContain(expected);
});

test("a broken file and plain JavaScript are left, and others keep their encoding and format", async () => {
  const utf16 = (text) => Buffer.from(`\ufeff${text}`, "utf16le");
  const untouched = { "a.ts": 'console.log("a";', "b.js": 'console.log("b");' };
  const cwd = project({
    ...untouched,
    "c.ts": utf16('console.log("é");\r\n'),
    "d/.prettierrc": '{ "printWidth": 40 }',
    "d/d.ts": 'const word = "a";\nconsole.log(\n  "more of the same " + word + "!",\n);\n',
  });
  const { status, stdout } = await printbang(["convert", "."], { cwd });
  expect([status, stdout]).toEqual([
    1,
    expect.stringMatching(/^a.ts:1:16: left the file: .*\nLeft the JavaScript files \(1\)/),
  ]);
  for (const [name, text] of Object.entries(untouched)) expect(readFile(cwd, name)).toBe(text);
  expect(fs.readFileSync(`${cwd}/c.ts`)).toEqual(
    utf16('import { println } from "printbang";\r\n\r\nprintln!("é");\r\n'),
  );
  expect(readFile(cwd, "d/d.ts")).toContain('\nprintln!("more of the same {word}!");');
});
