import { expect, test } from "vitest";
import { folder, readFile, ROOT } from "../support/folder.js";
import { CLI, printbang, shell, success } from "../support/process.js";
import { atTerminal } from "../support/terminal.js";

test("--version and --help succeed", async () => {
  const { version } = JSON.parse(readFile(ROOT, "package.json"));
  expect(await printbang(["--version"])).toEqual(success(`${version}\n`));
  expect(await printbang(["--help"])).toEqual(success(expect.stringMatching(/run[^]*expand/)));
});

test.each([
  [[], "Usage:"],
  [["frobnicate"], "unknown command 'frobnicate'"],
  [["run"], "missing required argument 'file'"],
  [["run", "nope.ts"], "cannot read nope.ts: no such file or directory"],
  [["run", "."], ". is a folder"],
  [["expand", "nope.ts"], "cannot read nope.ts: no such file or directory"],
  [["expand", "a.ts", "b.ts"], "too many arguments"],
  [["build", "."], "required option '--out-dir <out>'"],
  [["check", "nope"], "cannot read nope: no such file or directory"],
  [["check", ".", "--format", "xml"], "Allowed choices are text, json"],
])("%j is wrong usage", async (args, message) => {
  const { stderr, ...rest } = await printbang(args, { cwd: folder() });
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect(rest).toEqual({ stdout: "", status: 2 });
});

test("output that cannot be written ends with status 2", async () => {
  const cwd = folder({ "a.ts": 'println!("a");' });
  const command = [process.execPath, CLI, "expand", "a.ts"];
  expect(await shell('"$@" > /dev/full', command, { cwd })).toMatchObject({
    stderr: expect.stringContaining("cannot write to stdout: no space"),
    status: 2,
  });
  expect((await shell('"$@" > /dev/full 2>&1', command, { cwd })).status).toBe(2);
});

test("colour shows only on a terminal, and not under NO_COLOR", async () => {
  const cwd = folder({ "bad.ts": 'println!("{}");' });
  const command = [process.execPath, CLI, "check", "bad.ts"];
  expect((await atTerminal(command, { cwd }).done).raw).toContain("\x1b[31m");
  const plain = await atTerminal(command, { cwd, env: { NO_COLOR: "1" } }).done;
  const piped = await printbang(["check", "bad.ts"], { cwd });
  for (const text of [plain.raw, piped.stderr]) {
    expect(text).toContain("error[missing-argument]");
    expect(text).not.toContain("\x1b");
  }
});

test("check reports every error of every file, as text or as data", async () => {
  const cwd = folder({
    "src/a.ts": 'println!("{}");\nprintln!("{:.2f}", 1);',
    "src/b.ts": "let = = 1;",
    "src/fine.ts": 'println!("a");',
    "src/node_modules/skipped.ts": 'println!("{}");',
  });
  const text = await printbang(["check", "src"], { cwd });
  expect(text.stderr.match(/^src\S+/gm)).toEqual([
    "src/a.ts:1:11:",
    "src/a.ts:2:15:",
    "src/b.ts:1:7:",
  ]);
  const json = await printbang(["check", "src", "--format", "json"], { cwd });
  expect([text.status, json.status, json.stderr]).toEqual([1, 1, ""]);
  expect(JSON.parse(json.stdout)[1]).toMatchObject({
    file: "src/a.ts",
    code: "unknown-format-type",
    severity: "error",
    line: 2,
    column: 15,
    fix: { edits: [{ start: 30, end: 31, newText: "" }] },
  });
  expect(await printbang(["check", "src/fine.ts"], { cwd })).toEqual(success());
});
