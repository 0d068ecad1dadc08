import * as v from "valibot";
import { describe, expect, test, vi } from "vitest";
import { z } from "zod";
import { capture } from "../../../src/index.js";
import { folder, readFile } from "../../support/folder.js";
import { run, start, success } from "../../support/process.js";
import { ON_BUN, ON_DENO, program, valueOf } from "../../support/program.js";
import { atTerminal, inShell, KEYS } from "../../support/terminal.js";

const IMPORT = 'import { ask } from "printbang";';
const asking = (source) => program(IMPORT + source);

function captured(call, stdin) {
  const fn = valueOf(
    `(z, v) => ${call}`,
    `${IMPORT} const name = "web"; enum Size { Small, Large }`,
  );
  return capture(() => fn(z, v), { stdin });
}

describe.skipIf(process.env.TEST_HOST)("in a capture", () => {
  test.each([
    ['ask!<Int<1, 65535>>("Port for {name}: ", { default: 80 })', " \n", 80, "Port for web: [80] "],
    ['ask!<boolean>("{}?", name, { default: false })', "y", true, "web? [no] "],
    ['ask!<Size>("", { default: Size.Large })', "\n", 1, "[Large] "],
    ['ask!("{:?} ", { default: 1 })', "a", "a", "{ default: 1 } "],
    ['ask!("", { choices: ["red", "green"] })', "2", "green", ""],
    ['ask!("", { choices: ["red", "green"] })', "RED", "red", ""],
    ['ask!<Int>("", { choices: ["2", "1"] })', "1", 1, ""],
    ['ask!("", { check: async (text) => text === "a" })', "a", "a", ""],
    ['ask!("", { schema: z.coerce.number().transform((n) => [n]) })', "4", [4], ""],
    [
      'ask!("", { schema: v.pipeAsync(v.string(), v.transformAsync(async (s) => s.length)) })',
      "abc",
      3,
      "",
    ],
    ['ask!("", { hidden: true, default: "secret", from: "terminal" })', "\n", "secret", ""],
    ['Promise.all([ask!("1", { check: async () => true }), ask!`${2}`])', "a\nb", ["a", "b"], "12"],
  ])("%s reads %j", async (call, stdin, value, stderr) => {
    expect(await captured(call, stdin)).toEqual({ value, stderr, stdout: "" });
  });

  test.each([
    [
      'ask!<Int>("", { check: (n) => n !== 22 || "that one is taken" })',
      "22",
      'input line 1: "22" is refused: that one is taken',
    ],
    ['ask!("", { choices: ["a", "b"] })', "3", 'expected one of "a", "b", or a number from 1 to 2'],
    ['ask!("", { schema: z.email() })', "a", "Invalid email"],
    ['ask!("", { default: "a" })', "", "the input ended"],
    ['ask!("", name)', "a", "the options of ask! must be an object"],
    ['ask!("", { signal: AbortSignal.abort(new Error("too late")) })', "a", "too late"],
  ])("%s refuses %j", async (call, stdin, message) => {
    await expect(captured(call, stdin)).rejects.toThrow(message);
  });

  const withDefault = (type, value, options = "") =>
    `((saved) => ask!${type}("", { default: saved, ${options} }))(${value})`;

  test.each([
    ["", '"gone"', 'choices: ["main", "next"]', "main"],
    ["", '"gone"', 'choices: ["main"], schema: z.string()', "main"],
    ["<Int>", "3", 'choices: ["1", "2"]', "1"],
    ["", "null", "", "a"],
    ["", "5", "", "a"],
    ["", "{}", "", "a"],
    ["<number>", "NaN", "", "1"],
    ["<number>", '"5"', "", "1"],
    ["<bigint>", "5", "", "1"],
    ["<boolean>", '"yes"', "", "y"],
    ["<Int<1, 9>>", "10", "", "1"],
    ["<Size>", '"Large"', "", "Small"],
    ['<"a" | "b">', '"A"', "", "a"],
    ["<Int[]>", "[1, 2.5]", "", "1"],
    ["<string[]>", '"a"', "", "a"],
    ["<string[]>", '["a", null]', "", "a"],
    ["<[Int, string]>", "[1]", "", "1 a"],
  ])("ask!%s does not offer the default %s with {%s}", async (type, value, options, typed) => {
    const call = withDefault(type, value, options);
    expect((await captured(call, typed)).stderr).toBe("");
    const blank = (call) => captured(call, "\n").catch((error) => error.message);
    expect(await blank(call)).toEqual(await blank(withDefault(type, "undefined", options)));
  });

  test.each([
    ["<number>", "1e20", "", 1e20],
    ["<number>", "0.25", "", 0.25],
    ["<number | string>", '"5"', "", "5"],
    ["<string[]>", '["a b", ""]', "", ["a b", ""]],
    ["<Int[]>", "[]", "", []],
    ["<[Size, boolean]>", "[Size.Large, true]", "", [1, true]],
    ["<Int>", "7", 'choices: ["07"]', 7],
    ["", "4", "schema: z.string().transform((text) => text.length)", 4],
  ])("ask!%s offers the default %s with {%s}", async (type, value, options, result) => {
    expect((await captured(withDefault(type, value, options), "\n")).value).toEqual(result);
  });

  test.each([
    ["`no user ${s}`", "\x1b[2J\x1b[8m\x9b\x07", "no user \\u{1b}[2J\\u{1b}[8m\\u{9b}\\u{7}"],
    ["`no user ${s}`", "a\u202eb\rc\td\n", "no user a\\u{202e}b\\rc\\td"],
    ["`\\x1b[31mno\\x1b[0m\\n${s}`", "a\x07", "\x1b[31mno\x1b[0m\na\\u{7}"],
  ])("the reason %s escapes the input %j", async (reason, stdin, shown) => {
    const call = `ask!("", { check: (s) => ${reason} })`;
    const { message } = await captured(call, stdin).catch((error) => error);
    expect(message.split(" is refused: ")[1]).toBe(shown);
  });

  test("a schema's reason is escaped, also where a transform made the escape sequence", async () => {
    const call = 'ask!("", { schema: v.pipe(v.string(), v.transform(decodeURI), v.email()) })';
    await expect(captured(call, "%1b[8m")).rejects.toThrow('Received "\\u{1b}[8m"');
  });
});

