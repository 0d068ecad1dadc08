import { setTimeout } from "node:timers/promises";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { run, success } from "../../support/process.js";
import { ON_BUN, ON_DENO, program } from "../../support/program.js";
import { atTerminal, KEYS } from "../../support/terminal.js";

const { left, right, up, down, home, end, backspace } = KEYS;
const ECHO = program(
  'for (let line; (line = tryInput!("> ")) !== undefined; ) println!("={line}=");',
);

test.each([
  [`Aa${left}d`, "Ada"],
  [`bc${home}a${end}d`, "abcd"],
  ["bc\x1bOHa\x1b[4~d\x01\x06\x04", "acd"],
  [`abc${left}${left}${KEYS.delete}${right}${backspace}`, "a"],
  ["one año\x17two", "one two"],
  ["one two\x1bb\x0b\x01\x19 \x05\x08", "two one"],
  ["one two\x1b[1;5D\x15", "two"],
  ["one two\x1b\x1b[D\x1bt\x15", "two"],
  [`中文${left}字${home}${KEYS.delete}`, "字文"],
  [`e\u0301a\u0300${left}${left}x${right}${backspace}`, "xa\u0300"],
  [`a🐎b${left}${left}${KEYS.delete}`, "ab"],
  ["a\x1b[15~\x1bOP\x1b[<0;1;1M\x1b[[A\x1b[200~b\x1b[201~\x1b\x1b[Zc\x00\x1b", "abc"],
])("the keys %j give and show %j", async (keys, line) => {
  const terminal = atTerminal(ECHO);
  await terminal.answer("> ", `${keys}\r`);
  await terminal.answer("=\n> ", "\x04");
  expect((await terminal.done).screen).toBe(`> ${line}\n=${line}=\n> \n`);
});

// Deno clears the line as it starts.
test.skipIf(ON_DENO)("plain typing echoes as plain text", async () => {
  const terminal = atTerminal(ECHO, { cols: 10 });
  await terminal.shows("> ");
  for (const key of "plain téxt that wraps\r") terminal.type(await setTimeout(5, key));
  await terminal.answer("=\n> ", "\x04");
  expect((await terminal.done).raw).toMatch(/^> plain téxt that wraps\r+\n=/);
});

test("keys that are split between reads stay whole, and a lone Escape takes no letter", async () => {
  const terminal = atTerminal(ECHO);
  await terminal.shows("> ");
  for (const byte of Buffer.from(`é🐎${left}\x1bOD中${end}\x1b`)) {
    terminal.type(await setTimeout(15, Buffer.of(byte)));
  }
  terminal.type(await setTimeout(700, "b\r"));
  await terminal.shows("> 中é🐎b\n=中é🐎b=");
});

test("Up and Down go through earlier answers", async () => {
  const terminal = atTerminal(ECHO);
  await terminal.answer(
    "> ",
    `one\rtwo\r${up}${up}${up}${down}!\r${up}${up}${up}\rnew${up}${down}\r\x04`,
  );
  expect((await terminal.done).screen.match(/(?<==).*(?==)/g)).toEqual([
    "one",
    "two",
    "two!",
    "one",
    "new",
  ]);
});

test("Tab completes a literal, or lists those that fit", async () => {
  const terminal = atTerminal(
    program(`type Move = "rock" | "rocket" | "paper";
      println!("{:?}", [input!<Move>("1: "), input!<[number, Move]>("2: ")]);`),
  );
  await terminal.answer("1: ", "P\t\r");
  await terminal.answer("2: ", "3 r\t\te\t\r");
  expect((await terminal.done).screen).toBe(
    '1: paper\n2: 3 rock\nrock  rocket\n2: 3 rocket\n["paper", [3, "rocket"]]\n',
  );
});

describe("the prompt", () => {
  test.each([
    ['input!<number>("\\x1b[32mAge:\\x1b[0m ")', "Age: "],
    ['input!<number>("Tell me.\\nAge: ")', "Tell me.\nAge: "],
    ['prompt!("Age: "); input!<number>()', "Age: "],
    ['eprint!("Your "); print!("age"); input!<number>(": ")', "Your age: "],
    ['process.stdout.write("working\\r\\x1b[K年齢: "); read!<number>()', "年齢: "],
  ])("of %s survives editing, and shows again", async (source, prompt) => {
    const terminal = atTerminal(program(source));
    await terminal.shows(prompt);
    await terminal.listens();
    await terminal.answer(prompt, `yz${home}\x0bx\r`);
    await terminal.answer(`"x"\n${prompt}`, `6${left}3\r`);
    expect((await terminal.done).screen).toBe(
      `${prompt}x\nexpected a number, got "x"\n${prompt}36\n`,
    );
  });

  test.skipIf(ON_DENO)("survives although another process wrote it", async () => {
    const terminal = atTerminal([
      "bash",
      "-c",
      'printf "Name: "; exec "$@"',
      "bash",
      ...program("input!()"),
    ]);
    await terminal.listens();
    terminal.type("Aa");
    await terminal.answer("Aa", `${left}d\r`);
    expect((await terminal.done).screen).toBe("Name: Ada\n");
  });
});

