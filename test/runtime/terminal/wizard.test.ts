// What `ask!` draws while it is answered, and what it leaves on the screen.
import { setTimeout } from "node:timers/promises";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { ON_DENO, program } from "../../support/program.js";
import { atTerminal, inShell, KEYS } from "../../support/terminal.js";

const { left, up, down, end, backspace } = KEYS;
const ESC = "\x1b";
const asking = (source) => program(`import { ask, tryAsk, type Int } from "printbang"; ${source}`);
const shown = (call) => asking(`println!("={:?}", await ${call});`);
const PORT = shown('ask!<Int<1>>("Port: ", { default: 80, check: (n) => n !== 22 || "taken" })');

describe("a refused answer stays, with the reason below it", () => {
  test.each([
    ["typing replaces it", "443\r", 443],
    ["an editing key keeps it", `${left}0\r`, 202],
    ["erased, it gives the default", `${backspace}${backspace}\r`, 80],
  ])("%s", async (_, keys, port) => {
    const terminal = atTerminal(PORT);
    await terminal.answer("[80] ", "22\r");
    await terminal.showsOnly("Port: [80] 22\n✗ taken");
    terminal.type(keys);
    expect((await terminal.done).screen).toBe(`Port: ${port}\n=${port}\n`);
  });

  test.each([
    [{}, true],
    [{ FORCE_COLOR: "0" }, false],
    [{ NODE_DISABLE_COLORS: "1" }, false],
  ])("the reason shows with %j, in colour: %s", async (env, hasColour) => {
    const terminal = atTerminal(PORT, { env: { FORCE_COLOR: undefined, ...env } });
    await terminal.answer("[80] ", "22\r1\r");
    expect((await terminal.done).raw.includes("\x1b[36m1")).toBe(hasColour);
  });
});

test("Space is part of a label that is being typed, and the keypad's Enter accepts", async () => {
  const terminal = atTerminal(
    shown('ask!("On: ", { choices: ["Node 18", "Node 20", "Node 22"], multiple: true })'),
  );
  await terminal.shows("Space tick");
  for (const key of [..."Node 22", `${ESC}OM`]) terminal.type(await setTimeout(10, key));
  expect((await terminal.done).screen).toBe('On: Node 22\n=["Node 22"]\n');
});

describe("tryAsk!", () => {
  test.each([
    ["Esc", 'tryAsk!("Q: ")', ESC],
    ["Ctrl-D", 'tryAsk!("Q: ")', "\x04"],
    ["Esc in a menu", 'tryAsk!<"a" | "b">("Q: ")', ESC],
  ])("gives undefined for %s", async (_, call, key) => {
    const terminal = atTerminal(shown(call));
    await terminal.answer("Q: ", key);
    expect((await terminal.done).screen).toBe("Q: \n=undefined\n");
  });

  test("goes on after an Esc that clears the filter", async () => {
    const terminal = atTerminal(shown('tryAsk!<"a" | "b">("Q: ")'));
    await terminal.answer("choose", "x");
    await terminal.showsAnywhere("no match");
    terminal.type(ESC);
    await terminal.showsAnywhere("  a\n  b");
    terminal.type("b\r");
    expect((await terminal.done).screen).toBe('Q: b\n="b"\n');
  });
});

test("nothing shows of a line that is typed under stty -echo", async () => {
  const command = program('println!("{}", input!("Key: ").length);');
  const terminal = atTerminal(inShell(command, 'stty -echo; "$@"; stty echo'));
  await terminal.answer("Key: ", "hunter2\r");
  const { raw, screen } = await terminal.done;
  expect([raw.includes("hunter"), screen]).toEqual([false, "Key: \n7\n[0, same]\n"]);
});

