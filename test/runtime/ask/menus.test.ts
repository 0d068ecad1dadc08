// Menus, masks and initial text, from a capture and at a real terminal.
import { describe, expect, test, vi } from "vitest";
import { capture } from "../../../src/index.js";
import { evaluate, program, valueOf } from "../../support/program.js";
import { atTerminal, inShell, KEYS } from "../../support/terminal.js";

const PRELUDE = `import { ask } from "printbang"; enum Size { Small, Large }
  const choices = ["red", { value: 2, label: "Green" }, { value: "b", label: "Blue" }, { value: "x", disabled: true }];
  const towns = Array.from({ length: 5000 }, (_, index) => "town" + index);`;
const { up, down, backspace } = KEYS;

describe.skipIf(process.env.TEST_HOST)("from a line", () => {
  const captured = (call, stdin) => capture(valueOf(`async () => ${call}`, PRELUDE), { stdin });

  test.each([
    ['ask!("", { choices })', "green", 2, ""],
    ['ask!("", { choices })', "b", "b", ""],
    ['ask!("", { choices })', "3", "b", ""],
    ['ask!("", { choices, default: 2 })', "\n", 2, "[Green] "],
    ['ask!("", { choices, multiple: true })', "blue, 1,red", ["red", "b"], ""],
    ['ask!("", { choices, multiple: true })', "\n", [], ""],
    ['ask!("", { choices, multiple: true, default: ["b", 2] })', "\n", [2, "b"], "[Green, Blue] "],
    ['ask!("", { choices: ["a", "b, c"], multiple: true })', "a, b, c", ["a", "b, c"], ""],
    [
      'ask!("", { choices: [{ value: { id: 1 }, label: "A" }], default: { id: 1 } })',
      "\n",
      { id: 1 },
      "[A] ",
    ],
    ['ask!<Size>("", { multiple: true })', "large,small", [0, 1], ""],
    ['ask!("", { mask: "*" })', "secret", "secret", ""],
    ['ask!<number>("", { initial: "80" })', "\n", 80, "[80] "],
  ])("%s reads %j", async (call, stdin, value, stderr) => {
    expect(await captured(call, stdin)).toEqual({ value, stderr, stdout: "" });
  });

  test.each([
    ["{ choices }", "pink", 'expected one of "red", "Green", "b", or a number'],
    ["{ choices }", "x", '"x" is disabled'],
    ["{ choices, multiple: true }", "red,pink", '"pink" is not a choice'],
    ["{ choices: towns }", "twon4999", /^.{0,150}the nearest are "town4999", "\w+", "\w+"\)?$/],
    ["{ choices: towns.slice(0, 0) }", "", "one or more strings"],
    ["{ choices: choices.slice(3) }", "", "all of its choices are disabled"],
    ['{ initial: "a", hidden: towns.length > 0 }', "", "cannot have both initial and hidden"],
    ["{ mask: towns[0] }", "", "must be one character"],
  ])("%s refuses %j", async (options, stdin, message) => {
    await expect(captured(`ask!("", ${options})`, stdin)).rejects.toThrow(message);
  });
});

