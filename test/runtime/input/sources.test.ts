import { describe, expect, test, vi } from "vitest";
import { folder } from "../../support/folder.js";
import { MODES } from "../../support/modes.js";
import { run, shell, start, success } from "../../support/process.js";
import { ON_DENO, program } from "../../support/program.js";

const SHOW_LINES = 'import { stdin } from "printbang"; print!("{:?}", [...stdin.lines()]);';
const showLines = program(SHOW_LINES);
const SHOWN = success('["é 1", "", "🐎"]');

test.each([
  ["UTF-8", Buffer.from("é 1\n\n🐎\n")],
  ["no final newline", Buffer.from("é 1\n\n🐎")],
  ["CRLF after a byte-order mark", Buffer.from("\ufeffé 1\r\n\r\n🐎\r\n")],
  ["UTF-16", Buffer.from("\ufeffé 1\r\n\r\n🐎\r\n", "utf16le")],
])("%s reads alike from a socket, a pipe and a file", async (_, input) => {
  expect(await run(showLines, { input })).toEqual(SHOWN);
  expect(await shell('cat | "$@"', showLines, { input })).toEqual(SHOWN);
  expect(await shell('"$@" < in', showLines, { cwd: folder({ in: input }) })).toEqual(SHOWN);
});

test("no controlling terminal is needed", async () => {
  expect(await run(showLines, { input: "é 1\n\n🐎", detached: true })).toEqual(SHOWN);
});

test("/dev/null is an empty input", async () => {
  expect(await shell('"$@" < /dev/null', showLines)).toEqual(success("[]"));
});

test("a folder as input is an error that says so", async () => {
  const { stderr, status } = await shell('"$@" < /', showLines);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/cannot read from stdin.*EISDIR/)]);
});

test("Windows' EOF error is the end of the input", async () => {
  const command = program(`
    const fs = process.getBuiltinModule("node:fs"), { readSync } = fs;
    fs.readSync = (fd, ...rest) => {
      if (fd !== 0) return readSync(fd, ...rest);
      throw Object.assign(new Error("EOF: end of file, read"), { code: "EOF" });
    };
    const { stdin, stdout } = await import("printbang");
    stdout.write(JSON.stringify([...stdin.lines()]));`);
  expect(await run(command, { input: "unread" })).toEqual(success("[]"));
});

test("bytes that are not UTF-8 are an error with their line", async () => {
  const { stderr, status } = await run(showLines, { input: Buffer.from("a\ncaf\xe9\n", "latin1") });
  expect([status, stderr]).toEqual([
    1,
    expect.stringMatching(/input line 2: .* is not valid UTF-8/),
  ]);
});

test("a non-blocking input that comes late and in pieces is waited for", async () => {
  const unblock = 'process.stdin._handle.setBlocking(false); process.kill(process.pid, "SIGKILL")';
  const command = program(`
    const host = process[Symbol.for("printbang.host")];
    const read = host.read.bind(host);
    let calls = 0;
    host.read = (...args) => (calls++, read(...args));
    prompt!("?");
    ${SHOW_LINES}
    eprint!("{calls}");`);
  const pipeline = `cat | { ("${process.execPath}" -e '${unblock}' || true) 2>&-; "$@"; }`;
  const { child, seen, done } = start(["bash", "-c", pipeline, "bash", ...command]);
  await vi.waitFor(() => expect(seen.stdout).toBe("?"), 20_000);
  for (const piece of ["\xc3", "\xa9\r", "\nb"]) {
    await new Promise((resolve) => setTimeout(resolve, 300));
    child.stdin.write(piece, "latin1");
  }
  child.stdin.end();
  const { stdout, stderr } = await done;
  expect(stdout).toBe('?["é", "b"]');
  // A spinning loop would have made many thousands of calls.
  expect(Number(stderr)).toBeLessThan(2000);
  // Deno makes its input blocking again. Elsewhere, more than four reads shows that EAGAIN was met.
  if (!ON_DENO) expect(Number(stderr)).toBeGreaterThan(4);
});

test.each(MODES)("a prompt from print! shows before the read in %s mode", async (mode) => {
  const command = program('print!("L: "); println!("{}", read!<number>() * 2);');
  const { child, seen, done } = start(command, { env: { PRINTBANG_BUFFERING: mode } });
  await vi
    .waitFor(() => expect(seen.stdout).toBe("L: "), 20_000)
    .finally(() => child.stdin.end("21"));
  expect(await done).toEqual(success("L: 42\n"));
});

test("a worker can print while the main thread waits for input", async () => {
  const command = program(`
    import { once } from "node:events";
    import { isMainThread, Worker } from "node:worker_threads";
    if (isMainThread) {
      await once(new Worker(new URL(import.meta.url)), "online");
      print!("{}", input!("? "));
    } else setTimeout(() => print!("worker "), 500);`);
  const { child, seen, done } = start(command);
  await vi
    .waitFor(() => expect(seen.stdout).toContain("worker "), 20_000)
    .finally(() => child.stdin.end("a"));
  expect((await done).stdout).toMatch(/a$/);
});

test("stdin.text() gives what a read took ahead, and refuses an input with no end", async () => {
  const command = program(
    'import { stdin } from "printbang"; input!(); print!("{}", stdin.text());',
  );
  expect(await shell('seq 5 | "$@"', command)).toEqual(success("2\n3\n4\n5\n"));
  const { stderr, status } = await shell('yes | "$@"; exit ${PIPESTATUS[1]}', command);
  expect([status, stderr]).toEqual([
    1,
    expect.stringContaining("limit of 256 MiB for stdin.text()"),
  ]);
});

test("a huge count ends with the input, in a small heap", async () => {
  const env = { NODE_OPTIONS: "--max-old-space-size=256" };
  const command = program("const n = read!<Int>(); read!<Int[][]>(n, n);");
  const { stderr } = await run(command, { input: "1000000000000 1 2", env });
  expect(stderr).toMatch(/^EndOfInputError: .* item 3 of 1000000000000 in item 1 of/);
});

describe.each([
  ["line", "input!()"],
  ["token", "read!()"],
])("a %s", (unit, macro) => {
  const command = program(`print!("{}", ${macro}.length);`);

  test("may have 64 MiB", async () => {
    const input = `${"a".repeat(2 ** 26)}\r\n`;
    expect(await run(command, { input })).toEqual(success(String(2 ** 26)));
  });

  test("with no end is refused", async () => {
    const { stderr, status } = await shell('"$@" < /dev/zero', command);
    expect([status, stderr]).toEqual([
      1,
      expect.stringContaining(`${unit} over the limit of 64 MiB`),
    ]);
  });
});
