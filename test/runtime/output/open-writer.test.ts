import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { bundle } from "../../support/bundle.js";
import { folder, readFile } from "../../support/folder.js";
import { MODES } from "../../support/modes.js";
import { run, shell, success } from "../../support/process.js";
import { compile, ON_DENO, program } from "../../support/program.js";
import { atTerminal, inShell } from "../../support/terminal.js";

const IMPORTS = `import fs from "node:fs";
  import { ask, capture, openReader, openWriter } from "printbang";`;
const NO_SPACE = ON_DENO ? "No space left on device (os error 28)" : "no space left on device";
const FULL = `IoError: cannot write to /dev/full: ${NO_SPACE} (ENOSPC)\n`;
const UNTIL_TIMER_IS_DUE = "for (const end = Date.now() + 5; Date.now() < end; );";

async function inFolder(source: string, others = {}) {
  const cwd = folder({ "in.txt": "1\n" });
  const result = await run(program(IMPORTS + source, others), { cwd });
  return { ...result, text: readFile(cwd, "out.txt") };
}

test.each([
  ["", 0],
  ["process.exit(3)", 3],
  ['throw new Error("x")', 1],
  ['Promise.reject(new Error("x"))', 1],
  [`setTimeout(() => process.kill(process.pid, "SIGKILL")); ${UNTIL_TIMER_IS_DUE}`, "SIGKILL"],
  ['tryInput!(); process.kill(process.pid, "SIGKILL")', "SIGKILL"],
  ['openReader("in.txt"); process.kill(process.pid, "SIGKILL")', "SIGKILL"],
])("a file that is never closed is whole after `%s`", async (ending, status) => {
  const result = await inFolder(`const out = openWriter("out.txt");
    for (let n = 0; n < 30_000; n++) writeln!(out, "é{n:>6}"); ${ending}`);
  const rows = Array.from({ length: 30_000 }, (_, n) => `é${String(n).padStart(6)}\n`);
  expect([result.status, result.text === rows.join("")]).toEqual([status, true]);
});

test.each([
  `const out = openWriter("out.txt"); out.write("a");
   process.on("exit", () => { for (const n of [1, 2]) write!(out, "{n}"); }); process.exit();`,
  'process.on("exit", () => openWriter("out.txt").write("a12"));',
  `process.on("exit", () => process.exit()); openWriter("out.txt").write("a12"); process.exit();`,
  `fs.writeFileSync("out.txt", "longer"); openWriter("out.txt").write("a");
   using out = openWriter(new URL("file://" + process.cwd() + "/out.txt"), { append: true });
   out.write(Uint8Array.of(49, 50));`,
  'capture(() => openWriter("out.txt").write("a12"));',
])("the file holds a12 after %s", async (source) => {
  expect(await inFolder(source)).toEqual({ ...success(), text: "a12" });
});

test("a reader sees what was written after it was opened", async () => {
  const result = await inFolder(`const out = openWriter("out.txt"), file = openReader("out.txt");
    out.write("word"); print!("{}", read!(file));`);
  expect(result.stdout).toBe("word");
});

test("a worker that is terminated loses nothing", async () => {
  const worker = compile(`${IMPORTS} import { parentPort } from "node:worker_threads";
    const out = openWriter("out.txt");
    for (let n = 0; n < 3000; n++) write!(out, "{}", n % 10);
    parentPort.postMessage(0);
    for (;;) Date.now();`);
  const result = await inFolder(
    `import { Worker } from "node:worker_threads";
    new Worker(new URL("worker.mjs", import.meta.url)).on("message", () => process.kill(process.pid, "SIGKILL"));`,
    { "worker.mjs": worker },
  );
  expect(result.text).toBe("0123456789".repeat(300));
});

test.each(['input!("? ")', 'await ask!("? ")'])("Ctrl-C at %s loses nothing", async (read) => {
  const file = path.join(folder({}), "out.txt");
  const source = `${IMPORTS} openWriter(${JSON.stringify(file)}).write("kept"); ${read};`;
  const terminal = atTerminal(inShell(program(source)));
  await terminal.answer("? ", "\x03");
  await terminal.done;
  expect(readFile(file)).toBe("kept");
});