describe("at a terminal", () => {
  const asking = (call, before = "") =>
    inShell(program(`${PRELUDE} ${before} println!("{:?}", await ${call});`));

  test.each([
    ['ask!<"npm" | "pnpm">("Use: ")', "  pnpm", `\r${up}\r`, 'Use: pnpm\n"pnpm"'],
    ['ask!<Size>("Size:", { default: Size.Large })', "> Large", "\r", "Size: Large\n1"],
    ['ask!("C: ", { choices, multiple: true })', "[ ]", ` ${down} \r`, 'C: red, Green\n["red", 2]'],
    ['ask!("Pin: ", { mask: "*" })', "Pin: ", `ab👍c${backspace}\r`, 'Pin: ********\n"ab👍"'],
    ['ask!("Name: ", { initial: "apps" })', "apps", `${backspace}\r`, 'Name: app\n"app"'],
    ['ask!<boolean>("Sure?", { default: false })', "(y/N)", "\r", "Sure? no\nfalse"],
    ['ask!<boolean>("Sure? [y/n] ")', "n] ", "y\r", "Sure? [y/n] yes\ntrue"],
  ])("%s", async (call, shown, keys, screen) => {
    const terminal = atTerminal(asking(call));
    await terminal.answer(shown, keys);
    const { screen: actual } = await terminal.done;
    expect(actual.replace(/\[ (.*) \]/, "[$1]").replaceAll("'", '"')).toBe(
      `${screen}\n[0, same]\n`,
    );
  });

  test("output goes above the menu, and a resize draws it again", async () => {
    const call = 'ask!("Town: ", { choices: towns })';
    const before = `const { pid } = process; println!("{pid}");
      process.on("SIGUSR2", () => console.log("news"));`;
    const terminal = atTerminal(asking(call, before), { rows: 8 });
    await terminal.answer("town0", "n499");
    const pid = parseInt(terminal.screen());
    process.kill(pid, "SIGUSR2");
    await vi.waitFor(() => expect(terminal.screen()).toMatch(/^\d+\nnews\nTown: \n>/), 30_000);
    terminal.emulator.resize(20, 8);
    terminal.child.resize(20, 8);
    await vi.waitFor(() => expect(terminal.screen()).toMatch(/\nFilter: n499 *$/), 30_000);
    terminal.type(`${down}\r`);
    expect((await terminal.done).screen).toMatch(
      /^\d+\nnews\nTown: town4990\n.town4990.\n\[0, same/,
    );
  });

  test.each([
    ["Ctrl-C", "\x03", /^C: \^C\n?\[130, same\]\n$/],
    ["Ctrl-D", "\x04", /^C: \nEndOfInputError\n\[0, same\]\n$/],
    ["an abort", "", /^C: \nTimeoutError\n\[0, same\]\n$/],
  ])("%s takes the menu away and restores the terminal", async (_, keys, expected) => {
    const signal = keys ? "undefined" : "AbortSignal.timeout(300)";
    const source = `${PRELUDE} await ask!("C: ", { choices, signal: ${signal} }).catch((e) => println!("{}", e.name));`;
    const terminal = atTerminal(inShell(program(source)));
    if (keys) await terminal.answer("Enter", keys);
    const { screen, raw } = await terminal.done;
    expect(screen).toMatch(expected);
    expect(raw).not.toContain("\x1b[?25l");
  });

  test("NO_COLOR leaves the marks", async () => {
    const command = asking('ask!("C: ", { choices, default: 2 })');
    const terminal = atTerminal(command, { env: { NO_COLOR: "1" } });
    await terminal.answer("> 2) Green", "\r");
    expect((await terminal.done).raw).not.toMatch(/\[\d+m/);
  });

  test("a terminal that edits lines itself gets a numbered list", async () => {
    const terminal = atTerminal(asking('ask!("C: ", { choices })'), { env: { TERM: "dumb" } });
    await terminal.showsOnly("  1) red\n  2) Green\n  3) Blue\n  4) x (disabled)\nC: ");
    terminal.type("2\r");
    // Deno may clear its own progress bar before the program starts.
    expect((await terminal.done).raw.split("1) red")[1]).not.toContain("\x1b");
  });
});

test("tryAsk! gives undefined at the end of a pipe, and an interactive capture asks again", async () => {
  const { value: ask } = evaluate(`import { capture, tryAsk } from "printbang";
    export const twice = (options) =>
      capture(async () => [await tryAsk!<number>("N: "), await tryAsk!<number>("N: ")], options);`);
  await expect(ask.twice({ stdin: "x\n1\n" })).rejects.toThrow("expected a number");
  expect(await ask.twice({ stdin: "x\n1\n", interactive: true })).toMatchObject({
    value: [1, undefined],
    stderr: 'N: expected a number, got "x"\nN: N: ',
  });
});
