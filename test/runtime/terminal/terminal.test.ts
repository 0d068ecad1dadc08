import { expect, test } from "vitest";
import { MODES } from "../../support/modes.js";
import { program } from "../../support/program.js";
import { atTerminal } from "../../support/terminal.js";

test.each(MODES)("each prompt shows before its answer in %s mode", async (mode) => {
  const command = program(`
    const name = input!("Name: ");
    print!("Age: ");
    println!("{name} is {}", read!<number>());`);
  const terminal = atTerminal(command, { env: { PRINTBANG_BUFFERING: mode } });
  await terminal.answer("Name: ", "Zoë\r");
  await terminal.answer("Age: ", "36\r");
  expect(await terminal.done).toMatchObject({
    screen: "Name: Zoë\nAge: 36\nZoë is 36\n",
    status: 0,
  });
});

test("a mistake gets the reason and the same prompt, whose arguments run once", async () => {
  const terminal = atTerminal(
    program('let n = 0; println!("{} {}", input!<number>("Try {}: ", ++n), n);'),
  );
  await terminal.answer("Try 1: ", "ten\r");
  await terminal.answer("Try 1: ", "10\r");
  expect((await terminal.done).screen).toBe(
    'Try 1: ten\nexpected a number, got "ten"\nTry 1: 10\n10 1\n',
  );
});

test("a wrong token drops the rest of its line", async () => {
  const terminal = atTerminal(program('prompt!("? "); println!("got {}", read!<number>());'));
  await terminal.answer("? ", "x 1\r");
  await terminal.answer("expected a number", "2\r");
  expect((await terminal.done).screen).toMatch(/got 2\n$/);
});

test.each([
  ["read!<[number, number]>()", "90 x\r", "90 85\r", "[90, 85]"],
  ["read!<Int[]>(4)", "1 2\r3 x 5\r", "6 7\r", "[1, 2, 6, 7]"],
  ["tryRead!<[string, Int][]>(2)", "a 1 b\rx\r", "2\r", '[["a", 1], ["b", 2]]'],
])("%s drops a refused line whole, and keeps earlier ones", async (read, wrong, right, shown) => {
  const terminal = atTerminal(program(`prompt!("? "); println!("got {:?}", ${read});`));
  await terminal.answer("? ", wrong);
  await terminal.answer("expected a", right);
  expect((await terminal.done).screen.replaceAll(".0", "")).toContain(`got ${shown}\n`);
});

test("Ctrl-D is the end of the input, and a later read may get more", async () => {
  const terminal = atTerminal(program('println!("{:?}", [tryInput!("a: "), tryInput!("b: ")]);'));
  await terminal.answer("a: ", "\x04");
  await terminal.answer("b: ", "x\r");
  expect((await terminal.done).screen).toBe('a: \nb: x\n[undefined, "x"]\n');
});

test("Ctrl-C ends a read at once, and leaves the terminal's settings", async () => {
  const script = 'trap : INT; before=$(stty -g); "$@"; echo " $?"; [ "$before" = "$(stty -g)" ]';
  const terminal = atTerminal(["bash", "-c", script, "bash", ...program('input!("Name: ");')]);
  await terminal.answer("Name: ", "\x03");
  expect(await terminal.done).toMatchObject({
    screen: expect.stringMatching(/ 130\n$/),
    status: 0,
  });
});
