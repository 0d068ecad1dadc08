import fs from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { project, readFile } from "../support/folder.js";
import { CLI, printbang, run, shell, success } from "../support/process.js";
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

const IGNORES_PIPE = 'import { stdout } from "printbang";\nstdout.onBrokenPipe = "ignore";\n';

/** Values with getters, with side effects, and of other types than they declare. */
const PRELUDE = `${IGNORES_PIPE}
let text: string = "%s{}", big: number = 1e21, zero: number = -0, flag = Math.PI > 3, calls = 0, local = 0;
const fixed = "a{", long = BigInt(5), loose: any = 7, list = ["a", "b"], absent = list.find(() => false);
const object = { valueOf: () => ++calls, toString: () => "object" }, directive = "%s items", symbol: any = Symbol();
const next = (): string => (text = "%" + ++calls);
const seq = { get next(): string { return (text = "n" + ++calls); } }, deep = { get seq() { calls++; return seq; } };
const row: { price: number; name: string; lost: string } = JSON.parse('{ "price": "12", "name": ["x"] }');
function attempt(id: number, call: () => void) {
  text = "%s{}", calls = local = 0;
  try { call(); } catch (error) { process.stdout.write((error as Error).name, "utf8"); }
  process.stdout.write(\`after \${calls}#\${id}#\`, "utf8");
  process.stderr.write(\`#\${id}#\`, "utf8");
}
`;