describe.each(['"$@"', 'cat | "$@"'])("under %s", (pipeline) => {
  const begin = (source) => start(["bash", "-c", pipeline, "bash", ...asking(source)]);

  test("timers run during the wait, and the buffer is shared", async () => {
    const { child, seen, done } = begin(`
      setTimeout(() => print!("tick "), 50);
      print!("{:?}", [await ask!<Int>("n: "), input!(), await ask!()]);`);
    await vi
      .waitFor(() => expect(seen.stdout).toBe("tick "), 20_000)
      .finally(() => child.stdin.end("1\na\nb"));
    expect(await done).toEqual({ stdout: 'tick [1, "a", "b"]', stderr: "n: ", status: 0 });
  });

  test("an aborted question leaves its input to the next", async () => {
    const { child, seen, done } = begin(`
      await ask!("", { signal: AbortSignal.timeout(200) }).catch((error) => print!("{} ", error.name));
      print!("{}", ${ON_DENO || ON_BUN ? "await ask!()" : "input!()"});`);
    child.stdin.write("a");
    await vi
      .waitFor(() => expect(seen.stdout).toBe("TimeoutError "), 20_000)
      .finally(() => child.stdin.end("b\n"));
    expect(await done).toEqual(success("TimeoutError ab"));
  });
});

test("a finished question keeps no process alive", async () => {
  const { child, done } = start(asking('print!("{}", await ask!());'));
  child.stdin.write("a\n");
  expect(await done).toEqual(success("a"));
});

test("a question for the terminal fails clearly where there is none", async () => {
  const { stderr, status } = await run(asking('await ask!("", { from: "terminal" });'), {
    detached: true,
  });
  expect([status, stderr]).toEqual([1, expect.stringContaining("this process has none")]);
});

