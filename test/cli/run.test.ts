import { expect, test, vi } from "vitest";
import { folder } from "../support/folder.js";
import { CLI, printbang, start, success } from "../support/process.js";
import { atTerminal } from "../support/terminal.js";

const HI = 'const name = input!("Name: ");\nprintln!("Hello, {name}!");\n';

test("runs a lone script through a pipe", async () => {
  const cwd = folder({ "hi.ts": HI });
  const result = await printbang(["run", "hi.ts"], { cwd, input: "Ada\n" });
  expect(result).toEqual(success("Name: Hello, Ada!\n"));
});

test("asks and answers at a terminal", async () => {
  const cwd = folder({ "hi.ts": HI });
  const terminal = atTerminal([process.execPath, CLI, "run", "hi.ts"], { cwd });
  await terminal.answer("Name: ", "Ada\r");
  expect(await terminal.done).toMatchObject({ screen: "Name: Ada\nHello, Ada!\n", status: 0 });
});

test("runs several files, and passes on arguments and the status", async () => {
  const cwd = folder({
    "main.ts":
      'import { show } from "./lib/show.js";\nshow(process.argv.slice(2));\nprocess.exit(7);',
    "lib/show.ts": 'export const show = (value: unknown) => println!("{:?}", value);',
  });
  const result = await printbang(["run", "main.ts", "--help", "a b", "--no-globals"], { cwd });
  expect(result).toEqual({ stdout: '["--help", "a b", "--no-globals"]\n', stderr: "", status: 7 });
});

test.each([
  ["little", Buffer.from(`\ufeff${HI}// é`, "utf16le")],
  ["big", Buffer.from(`\ufeff${HI}// é`, "utf16le").swap16()],
])("runs a source saved as %s-endian UTF-16", async (_, bytes) => {
  const cwd = folder({ "hi.ts": bytes });
  const result = await printbang(["run", "hi.ts"], { cwd, input: "Ada" });
  expect(result).toEqual(success("Name: Hello, Ada!\n"));
});

test("--no-globals leaves a macro that is not imported alone", async () => {
  const cwd = folder({ "hi.ts": HI });
  const { stderr } = await printbang(["run", "--no-globals", "hi.ts"], { cwd });
  expect(stderr).toContain("input is not defined");
});

test.each([
  ['println!("{} {}", 1);', "bad.ts:1:14: error[missing-argument]"],
  ['println!("a");\nconst = 1;', "bad.ts:2:7: error[syntax-error]"],
  ["const = 1;", "bad.ts:1:7: error[syntax-error]"],
  [Buffer.from('println!("caf\xe9");', "latin1"), "bad.ts:1:14: error[invalid-encoding]"],
])("an error in an imported file has a position and no stack: %s", async (source, expected) => {
  const cwd = folder({ "main.ts": 'import "./bad.js";', "bad.ts": source });
  const { stderr, ...rest } = await printbang(["run", "main.ts"], { cwd });
  expect(stderr.startsWith(expected), stderr).toBe(true);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect(rest).toEqual({ stdout: "", status: 1 });
});

test("a signal reaches the program, and its death by one is passed on", async () => {
  const cwd = folder({ "wait.ts": 'println!("ready");\nsetInterval(() => {}, 1000);' });
  const { child, seen, done } = start([process.execPath, CLI, "run", "wait.ts"], { cwd });
  await vi.waitFor(() => expect(seen.stdout).toBe("ready\n"), 30_000);
  child.kill("SIGTERM");
  expect((await done).status).toBe("SIGTERM");
});

test.each(["hi", "HI.TS"])("a file named %s is refused, with the names that work", async (name) => {
  const { stderr, status } = await printbang(["run", name], { cwd: folder({ [name]: HI }) });
  expect([status, stderr]).toEqual([2, expect.stringContaining("must end in .ts")]);
});