test.each(MODES)('"-" is stdout, in order, in %s mode', async (mode) => {
  const command = program(`${IMPORTS}
    const out = openWriter("-");
    for (let n = 0; n < 2000; n++) { write!(out, "{}", n % 10); print!(","); }
    print!("{:?}", capture(() => out.write("inner")).stdout);
    out.close();
    print!("{}", write!(out, "late").error.code);`);
  expect(await run(command, { env: { PRINTBANG_BUFFERING: mode } })).toEqual(
    success(`${"0,1,2,3,4,5,6,7,8,9,".repeat(200)}"inner"EBADF`),
  );
});

test
  .skipIf(!fs.existsSync("/dev/full"))
  .each([
    'out.write("a")',
    'out.write("a"); process.exit(0)',
    'out.write("a"); tryInput!()',
    'out.write("a"); out.close()',
    'for (let n = 0; n < 20_000; n++) writeln!(out, "{n}")',
    'process.on("exit", () => { write!(out, "a"); })',
  ])("a full disk is reported once after `%s`, and another file is whole", async (source) => {
  const { stderr, status, text } = await inFolder(`const out = openWriter("/dev/full");
    openWriter("out.txt").write("kept"); ${source}`);
  expect([stderr.replace(/^ +at .*\n/gm, ""), status, text]).toEqual([FULL, 1, "kept"]);
});

test.skipIf(!fs.existsSync("/dev/full"))("a failure that was caught is not reported", async () => {
  const command = program(`${IMPORTS} const out = openWriter("/dev/full"); out.write("a");
    try { out.flush(); } catch (error) { print!("{error.code}"); }`);
  expect(await run(command)).toEqual(success("ENOSPC"));
});

test("a FIFO whose reader has gone is reported with its path", async () => {
  const command = program(
    `${IMPORTS} const out = openWriter("fifo"); tryInput!(); out.write("a");`,
  );
  const result = await shell('mkfifo fifo; : < fifo | "$@"', command, { cwd: folder({}) });
  expect(result.stderr).toMatch(/^IoError: cannot write to fifo: broken pipe.* \(EPIPE\)\n/i);
  expect(result.status).toBe(1);
});

test.each([
  ['openWriter("no/a")', "IoError: cannot open no/a: its folder does not exist (ENOENT)"],
  ['openWriter(".")', "IoError: cannot open .: it is a folder, not a file (EISDIR)"],
  [
    'const out = openWriter("a"); out.write("a"); out.close(); out.close(); out.write("b")',
    "IoError: cannot write to a: the writer is closed (EBADF)",
  ],
  ["openWriter(1)", "TypeError: openWriter takes a path or a file URL, not 1"],
  [
    'openWriter("a", "a")',
    'TypeError: the options of openWriter are { append?: boolean }, not "a"',
  ],
])("%s is refused", async (source, message) => {
  const command = program(`${IMPORTS} try { ${source} } catch (e) { print!("{}", String(e)); }`);
  expect(await run(command, { cwd: folder({}) })).toEqual(success(message));
});

test.skipIf(process.env.TEST_HOST)("closed writers leave nothing behind", async () => {
  const [node, main] = program(`${IMPORTS}
    function use() { using out = openWriter("out.txt"); out.write("a"); return new WeakRef(out); }
    const writers = Array.from({ length: 500 }, use);
    setTimeout(() => { gc(); print!("{}", writers.filter((each) => each.deref()).length); });`);
  const result = await shell('ulimit -n 100; "$@"', [node, "--expose-gc", main], {
    cwd: folder({}),
  });
  expect(result).toEqual(success("0"));
});

test("only a bundle that uses it carries it, and without the input side", () => {
  expect(bundle('for (;;) writeln!(out, "{}", 1);')).not.toMatch(/FileFlusher|nodeOutputFiles/);
  const code = bundle('export { openWriter } from "printbang";');
  expect(code).toContain("FileFlusher");
  expect(code).not.toMatch(/NodeTerminal|StdinReader|nodeFiles/);
});