describe("at a terminal", () => {
  test("a refused choice opens the menu again, and stdout stays data", async () => {
    const cwd = folder();
    const command = asking(`
      const check = (colour) => colour !== "red" || "too loud";
      print!("{}", await ask!("Colour: ", { choices: ["red", "green"], default: "red", check }));`);
    const terminal = atTerminal(inShell(command, '"$@" > out'), { cwd });
    await terminal.answer("> 1) red", "\r");
    await vi.waitFor(() => expect(terminal.screen()).toMatch(/loud[^]*Enter/), 30_000);
    terminal.type("g\r");
    expect((await terminal.done).screen).toBe("Colour: green\n[0, same]\n");
    expect(readFile(cwd, "out")).toBe("green");
  });

  test.each([{}, { TERM: "dumb" }])(
    "a hidden answer is neither shown nor recalled, with %j",
    async (env) => {
      const command = asking(
        'println!("{} {:?}", await ask!<Int>("Pin: ", { hidden: true }) + 1, await ask!("Next: "));',
      );
      const terminal = atTerminal(command, { env });
      await terminal.answer("Pin: ", "hunter2\r");
      await terminal.shows("whole number");
      terminal.type(`73${KEYS.left}4\r`);
      await terminal.showsAnywhere("Next: ");
      terminal.type(env.TERM ? "\r" : `${KEYS.up}\r`);
      const mistake = env.TERM ? "Pin: \nexpected a whole number\n" : "";
      expect((await terminal.done).screen).toBe(`${mistake}Pin: \nNext: \n744 ""\n`);
    },
  );

  test("a question can be asked at the terminal although stdin is piped", async () => {
    const command = asking(
      'println!("{} {}", await ask!("Sure? ", { from: "terminal" }), input!());',
    );
    const terminal = atTerminal(inShell(command, 'echo data | "$@" 2> /dev/null'));
    await terminal.answer("Sure? ", `ys${KEYS.left}e\r`);
    expect((await terminal.done).screen).toBe("Sure? yes\nyes data\n[0, same]\n");
  });

  test("an abort drops the unfinished line, and gives the terminal back", async () => {
    const command = asking(`
      const stop = new AbortController();
      process.on("SIGUSR2", () => stop.abort());
      await ask!("{}: ", process.pid, { signal: stop.signal }).catch((error) => println!("{}", error.name));
      println!("={}=", input!("Next: "));`);
    const terminal = atTerminal(inShell(command));
    await terminal.answer(": ", "half");
    await terminal.shows("half");
    process.kill(Number.parseInt(terminal.screen()), "SIGUSR2");
    await terminal.answer("Next: ", "b\r");
    expect((await terminal.done).screen).toMatch(
      /: half\nAbortError\nNext: b\n=b=\n\[0, same\]\n$/,
    );
  });

  test.each([
    [{}, ""],
    [{}, 'process.on("SIGINT", () => {});'],
    [{ TERM: "dumb" }, 'process.on("SIGINT", () => {});'],
  ])("Ctrl-C stops it with %j and %j, and a stream has written by then", async (env, listener) => {
    const cwd = folder();
    const command = asking(`import fs from "node:fs"; ${listener}
      const file = fs.createWriteStream("out");
      for (;;) file.write(await ask!("> "));`);
    const terminal = atTerminal(inShell(command), { cwd, env });
    await terminal.answer("> ", "a\r");
    await vi.waitFor(() => expect(readFile(cwd, "out")).toBe("a"), 20_000);
    await terminal.answer("> ", "\x03");
    expect((await terminal.done).screen).toMatch(/\[130, same\]\n$/);
  });

  test.skipIf(process.env.TEST_HOST)(
    "an open readline interface does not take its keys",
    async () => {
      const command = asking(`import { createInterface } from "node:readline";
      const lines = createInterface(process.stdin, process.stdout);
      println!("={}=", await ask!("? "));
      lines.close();`);
      const terminal = atTerminal(command);
      await terminal.answer("? ", "a\r");
      expect((await terminal.done).screen).toBe("? a\n=a=\n");
    },
  );
});
