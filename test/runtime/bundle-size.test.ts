import path from "node:path";
import { expect, test } from "vitest";
import { bundle } from "../support/bundle.js";
import { folder } from "../support/folder.js";
import { run, success } from "../support/process.js";
import { HOST } from "../support/program.js";
import { atTerminal, inShell, KEYS } from "../support/terminal.js";

const HELLO = 'const name = process.argv[2]; println!("Hello, {name}!");';
/** The editor, the terminal, polled stdin, Windows' console and file reading. */
const INPUT_SIDE = ["LineBuffer", "NodeTerminal", "StdinReader", "openWindowsConsole", "nodeFiles"];

const minified = (source: string) => [
  ...HOST,
  path.join(folder({ "main.mjs": bundle(source, { minify: true }) }), "main.mjs"),
];

test("a program that only prints is bundled without the input side, in 34 KiB", async () => {
  const partsOf = (code: string) => INPUT_SIDE.filter((name) => code.includes(name));
  expect(partsOf(bundle("input!();"))).toEqual(INPUT_SIDE);
  expect(partsOf(bundle(HELLO))).toEqual([]);
  expect(partsOf(bundle('export { BufWriter, stdout } from "printbang";'))).toEqual([]);
  expect(Buffer.byteLength(bundle(HELLO, { minify: true }))).toBeLessThanOrEqual(34 * 1024);
  expect(await run([...minified(HELLO), "Ada"])).toEqual(success("Hello, Ada!\n"));
});

test("only a program that calls ask! carries the menus, in 120 KiB", () => {
  const menu = `import { ask } from "printbang";
    const colour = await ask!<"red" | "green">("Colour: ");
    println!("You chose {colour}");`;
  const asking = bundle(menu, { minify: true });
  expect(Buffer.byteLength(asking)).toBeLessThan(120 * 1024);
  expect(bundle(menu)).toContain("MenuView");
  expect(bundle('input!<"a" | "b">(); read!();')).not.toMatch(/MenuView|MaskedDisplay|ChoiceList/);
});

test.each([
  "input!()",
  "tryInput!()",
  "read!()",
  "tryRead!()",
  "read!<string[]>(1)[0]",
  "tryRead!<string[]>(1)[0]",
  'scan!<[string]>("{}")[0]',
  'tryScan!<[string]>("{}")[0]',
  'await ask!("")',
  "stdin.lines().next().value",
  'read!(openReader("-"))',
])("a bundle whose only read is %s has the line editor", async (read) => {
  const command = minified(`import { ask, openReader, scan, stdin, tryScan } from "printbang";
    print!("? "); println!("got {}", ${read});`);
  const terminal = atTerminal(inShell(command));
  await terminal.listens();
  await terminal.answer("? ", `b${KEYS.left}a\r`);
  expect((await terminal.done).screen).toContain("got ab\n");
});