describe("a signal", () => {
  const waiting = (options, before = "") =>
    asking(
      `println!("{}", process.pid); ${before} println!("{}", (await ask!("Q: ", ${options})).length);`,
    );
  /** Sends it once the question has polled, and so listens. */
  async function send(terminal, signal) {
    await terminal.shows("Q: ");
    await setTimeout(300);
    process.kill(parseInt(terminal.screen()), signal);
  }

  test.each([
    ["SIGTERM", "{ hidden: true }", 143],
    ["SIGINT", '{ choices: ["one", "two"] }', 130],
  ])("%s leaves the terminal as it was, with %s", async (signal, options, status) => {
    const terminal = atTerminal(inShell(waiting(options)));
    await send(terminal, signal);
    const { screen } = await terminal.done;
    expect(screen).toMatch(RegExp(`^\\d+\n(Terminated.*\n)?\\[${status}, same]\n$`));
    expect(terminal.emulator.modes.bracketedPasteMode).toBe(false);
  });

  test.each(["Ctrl-C", "SIGTERM"])("%s loses no text that was held back", async (how) => {
    const terminal = atTerminal(inShell(waiting("{}", 'setTimeout(() => print!("saved"), 30);')));
    if (how === "SIGTERM") await send(terminal, how);
    else await terminal.shows("Q: ").then(async () => terminal.type(await setTimeout(300, "\x03")));
    expect((await terminal.done).screen).toContain("saved");
  });

  const JOB = 'set -m; "$@"; echo stopped; fg > /dev/null';

  // Deno has no way to take back its handler of SIGTSTP, and so to stop.
  test.skipIf(ON_DENO)(
    "SIGTSTP and fg leave the echo off, and the prompt is drawn again",
    async () => {
      const terminal = atTerminal(inShell(waiting("{ hidden: true }"), JOB));
      await send(terminal, "SIGTSTP");
      await terminal.answer("stopped\nQ: ", "hunter2\r");
      const { raw, screen } = await terminal.done;
      expect([raw.includes("hunter"), screen]).toEqual([
        false,
        expect.stringMatching(/\n7\n\[0, same]\n$/),
      ]);
    },
  );

  test("Ctrl-Z suspends during a check", async () => {
    const check =
      'new Promise((resolve) => (println!("checking"), setTimeout(resolve, 2000, true)))';
    const terminal = atTerminal(inShell(waiting(`{ hidden: true, check: () => ${check} }`), JOB));
    await terminal.answer("Q: ", "a\r");
    await terminal.showsAnywhere("checking");
    terminal.type("\x1a");
    expect((await terminal.done).screen).toMatch(/Stopped[^]*stopped\nQ: \n1\n\[0, same]\n$/);
  });
});

test("for any keys, window and refusals, a wizard leaves a row for each value that it returned", async () => {
  const key = fc.constantFrom(
    up,
    down,
    left,
    end,
    backspace,
    " ",
    "\x01",
    "a",
    "é",
    "1",
    "漢",
    "long ",
  );
  const question = fc.record({
    kind: fc.constantFrom("text", "one", "many"),
    /** The keys of each attempt. All but the last are refused. */
    attempts: fc.array(fc.array(key, { maxLength: 8 }), { minLength: 1, maxLength: 3 }),
  });
  const wizard = fc.record({
    cols: fc.integer({ min: 20, max: 70 }),
    rows: fc.integer({ min: 6, max: 20 }),
    questions: fc.array(question, { minLength: 5, maxLength: 5 }),
  });
  const command = asking(`
    const choices = ["a", "a é", "漢字", "1 a", "long ".repeat(9) + "one", ..."bcdefghijk"];
    const values = [];
    for (const [n, { kind, attempts }] of JSON.parse(process.env.QUESTIONS).entries()) {
      let tries = 0;
      const check = () => ++tries === attempts.length || \`refusal \${tries}\`;
      const options = kind === "text" ? { default: "none" } : { choices, multiple: kind === "many" };
      values.push([await ask!("Q{n}: ", { ...options, check })].flat().join(", ") || "(none)");
    }
    println!("{}", JSON.stringify(values));`);
  for (const { cols, rows, questions } of fc.sample(wizard, { seed: 32, numRuns: 8 })) {
    const terminal = atTerminal(command, {
      cols,
      rows,
      env: { QUESTIONS: JSON.stringify(questions) },
    });
    for (const [n, { kind, attempts }] of questions.entries()) {
      for (const [tries, keys] of attempts.entries()) {
        const ready = RegExp(`Q${n}: ${tries > 0 ? `[^]*✗ refusal ${tries}` : ""}`);
        await vi.waitFor(() => expect(terminal.screen()).toMatch(ready), {
          timeout: 20_000,
          interval: 5,
        });
        for (const each of keys) terminal.type(await setTimeout(2, each));
        // Without its filter and with a highlight, a menu is sure to take the Enter.
        terminal.type(kind === "text" ? "\r" : `\x15${down}\r`);
      }
    }
    const lines = (await terminal.done).screen.split("\n").map((line) => line.trimEnd());
    const values = JSON.parse(lines.at(-2)!);
    expect(lines.slice(0, -2)).toEqual(values.map((value, n) => `Q${n}: ${value}`.trimEnd()));
  }
});
