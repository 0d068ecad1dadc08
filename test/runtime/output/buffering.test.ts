import { expect, test } from "vitest";
import { outline, slowReader } from "../../support/modes.js";
import { run, shell, success } from "../../support/process.js";
import { program } from "../../support/program.js";
import { atTerminal } from "../../support/terminal.js";

/** Puts a bar after the bytes of each system call. */
const MARK_WRITES = `
  import { stdout } from "printbang";
  const host = process[Symbol.for("printbang.host")];
  const write = host.write.bind(host);
  host.write = (fd, ...rest) => [write(fd, ...rest), write(fd, Buffer.from("|"), 0, 1)][0];`;

const THREE_PRINTS = `${MARK_WRITES} print!("a"); print!("b\\nc"); print!("d");`;

test.each([
  [undefined, "a|b\nc|d|"],
  ["immediate", "a|b\nc|d|"],
  ["line", "ab\n|cd|"],
  ["block", "ab\ncd|"],
  ["auto", "ab\ncd|"],
])("%s mode writes %j to a pipe", async (mode, expected) => {
  const result = await run(program(THREE_PRINTS), { env: { PRINTBANG_BUFFERING: mode } });
  expect(result).toEqual(success(expected));
});

test("auto mode is immediate on a terminal", async () => {
  const { done } = atTerminal(program(THREE_PRINTS), { env: { PRINTBANG_BUFFERING: "auto" } });
  expect((await done).screen).toBe("a|b\nc|d|");
});

test.each([
  [
    "prompt! and flush! write in block mode",
    'stdout.setBuffering("block"); print!("a"); prompt!("b"); print!("c"); flush!(); print!("d")',
    "ab|c|d|",
  ],
  [
    "a switch of mode writes what waits",
    'stdout.setBuffering("block"); print!("a"); stdout.setBuffering("line"); print!("b"); println!("c")',
    "a|bc\n|",
  ],
  [
    "writes gather until the outermost guard is released",
    '{ using out = stdout.lock(); writeln!(out, "a"); println!("b"); } print!("c")',
    "a\nb\n|c|",
  ],
  [
    "a guard takes bytes",
    "const out = stdout.lock(); out.write(Uint8Array.of(0xc3)); out.write(Uint8Array.of(0xa9)); out.unlock(); out.unlock()",
    "é|",
  ],
  [
    "a guard that is never released loses nothing",
    'stdout.lock().write("a"); process.exit()',
    "a|",
  ],
])("%s", async (_, source, expected) => {
  expect(await run(program(MARK_WRITES + source))).toEqual(success(expected));
});

test.each([
  "Readable.from(list).map((n) => n)",
  "Readable.from(list).map(async (n) => n).filter((n) => n % 10 === 0)",
  "(async function* () { for (const n of list) yield new Promise((r) => process.nextTick(r, n)); })()",
])("block mode gathers a loop over %s, in which the event loop never turns", async (source) => {
  const command = program(`${MARK_WRITES}
    import { Readable } from "node:stream";
    const list = Array.from({ length: 2000 }, (_, n) => n);
    for await (const n of ${source}) println!("{n}");`);
  const { stdout } = await run(command, { env: { PRINTBANG_BUFFERING: "block" } });
  expect(stdout).toMatch(/^[\d\n]{800,}\|$/);
});

test("an unknown mode is an error that lists the modes", async () => {
  const message =
    /unknown buffering mode "full"; the modes are immediate, line, block, auto, timed/;
  const fromCode = await run(program(`${MARK_WRITES} stdout.setBuffering("full")`));
  const fromEnv = await run(program("println!()"), { env: { PRINTBANG_BUFFERING: "full" } });
  for (const result of [fromCode, fromEnv]) {
    expect(result).toEqual({ stdout: "", stderr: expect.stringMatching(message), status: 1 });
  }
});

test("write! returns a failure, and flush! throws it", async () => {
  const command = program(`
    import { BufWriter, FdWriter, stdout } from "printbang";
    const { ok, error } = writeln!(stdout, "a");
    eprintln!("{ok} {} {}", error.code, error.message);
    const buffered = new BufWriter(new FdWriter(1));
    eprintln!("{:?}", write!(buffered, "b"));
    try { flush!(buffered); } catch (error) { eprintln!("{}", error.name); }`);
  expect(await shell('"$@" > /dev/full', command)).toEqual({
    stdout: "",
    stderr:
      "false ENOSPC cannot write to stdout: no space left on device (ENOSPC)\n{ ok: true }\nIoError\n",
    status: 0,
  });
});

test("process.stdout keeps its callbacks, return values, encodings and spies", async () => {
  const command = program(`
    import { once } from "node:events";
    import { Readable } from "node:stream";
    print!("a");
    let sync = true;
    const taken = process.stdout.write("62", "hex", (error) => println!(" {} {sync}", !error));
    sync = false;
    print!(" {taken}");
    await new Promise(setImmediate);
    const { write } = process.stdout, seen = [];
    process.stdout.write = (text) => seen.push(text);
    console.log("spied");
    process.stdout.write = write;
    const source = Readable.from(["c".repeat(1e5), "\\n"]);
    source.pipe(process.stdout);
    await once(source, "end");
    print!("{seen:?}");`);
  const { stdout } = await run(command);
  expect(outline(stdout)).toEqual(["ab true true false", "c × 100000", '["spied\\n"]']);
});

test("console text that was queued before the runtime loaded is not overtaken", async () => {
  const command = program(`
    console.log("a".repeat(500_000));
    const { stdout } = await import("printbang");
    stdout.write("b\\n");
    console.log("c");
    setTimeout(() => stdout.write("d"), 1);`);
  const { stdout } = await shell(`"$@" | ${slowReader()}`, command);
  expect(outline(stdout)).toEqual(["a × 500000", "b", "c", "d"]);
});