// prettier-ignore
const LITERALS = [
  '"a"', '""', "'{b}'", '"%s"', '"%%"', '"%"', '"s"', '"5% %s"', '"%d"', '"%c%o"', '"$"', '"\\x7b\\n"',
  '"\\ud83d"', '"\\udc0e"', "'\\'\"'", "`}${text}{`", "`${big} ${zero}`", "`${flag}${long}${absent}`",
  "`${local} ${local++} ${local}`", "`${next()}`", "`${object}`", "String.raw`\\n{`", "`$${text}\n\\${${big}}`", `"${"long ".repeat(14)}%"`,
  "`${seq.next} ${seq.next}`", '`${seq.next} ${seq["next"]}`', "`${text} ${seq.next} ${text}`", "`${row.name}`",
  "`${row.price.toFixed(2)}`", "`${symbol}`", "`${deep.seq.next} ${seq.next}`", "`${text} ${deep.seq.next}`",
];
// prettier-ignore
const VALUES = [
  "text", "fixed", "next()", '(flag ? "y" : "%s")', '(text = "new")', "big", "zero", "flag", "long",
  "loose", "(loose as string)", "absent", "object", "list", "list.length", "text.padEnd(6)", "big.toFixed(1)",
  "seq.next", 'seq["next"]', "deep.seq.next", "row.price", "row.name", "row.lost.padEnd(3)", "row.price.toFixed(2)", "directive",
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
  .map(([method, args, gap]) => `console.${method}(${args.join(`,${gap}`)})`);

const CALLS = fc
  .sample(call, { seed: 27, numRuns: 900 })
  .map((each, id) => `attempt(${id}, () => ${each});\n`);
const GENERATED = PRELUDE + CALLS.join("");

async function convertGenerated(...flags) {
  const cwd = project({ "tsconfig.json": tsconfig(), "main.ts": GENERATED });
  const { stdout: report } = await printbang(["convert", ...flags, "."], { cwd });
  const count = Number(/^Converted (\d+) of/m.exec(report)?.[1]);
  return { cwd, report, count, converted: readFile(cwd, "main.ts") };
}

test("under --exact, calls print, evaluate and throw the same, with colours and at a closed pipe", async () => {
  const { cwd, count, converted } = await convertGenerated("--exact");
  expect(count).toBeGreaterThan(300);
  expect((await printbang(["convert", "--exact", "."], { cwd })).stdout).toContain(
    "Converted 0 of",
  );
  const before = program(GENERATED);
  const after = program(converted);
  for (const FORCE_COLOR of ["0", "1"]) {
    const options = { env: { FORCE_COLOR, NO_COLOR: undefined } };
    const expected = await run(before, options);
    expect([expected.status, expected.stdout.includes("\x1b[")]).toEqual([0, FORCE_COLOR === "1"]);
    expect(expected.stdout).toContain("TypeError");
    expect(await run(after, options)).toEqual(expected);
  }
  // `true` reads nothing, and has ended before Node has started.
  const closed = '{ "$@"; echo "status $?" >&2; } | true';
  const expected = await shell(closed, before);
  expect(expected.stderr).toMatch(/#899#status 0\n$/);
  expect(await shell(closed, after)).toEqual(expected);
});

test("without --exact, the report has the line of each call that differs, and evaluation keeps its order", async () => {
  const { report, count, converted } = await convertGenerated();
  expect(count).toBeGreaterThan(450);
  const resultsOf = async (code) => {
    const { stdout, stderr } = await run(program(code));
    const errors = stderr.split(/#\d+#/);
    return stdout.split(/#\d+#/).map((text, id) => text + errors[id]);
  };
  const before = await resultsOf(GENERATED);
  const after = await resultsOf(converted);
  const differing = CALLS.filter((_, id) => before[id] !== after[id]);
  const lineOf = (each) => GENERATED.slice(0, GENERATED.indexOf(each)).split("\n").length;
  expect(differing.length).toBeGreaterThan(20);
  expect(differing.filter((each) => !report.includes(`\n  main.ts:${lineOf(each)}:`))).toEqual([]);
  // These have true types and everyday values, so nothing excuses a difference.
  const unusual = /row|symbol|object|big|zero|%|\btext\b|next\(\)/;
  expect(differing.filter((each) => !unusual.test(each))).toEqual([]);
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
    /^A macro ends the program[^]*\n {2}stdout.onBrokenPipe = "ignore";\n/,
  );
  expect(dry.stdout).toContain(
    "\nsrc/main.ts:8:1: left console.log: the console inspects `rows`\n",
  );
  expect(dry.stdout).toMatch(/\nIn 1 call, a tie .*\n {2}src\/main.ts:6:37\n/);
  expect(dry.stdout).toContain(
    "\nWould convert 4 of 5 calls, in 1 file.\n3 of those gained a format",
  );
  expect(dry.stdout).not.toContain("gains little");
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
  [{ "src/log.ts": "(console as any)[level] = log;" }, "console.error("],
  [{ "src/hide.ts": "process.stdout.write = redact;" }, "console.log('rows'"],
  [{ "src/hide.ts": "(process.stdout.write as any) = redact;" }, "console.log('rows'"],
  [{ "src/hide.ts": "process.stdout.write = redact;" }, "eprintln!("],
  [{ "hide.js": "for (const s of [stdout, stderr]) s.write = redact;" }, "console.error("],
  [
    { "src/log.ts": "console.log.apply(console, []); cursorTo(process.stdout, 0);" },
    "println!('rows",
  ],
])("beside the files %j, the converted file has %s", async (files, expected) => {
  const cwd = project({ ...TOOL, ...files });
  await printbang(["convert", "src"], { cwd });
  expect(readFile(cwd, "src/main.ts")).toContain(expected);
});

test("a spy holds back only the calls that it would see otherwise", async () => {
  const cwd = project({
    "package.json": "{}",
    ".gitignore": "dist",
    "a.ts":
      'console.log();\nconsole.log("a");\nconsole.log(1);\nconsole.warn("a");\nconsole.error();\n',
    "a.test.ts": 'expect(spyOn(console, "log")).toHaveBeenCalledWith("a");',
    "b.test.ts": 'expect(spyOn(console, "error")).toHaveBeenCalledWith();',
    "dist/old.test.js": 'spyOn(console, "warn");',
  });
  await run(["git", "init"], { cwd });
  await printbang(["convert", "a.ts"], { cwd });
  expect(readFile(cwd, "a.ts")).toContain(
    'println!();\nprintln!("a");\nconsole.log(1);\neprintln!("a");\nconsole.error();\n',
  );
});

test("--exact converts a package only if it ignores a closed pipe, and the report says when nothing is gained", async () => {
  const cwd = project({
    "sets/package.json": "{}",
    "sets/main.ts": IGNORES_PIPE,
    "sets/a.ts": 'console.log("a");',
    "lacks/package.json": "{}",
    "lacks/main.ts": `/*\n${IGNORES_PIPE}*/`,
    "lacks/a.ts": 'console.log("a");',
  });
  const { stdout } = await printbang(["convert", "--exact", "."], { cwd });
  expect(stdout).toMatch(/^A macro ends[^]*\nlacks\/a.ts:1:1: left console.log: a closed pipe/);
  expect(stdout).toMatch(/\nConverted 1 of 2 [^]*gains little or nothing[^]*version control/);
  expect(readFile(cwd, "sets/a.ts")).toContain('println!("a")');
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
    "f/package.json": '{ "keywords": ["prettier"] }',
    "f/f.ts": `console.log(\n  "${"a".repeat(32)}",\n  "${"b".repeat(32)}",\n);\n`,
    "d/.prettierrc": '{ "printWidth": 40 }',
    "d/d.ts": 'const word = "a";\nconsole.log(\n  "more of the same " + word + "!",\n);\n',
  });
  const { status, stdout } = await printbang(["convert", "."], { cwd });
  expect([status, stdout]).toEqual([
    1,
    expect.stringMatching(
      /\na.ts:1:16: left the file: .*\nLeft the JavaScript files and configs \(2\)/,
    ),
  ]);
  for (const [name, text] of Object.entries(untouched)) expect(readFile(cwd, name)).toBe(text);
  expect(fs.readFileSync(`${cwd}/c.ts`)).toEqual(
    utf16('import { println } from "printbang";\r\n\r\nprintln!("é");\r\n'),
  );
  expect(readFile(cwd, "e/e.ts")).toContain('\nprintln!("aaa');
  expect(readFile(cwd, "f/f.ts")).toContain("\nprintln!(\n");
  expect(readFile(cwd, "d/d.ts")).toContain('\nprintln!("more of the same {word}!");');
});

const IMPORT = 'import { println } from "printbang";\n\n';
const LONG = `"${"word ".repeat(12)}"`;
const DIRECTIVE = 'export let format = "%s items";\nconsole.log(format, 3);';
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
    [
      'import type { A } from "./a";\n/* eslint-disable no-console */\n\nconsole.log("a");',
      `import type { A } from "./a";\n${IMPORT}println!("a");`,
    ],
    [
      'let a;\n/* eslint-disable no-console */\nconsole.log("a");\n/* eslint-enable no-console */\nconsole.dir(a);',
      `${IMPORT}let a;\nprintln!("a");\nconsole.dir(a);`,
    ],
    [
      "console.log(`${process.cwd()} ${process.uptime().toFixed(1)}`);",
      `${IMPORT}println!(\`\${process.cwd()} \${process.uptime().toFixed(1)}\`);`,
    ],
    [DIRECTIVE, DIRECTIVE],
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
    /\nb.ts:1:1: left console.log: a.ts may indent it with console.group\nConverted 0 /,
  );
  expect((await printbang(["convert", "b.ts"], { cwd })).stdout).toMatch(
    /\na.ts uses console.group, .*\nConverted 1 /,
  );
});

test("at a terminal it shows progress, and erases it", async () => {
  const names = Array.from({ length: 20 }, (_, index) => `${index}.ts`);
  const cwd = project(Object.fromEntries(names.map((name) => [name, 'console.log("a");'])));
  const { screen, raw } = await atTerminal([process.execPath, CLI, "convert", "."], { cwd }).done;
  expect(raw).toContain("Converting 20/20");
  expect(screen).toContain("\nConverted 20 of 20 calls, in 20 files.\n");
  expect(screen).not.toContain("/20");
});
