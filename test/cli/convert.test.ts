import fs from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { project, readFile } from "../support/folder.js";
import { CLI, printbang, run, success } from "../support/process.js";
import { program } from "../support/program.js";
import { atTerminal } from "../support/terminal.js";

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
let text: string = "%s{}", big: number = 1e21, zero: number = -0, flag = Math.PI > 3, calls = 0, local = 0;
const fixed = "a{", long = BigInt(5), loose: any = 7, list = ["a", "b"], absent = list.find(() => false);
const object = { valueOf: () => ++calls, toString: () => "object" };
const next = (): string => (text = "%" + ++calls);
`;

// prettier-ignore
const LITERALS = [
  '"a"', '""', "'{b}'", '"%s"', '"%%"', '"%"', '"s"', '"5% %s"', '"%d"', '"%c%o"', '"$"', '"\\x7b\\n"',
  '"\\ud83d"', '"\\udc0e"', "'\\'\"'", "`}${text}{`", "`${big} ${zero}`", "`${flag}${long}${absent}`",
  "`${local} ${local++} ${local}`", "`${next()}`", "`${object}`", "String.raw`\\n{`", "`$${text}\n\\${${big}}`", `"${"long ".repeat(14)}%"`,
];
// prettier-ignore
const VALUES = [
  "text", "fixed", "next()", '(flag ? "y" : "%s")', '(text = "new")', "big", "zero", "flag", "long",
  "loose", "(loose as string)", "absent", "object", "list", "list.length", "text.padEnd(6)", "big.toFixed(1)",
];

const operand = fc.oneof(fc.constantFrom(...LITERALS), fc.constantFrom(...VALUES));
const space = fc.constantFrom(" ", "\n  ");
const sum = fc
  .tuple(fc.array(operand, { minLength: 2, maxLength: 3 }), space)
  .map(([each, gap]) => each.join(` +${gap}`));
const argument = fc.oneof(
  { arbitrary: fc.constantFrom(...LITERALS), weight: 4 },
  { arbitrary: sum.filter((each) => !each.includes("long")), weight: 4 },
  { arbitrary: fc.constantFrom(...VALUES, "...list"), weight: 2 },
);
const call = fc
  .tuple(
    fc.constantFrom("log", "info", "debug", "warn", "error"),
    fc.array(argument, { maxLength: 3 }),
    space,
  )
  .map(([method, args, gap]) => `console.${method}(${args.join(`,${gap}`)});\n`);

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

test("a broken file, plain JavaScript and a config are left, and others keep their encoding and format", async () => {
  const utf16 = (text) => Buffer.from(`\ufeff${text}`, "utf16le");
  const untouched = {
    "a.ts": 'console.log("a";',
    "b.js": 'console.log("b");',
    "vite.config.ts": 'console.log("v");',
  };
  const cwd = project({
    ...untouched,
    "c.ts": utf16('console.log("é");\r\n'),
    "e/package.json": '{ "devDependencies": { "prettier": "3" } }',
    "e/e.ts": `console.log(\n  "${"a".repeat(32)}",\n  "${"b".repeat(32)}",\n);\n`,
    "d/.prettierrc": '{ "printWidth": 40 }',
    "d/d.ts": 'const word = "a";\nconsole.log(\n  "more of the same " + word + "!",\n);\n',
  });
  const { status, stdout } = await printbang(["convert", "."], { cwd });
  expect([status, stdout]).toEqual([
    1,
    expect.stringMatching(
      /^a.ts:1:16: left the file: .*\nLeft the JavaScript files and configs \(2\)/,
    ),
  ]);
  for (const [name, text] of Object.entries(untouched)) expect(readFile(cwd, name)).toBe(text);
  expect(fs.readFileSync(`${cwd}/c.ts`)).toEqual(
    utf16('import { println } from "printbang";\r\n\r\nprintln!("é");\r\n'),
  );
  expect(readFile(cwd, "e/e.ts")).toContain('\nprintln!("aaa');
  expect(readFile(cwd, "d/d.ts")).toContain('\nprintln!("more of the same {word}!");');
});

const IMPORT = 'import { println } from "printbang";\n\n';
const LONG = `"${"word ".repeat(12)}"`;
const SENT = `declare const page: { evaluate(run: () => void): void };
page.evaluate(() => console.log("a"));
function work() { console.log("b"); }
export const script = \`(\${work})()\`;`;

test("it keeps a file's layout, and leaves nothing for a linter to report", async () => {
  const rows = [
    [
      `console.log(\n  ${LONG} +\n  ${LONG},\n  ${LONG},\n);`,
      `${IMPORT}println!(\n  ${LONG} +\n  ${LONG.slice(0, -1)} " +\n  ${LONG},\n);`,
    ],
    ['console.log(\n  "a" +\n  "b",\n  "c",\n);', `${IMPORT}println!(\n  "ab c",\n);`],
    [
      "console.log(`Usage:\n  ${process.cwd()} {file}`);",
      `${IMPORT}println!(\`Usage:\n  \${process.cwd()} {{file}}\`);`,
    ],
    [
      'export const f = (e: unknown) => console.log("E: " + e);',
      `${IMPORT}export const f = (e: unknown) => println!("E: {}", String(e));`,
    ],
    ['/* eslint-disable no-console */\nconsole.log("a");', `${IMPORT}println!("a");`],
    ['console.log("a"); // eslint-disable-line no-console -- a tool', `${IMPORT}println!("a");`],
    [
      '/* eslint-disable no-console */\nconsole.log("a");\nconsole.table([]);',
      `/* eslint-disable no-console */\n${IMPORT}println!("a");\nconsole.table([]);`,
    ],
    [
      'import { input, read } from "printbang";\nconsole.log("a");',
      'import { input, println, read } from "printbang";\nprintln!("a");',
    ],
    [SENT, SENT],
  ];
  const files = Object.fromEntries(rows.map(([before], index) => [`${index}.ts`, before]));
  const cwd = project({ ...files, "tsconfig.json": tsconfig() });
  await printbang(["convert", "."], { cwd });
  expect(Object.keys(files).map((name) => readFile(cwd, name))).toEqual(
    rows.map(([, after]) => after),
  );
});

test("a group in another file is named, and --exact leaves what it may indent", async () => {
  const cwd = project({
    "package.json": "{}",
    "a.ts": 'console.group("a");',
    "b.ts": 'console.log("b");',
  });
  expect((await printbang(["convert", "--exact", "b.ts"], { cwd })).stdout).toMatch(
    /^b.ts:1:1: left console.log: a.ts may indent it with console.group\nConverted 0 /,
  );
  expect((await printbang(["convert", "b.ts"], { cwd })).stdout).toMatch(
    /^a.ts uses console.group, .*\nConverted 1 /,
  );
});

test("at a terminal it shows progress, and erases it", async () => {
  const names = Array.from({ length: 20 }, (_, index) => `${index}.ts`);
  const cwd = project(Object.fromEntries(names.map((name) => [name, 'console.log("a");'])));
  const { screen, raw } = await atTerminal([process.execPath, CLI, "convert", "."], { cwd }).done;
  expect(raw).toContain("Converting 20/20");
  expect(screen).toBe("Converted 20 of 20 calls, in 20 files.\n");
});
