import { fork } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { folder, writeFiles } from "../support/folder.js";
import { CLI, printbang, run, start, success } from "../support/process.js";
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

test.each([
  ["hi", "hi"],
  ["HI.TS", "HI.TS"],
  ["hi.ts", "hi"],
  ["hi.ts", "link"],
])("a script named %s runs as %s", async (name, given) => {
  const cwd = folder({
    [name]: `#!/usr/bin/env -S printbang run\n${HI}print!("{}", process.argv[1] as string);`,
  });
  fs.symlinkSync(name, path.join(cwd, "link"));
  const result = await printbang(["run", given], { cwd, input: "Ada" });
  expect(result).toEqual(success(`Name: Hello, Ada!\n${path.join(cwd, given)}`));
});

describe.each([[[]], [["--no-deprecation"]]])("with the Node flags %j", (flags) => {
  const command = [process.execPath, CLI, "run", ...flags, "a.ts"];
  const COUNT = (signal) => `let count = 0;
    const alive = setInterval(() => {}, 1000);
    process.on("${signal}", () => count++ || setTimeout(() => { println!("got {count}"); clearInterval(alive); }, 500));
    println!("ready");`;

  test("Ctrl-C arrives once, although stdin is a file", async () => {
    const cwd = folder({ "a.ts": COUNT("SIGINT") });
    const terminal = atTerminal(["bash", "-c", 'exec "$@" < a.ts', "bash", ...command], { cwd });
    await terminal.answer("ready", "\x03");
    expect(await terminal.done).toMatchObject({ screen: "ready\n^Cgot 1\n", status: 0 });
  });

  test.each(["SIGINT", "SIGTERM", "SIGUSR2"])(
    "%s from kill arrives once, also at a terminal",
    async (signal) => {
      const terminal = atTerminal(command, { cwd: folder({ "a.ts": COUNT(signal) }) });
      await terminal.shows("ready");
      terminal.child.kill(signal);
      expect(await terminal.done).toMatchObject({ screen: "ready\ngot 1\n", status: 0 });
    },
  );

  test("an IPC channel and the status pass through", async () => {
    const cwd = folder({
      "a.ts":
        'process.once("message", (n: number) => process.send!(n + 1, () => process.exit(3)));',
    });
    const child = fork(CLI, command.slice(2), { cwd, execArgv: [] });
    child.send(1);
    expect(await Promise.all([once(child, "message"), once(child, "exit")])).toEqual([
      [2, undefined],
      [3, null],
    ]);
  });

  test("workers and forks get the loader", async () => {
    const cwd = folder({
      "a.ts": `import { fork } from "node:child_process"; import { Worker } from "node:worker_threads";
        new Worker("./b.ts").on("exit", () => fork("b.ts"));`,
      "b.ts": 'print!("b");',
    });
    expect(await run(command, { cwd })).toEqual(success("bb"));
  });
});

test("--env-file, --inspect and --watch work as with node", async () => {
  const cwd = folder({
    ".env": "WORD=one",
    "a.ts": 'import { end } from "./b"; println!("{}{end}", process.env.WORD);',
    "b.ts": 'export const end = ".";',
  });
  expect(await printbang(["run", "--env-file", ".env", "a.ts"], { cwd })).toEqual(
    success("one.\n"),
  );
  expect((await printbang(["run", "--inspect=127.0.0.1:0", "a.ts"], { cwd })).stderr).toMatch(
    /^Debugger listening/,
  );
  const { child, seen, done } = start([process.execPath, CLI, "run", "--watch", "a.ts"], { cwd });
  onTestFinished(() => {
    child.kill();
    return done;
  });
  await vi.waitFor(() => expect(seen.stdout).toMatch(/undefined\.[^]*Completed/), 30_000);
  writeFiles(cwd, { "b.ts": 'export const end = "!";' });
  await vi.waitFor(() => expect(seen.stdout).toContain("undefined!"), 30_000);
});
