import fs from "node:fs";
import { describe, expect, test, vi } from "vitest";
import { MODES, outline, slowReader } from "../../support/modes.js";
import { run, shell, start, success } from "../../support/process.js";
import { ON_BUN, ON_DENO, program } from "../../support/program.js";
import { atTerminal } from "../../support/terminal.js";

/** Sets O_NONBLOCK on the fd 1 that it inherits, and is killed before it can undo that. */
const UNBLOCK = `process.stdout._handle.setBlocking(false); process.kill(process.pid, "SIGKILL")`;
const UNBLOCK_FIRST = `("${process.execPath}" -e '${UNBLOCK}' || true) 2>&-;`;

describe.each(MODES)("in %s mode", (mode) => {
  const env = { PRINTBANG_BUFFERING: mode };

  test("process.exit loses nothing on a slow pipe", async () => {
    const command = program(`
      for (let i = 0; i < 30_000; i++) println!("{i} žluťoučký kůň 🐎 {}", "é".repeat(i % 50));
      print!("end");
      process.exit(3);`);
    const lines = Array.from(
      { length: 30_000 },
      (_, i) => `${i} žluťoučký kůň 🐎 ${"é".repeat(i % 50)}\n`,
    );
    const { stdout, ...rest } = await shell(`"$@" | ${slowReader()}`, command, { env });
    expect(rest).toEqual({ stderr: "", status: 3 });
    expect(stdout === `${lines.join("")}end`).toBe(true);
  });

  test.each(["at the start", "later"])(
    "a pipe that turns non-blocking %s is waited for",
    async (when) => {
      const unblock = `spawnSync(${JSON.stringify(process.execPath)}, ["-e", ${JSON.stringify(UNBLOCK)}], { stdio: "inherit" });`;
      const command = program(`
      import { spawnSync } from "node:child_process";
      import { readFileSync } from "node:fs";
      ${when === "later" ? `println!("first"); flush!(); ${unblock}` : 'println!("first");'}
      for (const letter of "abc") println!("{}", letter.repeat(200_000));
      for (let i = 0; i < 500; i++) print!("{}", "d".repeat(400));
      flush!();
      // The kernel counts every attempt, whichever layer makes it.
      const writes = Number(/syscw: (\\d+)/.exec(readFileSync("/proc/self/io", "utf8"))[1]);
      const flags = parseInt(/flags:\\s+(\\d+)/.exec(readFileSync("/proc/self/fdinfo/1", "utf8"))[1], 8);
      eprint!("{}", JSON.stringify({ writes, flags }));`);
      const before = when === "later" ? "" : UNBLOCK_FIRST;
      const result = await shell(`{ ${before} "$@"; } | ${slowReader(1)}`, command, { env });
      expect(outline(result.stdout)).toEqual([
        "first",
        "a × 200000",
        "b × 200000",
        "c × 200000",
        "d × 200000",
      ]);
      expect(result.status).toBe(0);
      const { writes, flags } = JSON.parse(result.stderr);
      expect(flags & fs.constants.O_NONBLOCK).not.toBe(0);
      expect(writes).toBeGreaterThan(0);
      // A loop that spun while the reader slept would have tried many thousands of times.
      expect(writes).toBeLessThan(5000);
    },
  );

  test("short parts of a line wait for a full, non-blocking pipe", async () => {
    const command = program(`
      for (let i = 0; i < 16; i++) println!("{}", "a".repeat(4095));
      flush!();
      for (let i = 0; i < 10; i++) { print!("{}", "b".repeat(400)); flush!(); }`);
    const result = await shell(`{ ${UNBLOCK_FIRST} "$@"; } | ${slowReader(1)}`, command, { env });
    expect(outline(result.stdout)).toEqual([...Array(16).fill("a × 4095"), "b × 4000"]);
  });

  test("a full socket is tried again, with sleeps in between", async () => {
    const command = program(`
      const host = process[Symbol.for("printbang.host")];
      const sleep = host.sleep;
      let sleeps = 0;
      host.sleep = (time) => (sleeps++, sleep(time));
      eprint!("start ");
      println!("{}", "a".repeat(2e6));
      flush!();
      eprint!("{sleeps}");`);
    const { child, seen, done } = start(command, { env });
    child.stdout.pause();
    await vi.waitFor(() => expect(seen.stderr).toBe("start "), 20_000);
    setTimeout(() => child.stdout.resume(), 1000);
    const { stdout, stderr } = await done;
    expect(outline(stdout)).toEqual(["a × 2000000", ""]);
    const sleeps = Number(stderr.slice(6));
    expect(sleeps).toBeLessThan(5000);
    // Bun and Deno leave the socket blocking.
    if (!ON_BUN && !ON_DENO) expect(sleeps).toBeGreaterThan(10);
  });

  test.each([
    ["error", 'throw new Error("boom" + 1)'],
    ["rejection", 'Promise.reject(new Error("boom" + 1))'],
  ])("text comes once, ahead of the report of an uncaught %s", async (_, failure) => {
    const command = program(`println!("one"); print!("two\\n"); ${failure};`);
    const { stdout, status } = await shell('"$@" 2>&1', command, { env });
    expect(stdout).toMatch(/^one\ntwo\n[^]*boom1/);
    expect(stdout.match(/^(one|two)$/gm)).toHaveLength(2);
    expect(status).toBe(1);
  });

  test.each(["", "process.exit()"])("exit listeners can print, ending by %j", async (ending) => {
    const command = program(`
      process.on("exit", () => print!("last"));
      process.prependListener("exit", () => print!("early "));
      print!("main ");
      ${ending}`);
    expect(await run(command, { env })).toEqual(success("main early last"));
  });

  test("macros, console and process.stdout keep program order", async () => {
    const command = program(`
      const ways = [
        (text) => println!("{text}"),
        (text) => console.log(text),
        (text) => eprintln!("{text}"),
        (text) => process.stdout.write(text + "\\n"),
        (text) => print!("{text}\\n"),
        (text) => console.error(text),
      ];
      for (const size of [1, 100_000]) ways.forEach((way, i) => way("abcdef"[i].repeat(size)));
      print!("x");
      console.log("y");
      process.exit(0);`);
    const { stdout, status } = await shell(`"$@" 2>&1 | ${slowReader()}`, command, { env });
    const large = [..."abcdef"].map((letter) => `${letter} × 100000`);
    expect([outline(stdout), status]).toEqual([[..."abcdef", ...large, "xy", ""], 0]);
  });

  test("text is written when the program goes idle", async () => {
    const command = program(`
      print!("one ");
      setTimeout(() => print!("two"), 1);
      setInterval(() => {}, 1000);`);
    const { child, seen, done } = start(command, { env });
    await vi.waitFor(() => expect(seen.stdout).toBe("one two"), 20_000).finally(() => child.kill());
    await done;
  });

  test("an endless loop into head ends silently, with status 141", async () => {
    const result = await shell('"$@" | head -1', program('for (;;) println!("y");'), { env });
    expect(result).toEqual({ stdout: "y\n", stderr: "", status: 141 });
  });

  test("a closed reader can be made an error to catch", async () => {
    const command = program(`
      import { stdout } from "printbang";
      stdout.onBrokenPipe = "throw";
      try { for (;;) println!("y"); } catch (error) { eprint!("{} {}", error.name, error.code); }`);
    const result = await shell('"$@" | head -1', command, { env });
    expect(result).toEqual({ stdout: "y\n", stderr: "IoError EPIPE", status: 0 });
  });

  test.skipIf(!fs.existsSync("/dev/full")).each([
    ["a line", 'println!("a")'],
    ["part of a line", 'print!("a")'],
    ["a line before process.exit(0)", 'println!("a"); process.exit(0)'],
    ["a line from an exit listener", 'process.on("exit", () => println!("a"))'],
    ["a line before the console", 'println!("a"); console.log("b")'],
    ["many lines", 'for (;;) println!("a")'],
  ])("/dev/full fails %s, and says why", async (_, source) => {
    const { stderr, status } = await shell('"$@" > /dev/full', program(source), { env });
    expect(stderr.match(/cannot write to stdout: no space left on device/gi)).toHaveLength(1);
    expect(status).toBe(1);
  });

  test("Ctrl-C ends a busy print loop", async () => {
    const terminal = atTerminal(
      program('for (let i = 0; ; i++) if (i % 1e4 === 0) println!("y");'),
      { env },
    );
    await terminal.answer("y\n", "\x03");
    expect(await terminal.done).toMatchObject({ signal: 2 });
  });
});

test("in the default mode, not even SIGKILL loses text", async () => {
  const command = program('print!("a"); process.kill(process.pid, "SIGKILL");');
  expect(await run(command)).toMatchObject({ stdout: "a", status: "SIGKILL" });
});
