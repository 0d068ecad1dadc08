import { describe, expect, test } from "vitest";
import { readFile } from "../support/folder.js";
import { MODES } from "../support/modes.js";
import { shell, success } from "../support/process.js";
import { built, NODE, piped } from "./wine.js";

/** Runs `source` under a Windows parent, whose `script` has it as `child`. */
function withParent(source: string, script: string, env = {}) {
  const parent = `
    import { spawn } from "node:child_process";
    import { once } from "node:events";
    import { setTimeout } from "node:timers/promises";
    const child = spawn(process.execPath, ["main.mjs"]);
    const closed = once(child, "close");
    async function all(stream) {
      // Otherwise Node flushes the ended pipe on another thread while toArray closes it. That makes
      // Wine 8's server read freed memory, and now and then crash, which hangs every running test.
      stream.allowHalfOpen = true;
      return (await stream.setEncoding("utf8").toArray()).join("");
    }
    ${script}`;
  return piped(built(source, { "parent.mjs": parent }), ["parent.mjs"], { env });
}

const ECHO =
  'import { stdin } from "printbang"; for (const line of stdin.lines()) println!("{line:?}");';

test("pipes and files are UTF-8, with either line end", async () => {
  const [input, output] = ["año\r\n中文 🐎\nend", '"año"\n"中文 🐎"\n"end"\n'];
  const cwd = built(ECHO, { "in.txt": input });
  expect(await piped(cwd, ["main.mjs"], { input })).toEqual(success(output));
  await shell('"$@" <in.txt >out.txt 2>err.txt', ["wine", NODE, "main.mjs"], { cwd });
  expect([readFile(cwd, "out.txt"), readFile(cwd, "err.txt")]).toEqual([output, ""]);
});

describe.each(MODES)("in %s mode", (mode) => {
  const env = { PRINTBANG_BUFFERING: mode };

  test("a slow reader gets all, in order with console, despite process.exit", async () => {
    const source = `for (let i = 0; i < 300; i++) { print!("{}", "ñ".repeat(999)); console.log(i); } process.exit();`;
    const script = "await setTimeout(2000); process.stdout.write(await all(child.stdout));";
    const lines = Array.from({ length: 300 }, (_, i) => `${"ñ".repeat(999)}${i}\n`);
    expect(await withParent(source, script, env)).toEqual(success(lines.join("")));
  });

  test("a reader that leaves during a blocked write is a broken pipe", async () => {
    const script = `
      await once(child.stdout, "readable");
      await setTimeout(1000);
      child.stdout.destroy();
      console.log(await all(child.stderr), (await closed)[0]);`;
    const source = 'for (;;) println!("{}", "y".repeat(5000));';
    expect(await withParent(source, script, env)).toEqual(success(" 141\n"));
  });
});

test("timed mode writes to a pipe while the program is busy", async () => {
  const script = 'console.log(String(await once(child.stdout, "data"))); child.kill();';
  const result = await withParent('print!("ñ"); for (;;);', script, {
    PRINTBANG_BUFFERING: "timed",
  });
  expect(result).toEqual(success("ñ\n"));
});

test("an aborted ask! leaves a pipe's later input to the next read, and keeps no process alive", async () => {
  const source = `import { ask } from "printbang";
    const quick = () => ask!("", { signal: AbortSignal.timeout(300) }).catch(() => "late");
    const answers = [await ask!(""), await quick(), input!("next"), await quick()];
    print!("{answers:?}");`;
  const script = `
    child.stdin.write("uno\\n");
    await once(child.stdout, "data");
    child.stdin.write("dós\\n");
    console.log(await all(child.stdout), (await closed)[0]);`;
  expect(await withParent(source, script)).toEqual(success('["uno", "late", "dós", "late"] 0\n'));
});

test("ask! reads a pipe or a file to its end", async () => {
  const cwd = built(
    `import { ask } from "printbang";
     println!("{} {}", await ask!(""), await ask!("").catch((error) => error.name));`,
    { "in.txt": "año\n" },
  );
  const output = "año EndOfInputError\n";
  expect(await piped(cwd, ["main.mjs"], { input: "año\n" })).toEqual(success(output));
  await shell('"$@" <in.txt >out.txt 2>&1', ["wine", NODE, "main.mjs"], { cwd });
  expect(readFile(cwd, "out.txt")).toBe(output);
});

test("long lines from several threads stay whole, and a terminated holder frees the lock", async () => {
  const cwd = built(`
    import { once } from "node:events";
    import { isMainThread, parentPort, Worker, workerData } from "node:worker_threads";
    import { stdout } from "printbang";
    const spawn = (workerData) => new Worker(new URL(import.meta.url), { workerData });
    if (isMainThread) {
      const holder = spawn("hold");
      await once(holder, "message");
      await holder.terminate();
      [..."abc"].map(spawn);
    } else if (workerData === "hold") for (stdout.lock().flush(), parentPort.postMessage(0); ; );
    else for (let i = 0; i < 5; i++) println!("{}", workerData.repeat(100_000));`);
  const { stdout, status } = await piped(cwd, ["main.mjs"]);
  const lines = [..."abc"].flatMap((letter) => Array(5).fill(letter.repeat(100_000)));
  expect([stdout.trimEnd().split("\n").sort(), status]).toEqual([lines, 0]);
});
