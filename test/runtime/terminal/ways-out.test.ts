// However a read at a terminal ends, the settings are as they were, and the status is the usual one.
import fs from "node:fs";
import { setTimeout } from "node:timers/promises";
import { describe, expect, test, vi } from "vitest";
import { folder, readFile } from "../../support/folder.js";
import { ON_BUN, ON_DENO, program } from "../../support/program.js";
import { atTerminal, inShell, KEYS } from "../../support/terminal.js";

/** Only Node lets a real signal that has listeners break a blocking read. */
const ON_NODE = !ON_BUN && !ON_DENO;
const ERASE = 'input!("Enter erases: "); println!("erased");';

test.each([
  ["Enter", "", "\r", "\nerased\n[0, same]"],
  ["Ctrl-C", "", "a\x03", "[130, same]"],
  ["Ctrl-C behind a line", "", "a\r\x03", "[130, same]"],
  ["Ctrl-D", "", "\x04", "[1, same]"],
  ["Ctrl-\\", "", "\x1c", "[131, same]"],
  ["a listener that exits", 'process.on("SIGINT", () => process.exit(5));', "\x03", "[5, same]"],
  [
    "a listener that throws",
    'process.on("SIGINT", () => { throw new Error("no"); });',
    "\x03",
    ON_BUN ? "[130, same]" : "[1, same]",
  ],
])("%s", async (_, before, keys, ending) => {
  const terminal = atTerminal(inShell(program(before + ERASE)));
  await terminal.answer("Enter erases: ", keys);
  const { screen } = await terminal.done;
  expect([screen.slice(-ending.length - 1), screen.includes("erased\n")]).toEqual([
    `${ending}\n`,
    keys === "\r",
  ]);
});

describe.each([{}, { TERM: "dumb" }, { PRINTBANG_LINE_EDITING: "false" }])("with %j", (env) => {
  const stops = test.runIf(ON_NODE || Object.keys(env).length === 0);

  stops("Ctrl-C runs a listener once, and the read never returns", async () => {
    const listener = 'process.on("SIGINT", (name) => println!("{name}"));';
    const terminal = atTerminal(inShell(program(listener + ERASE)), { env });
    await terminal.shows("Enter erases: ");
    terminal.type(await setTimeout(200, "\x03"));
    expect((await terminal.done).screen).toBe("Enter erases: ^CSIGINT\n[130, same]\n");
  });

  stops("the program can catch the interruption, and read on", async () => {
    const command = program(`
      import { InterruptedError } from "printbang";
      let calls = 0;
      process.on("SIGINT", () => calls++);
      try { input!("1: "); } catch (error) { println!(" {}", error instanceof InterruptedError); }
      await new Promise((resolve) => setTimeout(resolve, 50));
      println!("{} {calls}", input!("2: "));`);
    const terminal = atTerminal(command, { env });
    await terminal.answer("1: ", "lost");
    terminal.type(await setTimeout(200, "\x03"));
    await terminal.answer("2: ", "b\r");
    expect((await terminal.done).screen).toBe("1: lost^C true\n2: b\nb 1\n");
  });

  test("raw mode is kept for whoever set it, and the line is still read", async () => {
    const command = program(`
      import { execSync } from "node:child_process";
      const settings = () => String(execSync("stty -g", { stdio: ["inherit", "pipe"] }));
      process.stdin.setRawMode(true);
      const before = settings();
      println!("{} {}", input!("? "), settings() === before);`);
    const terminal = atTerminal(command, { env });
    await terminal.shows("? ");
    terminal.type(await setTimeout(200, "ab\x7fc\r"));
    expect((await terminal.done).screen).toMatch(/^\? ac ?\nac true\n$/);
  });
});

test("Ctrl-C stops the script that started the program, too", async () => {
  const terminal = atTerminal(["bash", "-c", '"$@"; echo went on', "bash", ...program(ERASE)]);
  await terminal.answer("Enter erases: ", "\x03");
  expect(await terminal.done).toMatchObject({ screen: "Enter erases: ^C", signal: 2 });
});

// Deno does not put the settings back when a signal ends it.
test
  .skipIf(ON_DENO)
  .each([
    ["SIGTERM", "", 143],
    ["SIGINT", "", 130],
    ...(ON_NODE ? [["SIGINT", 'process.on("SIGINT", () => {});', 130]] : []),
  ])("%s from another process ends a waiting read, after %j", async (signal, before, status) => {
  const terminal = atTerminal(inShell(program(`${before} input!("{}: ", process.pid);`)));
  await terminal.answer(": ", "a");
  await terminal.shows("a");
  await setTimeout(100);
  process.kill(Number.parseInt(terminal.screen()), signal);
  expect((await terminal.done).screen).toContain(`[${status}, same]`);
});

test("a hang-up ends it with SIGHUP", async () => {
  const cwd = folder();
  const script = 'trap : HUP; "$@"; echo $? > status';
  const terminal = atTerminal(["bash", "-c", script, "bash", ...program(ERASE)], { cwd });
  await terminal.shows("Enter erases: ");
  terminal.child._socket.destroy();
  await vi.waitFor(() => expect(readFile(cwd, "status")).toBe("129\n"), 10_000);
});

test("Ctrl-Z gives the shell its settings, and fg brings the line back", async () => {
  const script =
    'set -m; "$@"; [ "$before" = "$(stty -g)" ] && echo "same when stopped"; fg > /dev/null';
  const terminal = atTerminal(inShell(program('println!("={}=", input!("Name: "));'), script));
  await terminal.answer("Name: ", `Aa${KEYS.left}\x1a`);
  await terminal.answer("same when stopped\nName: Aa", "d\r");
  expect((await terminal.done).screen).toMatch(/\nName: Ada\n=Ada=\n\[0, same\]\n$/);
});

test("a waiting read does not wake up", async () => {
  const terminal = atTerminal(program('process.stdin; input!("? ");'));
  await terminal.answer("? ", "a");
  await terminal.shows("a");
  const { pid } = terminal.child;
  const wakeUps = () =>
    /^voluntary_ctxt_switches:\s*(\d+)/m.exec(
      fs.readFileSync(`/proc/${pid}/task/${pid}/status`, "utf8"),
    )![1];
  const before = Number(wakeUps());
  await setTimeout(1000);
  expect(Number(wakeUps()) - before).toBeLessThan(10);
});

test.each(['"$@" > out', '"$@" 2>&1 | cat > out'])(
  "under %s only the program's text is redirected",
  async (script) => {
    const cwd = folder();
    const terminal = atTerminal(
      inShell(program('println!("{}", input!<number>("Age: "));'), script),
      { cwd },
    );
    await terminal.listens();
    terminal.type("x\r");
    await terminal.answer("Age: ", `6${KEYS.left}3\r`);
    expect((await terminal.done).screen).toBe(
      'x\nexpected a number, got "x"\nAge: 36\n[0, same]\n',
    );
    expect(readFile(cwd, "out")).toBe("Age: 36\n");
  },
);

test("a worker leaves editing to the terminal", async () => {
  const command = program(`
    import { isMainThread, Worker } from "node:worker_threads";
    if (isMainThread) new Worker(new URL(import.meta.url));
    else println!("={}=", input!<number>("? "));`);
  const terminal = atTerminal(inShell(command));
  await terminal.answer("? ", "x\r");
  await terminal.answer('"x"\n? ', "1\r");
  expect((await terminal.done).screen).toMatch(/\? 1\n=1=\n\[0, same\]\n$/);
});
