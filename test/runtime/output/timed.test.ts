import fs from "node:fs";
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import { expect, test, vi } from "vitest";
import { folder } from "../../support/folder.js";
import { slowReader } from "../../support/modes.js";
import { printbang, run, shell, start, success } from "../../support/process.js";
import { HOST, ON_BUN, ON_DENO, program } from "../../support/program.js";
import { atTerminal } from "../../support/terminal.js";

const env = { PRINTBANG_BUFFERING: "timed" };
const PRELUDE = `import { stdout } from "printbang";
  const busy = (ms) => { for (const end = performance.now() + ms; performance.now() < end; ); };`;
const timed = (source) => program(PRELUDE + source);
const ON_NODE = !ON_BUN && !ON_DENO;

test("text shows while the program is busy, but not that of a guard that is held", async () => {
  const command = timed(
    'print!("please "); busy(300); print!("wait"); stdout.lock().write("held"); for (;;);',
  );
  const { child, seen, done } = start(command, { env });
  await vi
    .waitFor(() => expect(seen.stdout).toBe("please wait"), 20_000)
    .finally(() => setTimeout(200).then(() => child.kill("SIGKILL")));
  expect((await done).stdout).toBe("please wait");
});

test.each(["cat", slowReader()])(
  "the helper races the program, and no byte is lost, doubled or torn, case %#",
  async (reader) => {
    const command = timed(`
    for (let i = 0, end = performance.now() + 2500; performance.now() < end; i++) {
      if (i % 7 === 0) { using out = stdout.lock(); write!(out, "{i} "); busy(i % 3 / 100); writeln!(out, "{:é>1$}", "", i % 90); }
      else if (i % 9973 === 1) console.log(i + " " + "é".repeat(i % 90));
      else println!("{i} {:é>1$}", "", i % 90);
      if (i % 400 === 0) busy(i % 11);
    }
    print!("end");`);
    const { stdout, ...rest } = await shell(`"$@" | ${reader}`, command, { env });
    const lines = stdout.split("\n");
    expect([lines.pop(), lines.length > 1000, rest]).toEqual([
      "end",
      true,
      { stderr: "", status: 0 },
    ]);
    expect(lines.findIndex((line, i) => line !== `${i} ${"é".repeat(i % 90)}`)).toBe(-1);
  },
);

test.each([
  ["the next macro", 'print!("a"); busy(1500); print!("b"); eprint!("went on");'],
  ["the exit", 'print!("a"); busy(1500); process.exit();'],
])("a failure of the helper's write reaches %s", async (_, source) => {
  const { stderr, status } = await shell('"$@" > /dev/full', timed(source), { env });
  expect([stderr.match(/no space left|went on/gi)?.length, status]).toEqual([1, 1]);
});

/**
 * Starts with `print!(text)`, and is busy until `resume` is called. It fails if the main thread
 * wrote that text, so text that shows in the meantime came from the helper. Deno has no helper.
 */
function afterHelperWrote(text: string, source: string) {
  const signal = path.join(folder(), "resume");
  const command = timed(`
    import { existsSync } from "node:fs";
    const host = process[Symbol.for("printbang.host")];
    const { write } = host;
    host.write = () => { host.write = write; throw new Error("the main thread wrote"); };
    print!(${JSON.stringify(text)});
    while (!existsSync(${JSON.stringify(signal)})) busy(5);
    host.write = write;
    ${source}`);
  return { command, resume: () => fs.writeFileSync(signal, "") };
}

test.skipIf(ON_DENO)("a change of mode repeats nothing", async () => {
  const { command, resume } = afterHelperWrote(
    "a\nb",
    'stdout.setBuffering("line"); print!("c\\nd"); stdout.setBuffering("timed"); print!("e");',
  );
  const { seen, done } = start(command, { env });
  await vi.waitFor(() => expect(seen.stdout).toBe("a\nb"), 20_000).finally(resume);
  expect(await done).toEqual(success("a\nbc\nde"));
});

test.skipIf(ON_DENO)("what the helper wrote is still the prompt", async () => {
  const { command, resume } = afterHelperWrote("Age: ", "input!<number>();");
  const terminal = atTerminal(command, { env });
  await terminal.shows("Age: ").finally(resume);
  await terminal.listens();
  await terminal.answer("Age: ", "x\r");
  await terminal.answer('"x"\nAge: ', "1\r");
  expect((await terminal.done).status).toBe(0);
});

test.runIf(ON_NODE)(
  "the helper starts only once text waits, and sleeps while none does",
  async () => {
    const command = timed(`
    let started = 0;
    process.on("worker", () => started++);
    prompt!("a"); await new Promise(setImmediate); eprint!("{started}");
    print!("b"); busy(500); await new Promise(setImmediate); eprint!("{started}");
    input!();`);
    const { child, seen, done } = start(command, { env });
    await vi.waitFor(() => expect(seen.stderr).toBe("01"), 20_000);
    const wakeUps = () =>
      fs
        .readdirSync(`/proc/${child.pid}/task`)
        .reduce(
          (sum, task) =>
            sum +
            Number(
              /^voluntary_ctxt_switches:\s*(\d+)/m.exec(
                fs.readFileSync(`/proc/${child.pid}/task/${task}/status`, "utf8"),
              )![1],
            ),
          0,
        );
    const before = await setTimeout(1000).then(wakeUps);
    const after = await setTimeout(1000).then(wakeUps);
    child.stdin.end("\n");
    expect([after - before < 10, (await done).status]).toEqual([true, 0]);
  },
);

test.skipIf(process.env.TEST_HOST)("where no thread can start, it is immediate", async () => {
  const main = timed('print!("a"); print!("b"); process.kill(process.pid, "SIGKILL");').at(-1)!;
  // Node 22.13 renamed the flag, and Node 24 dropped the old name.
  const hasNewName = process.allowedNodeEnvironmentFlags.has("--permission");
  const flag = hasNewName ? "--permission" : "--experimental-permission";
  const command = [...HOST, flag, "--allow-fs-read=*", "--no-warnings", main];
  expect(await run(command, { env })).toEqual({ stdout: "ab", stderr: "", status: "SIGKILL" });
});

test.skipIf(process.env.TEST_HOST)("the trace shows the helper's writes", async () => {
  const cwd = folder({
    "a.mts": `${PRELUDE} print!("a"); print!("b"); busy(1500); print!("c"); flush!();`,
  });
  const { stdout, stderr } = await printbang(["run", "--trace", "a.mts"], { cwd, env });
  expect(stdout).toBe("abc");
  expect(stderr).toMatch(/write\(1, "abc?", \d\) = \d {2}\[timer/);
});
