// `expand --plain`, which is also the form that editors write.
import { ESLint } from "eslint";
import tseslint from "typescript-eslint";
import { expect, test } from "vitest";
import { Document } from "../../src/editor/document.js";
import { applyEdits } from "../../src/transform/text.js";
import { project, writeFiles } from "../support/folder.js";
import { printbang, success, tsc } from "../support/process.js";

const SOURCE = `import { ask, dbg, eprint, eprintln, eprompt, flush, format, input, parse, parseLines, print, println, prompt, read, scan, StringWriter, tryAsk, tryInput, tryParse, tryRead, tryScan, write, writeln, type Int, type Split } from "printbang";
import type { Code, Expense } from "./types.js";

enum Colour { Red = "red", Blue = "blue" }
interface Row { name: string; total: number }
let calls = 0;
const next = (): number => ++calls;
const title = "Rows";
const writer = new StringWriter();

function show(row: Row, width: number): void {
  println!("{row.name:<width$} {row.total:>8,.2} {}", next());
  print!("{title}");
  println!("{1} {0} {2:?} {3}", width, next(), "it's", \`<\${title}>\`);
  println!("{it.name}", { it: row });
  writeln!(writer, "{} {:x}", next(), next());
  println!("{} {} {width}", width, ++width);
}
for (let round = 0; round < 1; round++) {
  const [size, colour] = scan!<[Int, Colour]>("{}:{}");
  const row = input!<Split<Row, ",">>("Row {}: ", next());
  show(row, size);
  println!("{colour:?} {:?} {}", read!<Colour[]>(2), tryScan!<number>("{}px", "3px"));
  println!("{:?}", scan!<Row>("{name}={total}", "a=1"));
}
const label = (value: number): string => format!("{value:03}") + format!("!");
const say = (): void => { println!("{}", label(parse!<number>("7"))); };
say();
flush!();
println!("{:?} {}", tryParse!<Colour>("Blue"), writer);
const expense = parse!<Split<Expense, ",">>("rent,#7");
prompt!("{expense.code.digits} {:?}", tryRead!<Code>());
eprint!("{:?}", tryInput!<Expense>());
eprompt!("{}", write!(writer, "{expense:?}").ok);
export async function unused(): Promise<void> {
  eprintln!("{} {}", dbg!(next()), await ask!<boolean>("Sure {title}? ", { default: true }));
  println!("{:?}", await tryAsk!<Code>("Code: "));
  for (const { kind } of parseLines!<Expense>()) println!("{kind}");
  for (const line of parseLines!()) println!("{line}");
  for (const [a, b] of parseLines!("{} {}")) println!("{a} {b}");
}
`;

const TYPES = `export class Code {
  constructor(readonly digits: string) {}
  static parse(text: string): Code { return new Code(text.slice(1)); }
}
export interface Expense { kind: "rent" | "food"; code: Code }
`;

test("the plain form passes the strictest checks, and prints the same", async () => {
  const compilerOptions = {
    strict: true,
    noUncheckedIndexedAccess: true,
    noUnusedLocals: true,
    module: "nodenext",
    noEmit: true,
    skipLibCheck: true,
    types: ["node"],
  };
  const cwd = project({
    "package.json": '{ "type": "module" }',
    "tsconfig.json": JSON.stringify({ compilerOptions, files: ["plain.ts"] }),
    "main.ts": SOURCE,
    "types.ts": TYPES,
  });
  const { stdout: plain, stderr } = await printbang(["expand", "--plain", "main.ts"], { cwd });
  expect([stderr, plain.match(/\bvar\b|(?<!^import .*) as |Format|: unknown|: any/m)]).toEqual([
    "",
    null,
  ]);
  writeFiles(cwd, { "plain.ts": plain });
  expect(await tsc(cwd)).toEqual(success());

  const languageOptions = { parserOptions: { projectService: true, tsconfigRootDir: cwd } };
  const overrideConfig = [...tseslint.configs.strictTypeChecked, { languageOptions }];
  const [{ messages }] = await new ESLint({
    cwd,
    overrideConfigFile: true,
    overrideConfig,
  }).lintFiles("plain.ts");
  expect(messages.map(({ line, ruleId }) => `${ruleId}: ${plain.split("\n")[line - 1]}`)).toEqual(
    [],
  );

  const options = { cwd, input: "5:red\nAda,1234.5\nred blue\n" };
  const expected = await printbang(["run", "main.ts"], options);
  expect(expected.status).toBe(0);
  expect(await printbang(["run", "plain.ts"], options)).toEqual(expected);
});

test("it follows the file's quotes and semicolons, and has no needless temporary", async () => {
  const code =
    "import { println } from 'printbang'\nfor (const n of [1]) println!('{1:>3} {0}', n, Math.abs(n))\n";
  const expected = `import { display, stdout } from 'printbang/runtime'
for (const n of [1]) {
  const text = \`\${display(Math.abs(n), { align: '>', width: 3 })} \${display(n)}\\n\`
  const out = stdout.lock()
  try {
    out.write(text)
    out.autoFlush()
  } finally {
    out.unlock()
  }
}
`;
  const start = code.indexOf("println!");
  const [action] = new Document(code, {}).refactorings({ start, end: start });
  expect(applyEdits(code, action.edits())).toBe(expected);
  expect(await printbang(["expand", "--plain", "-"], { cwd: project(), input: code })).toEqual(
    success(expected),
  );
});