describe("a paste", () => {
  test("may be one long line", async () => {
    const numbers = Array.from({ length: 1000 }, (_, i) => 10_000 + i);
    const terminal = atTerminal(
      program('const all = input!<number[]>("> "); println!("{} {}", all.length, all.at(-1));'),
    );
    await terminal.answer("> ", `${numbers.join(" ")}\r`);
    expect((await terminal.done).screen).toBe(`> ${numbers.join(" ")}\n1000 10999\n`);
  });

  test.each(["\r", "\n", "\r\n"])(
    "of lines that end in %j reaches later reads, in order",
    async (ending) => {
      const lines = Array.from({ length: 300 }, (_, i) => `${i}`.repeat(i % 100 === 99 ? 2500 : 9));
      const terminal = atTerminal(ECHO);
      await terminal.answer("> ", `${lines.join(ending)}${ending}\x04`);
      const { screen } = await terminal.done;
      expect(screen === `${lines.map((line) => `> ${line}\n=${line}=\n`).join("")}> \n`).toBe(true);
    },
  );

  test("that is taller than the screen can be edited at both ends", async () => {
    const terminal = atTerminal(ECHO, { cols: 20, rows: 5 });
    const view = () => terminal.screen().replaceAll("\n", "");
    await terminal.answer("> ", "m".repeat(300));
    await vi.waitFor(() => expect(view()).toMatch(/m{300}/));
    terminal.type(`${home}a`);
    await vi.waitFor(() => expect(view()).toMatch(/> am{97}$/));
    terminal.type(`${end}z\r`);
    await vi.waitFor(() => expect(view()).toMatch(/m{40}z=am{300}z=> $/));
  });
});

describe("what is typed while the program is busy", () => {
  const BUSY = `
    import { existsSync } from "node:fs";
    println!("busy");
    while (!existsSync(new URL("go", import.meta.url)));`;

  async function typeEarly(source, keys, echo) {
    const command = program(BUSY + source);
    const terminal = atTerminal(command);
    await terminal.answer("busy\n", keys);
    await terminal.shows(echo);
    await run(["touch", command.at(-1)!.replace("main.mjs", "go")]);
    return terminal;
  }

  test("reaches the reads, and can still be edited", async () => {
    const source = 'println!("{:?}", [input!("1: "), tryInput!("2: "), input!("3: ")]);';
    const terminal = await typeEarly(source, `Aa${left}d\r\x04Bb`, "Bb");
    await terminal.answer("3: Bb", `${left}o\r`);
    expect((await terminal.done).screen).toMatch(
      /1: Ada\n2: \n3: Bob\n\["Ada", undefined, "Bob"\]\n$/,
    );
  });

  test("is left for a child process, past the line that was asked for", async () => {
    const source = `import { execSync } from "node:child_process";
      const a = input!("1: ");
      execSync('read b; echo "child $b"', { stdio: "inherit" });
      println!("{a} {}", input!("3: "));`;
    const terminal = await typeEarly(source, "a\rb\rc\r", "c\n");
    expect((await terminal.done).screen).toMatch(/1: a\nchild b\n3: c\na c\n$/);
  });

  test("is refused if the terminal cut it short", async () => {
    const terminal = await typeEarly(
      'println!("={}=", input!("> "));',
      `${"a".repeat(5000)}\r`,
      "a\n",
    );
    await terminal.answer("enter it again\n> ", "b\r");
    expect((await terminal.done).screen).toMatch(/> b\n=b=\n$/);
  });
});

test("bytes that are not UTF-8 get words for someone who types", async () => {
  const terminal = atTerminal(ECHO);
  await terminal.answer("> ", Buffer.from("caf\xe9\r", "latin1"));
  await terminal.answer(
    "set the terminal's encoding to UTF-8",
    Buffer.from(`caf\xe9${backspace}e\r`, "latin1"),
  );
  await terminal.shows("=cafe=");
});

test("for random keys, the answer is what the screen shows", async () => {
  const text = fc.constantFrom(
    "a",
    "b c",
    " ",
    "é",
    "中",
    "🐎",
    "o\u0308",
    "0123456789",
    "文字文字",
  );
  const edit = fc.constantFrom(
    ...Object.values(KEYS),
    ..."\x01\x02\x05\x06\x0b\x15\x17\x19",
    "\x1bb",
    "\x1bf",
    "\x1bd",
  );
  const keys = fc.array(fc.oneof(text, edit), { minLength: 5, maxLength: 30, size: "max" });
  const command = program(`
    for (let n = 0; ; n++) println!("{:?}.", [...input!("\\x1b[1m{n}问\\x1b[0m ")].map((c) => c.codePointAt(0)));`);
  const terminal = atTerminal(command, { cols: 13, rows: 40 });
  for (const [index, sample] of fc.sample(keys, { seed: 23818, numRuns: 60 }).entries()) {
    await terminal.answer(`${index}问 `, "");
    for (const key of sample) terminal.type(await setTimeout(1, key));
    terminal.type("\r");
    await terminal.shows(`].\n${index + 1}问 `);
    const [, shown, codes] =
      new RegExp(`^${index}问 (.*)\n(\\[.*\\])\\.$`, "m").exec(terminal.screen()) ?? [];
    expect(shown, JSON.stringify(sample)).toBe(String.fromCodePoint(...JSON.parse(codes)));
  }
});

test.skipIf(ON_BUN || ON_DENO)("a pipe loads none of the editor's modules", async () => {
  const command = program(
    'input!("?"); print!("{:?}", process.moduleLoadList.filter((name) => name.endsWith(" readline")));',
  );
  expect(await run(command, { input: "a" })).toEqual(success("?[]"));
});
