import { expect, test } from "vitest";
import { folder } from "../support/folder.js";
import { CLI, printbang, shell } from "../support/process.js";

const events = (stderr) =>
  stderr.match(/(?<=^trace: ).*/gm).map((line) => line.replace(/ +/g, " "));

test("shows each lock, system call and unlock, and leaves stdout as it is", async () => {
  const cwd = folder({
    "a.ts": 'const name = input!("Name: ");\n  println!("é1{}", name.repeat(20));',
  });
  const [plain, traced] = await Promise.all(
    [[], ["--trace"]].map((flags) => printbang(["run", ...flags, "a.ts"], { cwd, input: "Ad\n" })),
  );
  expect([traced.stdout, plain.stderr]).toEqual([plain.stdout, ""]);
  expect(events(traced.stderr)).toEqual([
    "a.ts:1:14 input! lock(stdout)",
    'a.ts:1:14 input! write(1, "Name: ", 6) = 6 [prompt]',
    "a.ts:1:14 input! unlock(stdout)",
    'a.ts:1:14 input! read(0, "Ad\\n", 65536) = 3',
    "a.ts:2:3 println! lock(stdout)",
    `a.ts:2:3 println! write(1, "\\303\\2511${"Ad".repeat(14)}A"..., 44) = 44 [immediate mode]`,
    "a.ts:2:3 println! unlock(stdout)",
    "total: 2 locks, 2 writes (50 bytes), 1 read (3 bytes)",
  ]);
});

test.each([
  ["line", 'print!("a\\nb")', ["newline", "event loop turn"]],
  ["block", 'print!("a"); tryRead!(); print!("b"); process.exit()', ["before a read", "exit"]],
  [
    "block",
    'import { prompt as say, flush as endPrompt } from "printbang"; say!("a"); print!("b"); endPrompt!()',
    ["prompt", "flush"],
  ],
  ["block", 'print!("a"); eprint!("b")', ["before stderr", "immediate mode"]],
  ["block", 'print!("a"); console.log()', ["before console", "console or FdWriter"]],
  ["block", 'print!("{:65535}", 1); print!("a"); print!("b"); flush!()', ["buffer full", "flush"]],
])("in %s mode, %s writes for the reasons %j", async (mode, source, reasons) => {
  const options = { cwd: folder({ "a.cts": source }), env: { PRINTBANG_BUFFERING: mode } };
  const { stderr } = await printbang(["run", "--trace", "a.cts"], options);
  expect(stderr.match(/(?<=write\(.* \[).*(?=\])/g)).toEqual(reasons);
});

test("shows a system call that fails", async () => {
  const cwd = folder({ "a.ts": 'print!("a");' });
  const command = [process.execPath, CLI, "run", "--trace", "a.ts"];
  const { stderr } = await shell('"$@" > /dev/full', command, { cwd });
  expect(stderr).toContain('write(1, "a", 1) = -1 ENOSPC');
});

test("a fault in the tracer neither fails nor repeats a write", async () => {
  const source = `import fs from "node:fs";
    print!("a");
    fs.fstatSync = () => { throw new Error("no"); };
    print!("b");`;
  const cwd = folder({ "a.ts": source });
  const { stdout, status } = await printbang(["run", "--trace", "a.ts"], { cwd });
  expect([stdout, status]).toEqual(["ab", 0]);
});

test("an unlock by `using` is placed in the source", async () => {
  const cwd = folder({
    "a.ts": 'import { stdout } from "printbang";\n{\n  using out = stdout.lock();\n}',
  });
  const { stderr } = await printbang(["run", "--trace", "a.ts"], { cwd });
  expect(events(stderr)[1]).toMatch(/^a\.ts:[234]:\d+ unlock/);
});
