// The macros beside the other libraries that use the terminal, and inside test runners.
import fs from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { project, ROOT } from "../../support/folder.js";
import { run } from "../../support/process.js";
import { compile, program } from "../../support/program.js";
import { atTerminal, inShell, KEYS } from "../../support/terminal.js";

const library = (name) => JSON.stringify(import.meta.resolve(name));
const EDITED = `Aa${KEYS.left}d\r`;

test.each([
  [
    "readline",
    `import { createInterface } from "node:readline/promises";
     async function theirs() {
       const lines = createInterface(process.stdin, process.stdout);
       return lines.question("Theirs? ").finally(() => lines.close());
     }`,
  ],
  [
    "a readline interface that stays open",
    `import { createInterface } from "node:readline/promises";
     const lines = createInterface(process.stdin, process.stdout);
     const theirs = () => lines.question("Theirs? ");`,
  ],
  [
    "inquirer",
    `import * as them from ${library("@inquirer/prompts")}; const theirs = () => them.input({ message: "Theirs?" });`,
  ],
  [
    "clack",
    `import { text } from ${library("@clack/prompts")}; const theirs = () => text({ message: "Theirs?" });`,
  ],
  [
    "a child process",
    `import { execSync } from "node:child_process";
     const theirs = () => String(execSync('printf "Theirs? " >&2; read a; printf $a', { stdio: ["inherit", "pipe", "inherit"] }));`,
  ],
])("%s works before and after a macro", async (_, prelude) => {
  const source = `${prelude}
    println!("{:?}", [input!("One: "), await theirs(), input!("Two: ")]);
    process.exit();`;
  const terminal = atTerminal(inShell(program(source)));
  await terminal.answer("One: ", EDITED);
  await terminal.shows("Theirs?");
  terminal.type("b\r");
  await terminal.answer("Two: ", EDITED);
  expect((await terminal.done).screen).toMatch(/Two: Ada\n\["Ada", "b", "Ada"\]\n\[0, same\]\n$/);
});

test.each([
  ["a finished", "spinner.succeed();", "\x03", "[130, same]"],
  ["a running", "", "\x03", "[130, same]"],
  ["a running", "", EDITED, "Name: Ada\n=Ada=\n[0, same]"],
])("after %s spinner (%s) the keys %j work", async (_, stop, keys, ending) => {
  const command = program(`
    import ora from ${library("ora")};
    const spinner = ora("Loading").start();
    await new Promise((resolve) => setTimeout(resolve, 200));
    ${stop}
    println!("={}=", input!("Name: "));
    process.exit();`);
  const terminal = atTerminal(inShell(command));
  await terminal.answer("Name: ", keys);
  expect((await terminal.done).screen).toContain(ending);
});

test.each([
  ["vitest", [path.join(ROOT, "node_modules/vitest/vitest.mjs"), "run"]],
  ["node:test", ["--test"]],
])("in a test under %s, a read names capture, and a child still reads", async (runner, args) => {
  const cwd = project({
    "child.mjs": compile('print!("child got {}", input!());'),
    "a.test.mjs": compile(`
      import { execFileSync } from "node:child_process";
      import { test } from "${runner}";
      test("child", () => console.log(String(execFileSync(process.execPath, ["child.mjs"], { input: "a" }))));
      test("read", () => void input!());`),
  });
  fs.symlinkSync(path.join(ROOT, "node_modules/vitest"), path.join(cwd, "node_modules/vitest"));
  const { stdout, stderr } = await run([process.execPath, ...args], { cwd });
  expect(stdout).toContain("child got a");
  expect(stdout + stderr).toContain("gives a test no input; run this code in capture(");
});
