// `ask!` and `process.stdin` take turns at a stdin that is no terminal.
import { describe, expect, test, vi } from "vitest";
import { start } from "../../support/process.js";
import { ON_BUN, ON_DENO, program } from "../../support/program.js";
import { withoutProc } from "../../support/without-proc.js";

const PRELUDE = `
  import { createInterface } from "node:readline/promises";
  import { ask } from "printbang";
  const open = () => createInterface({ input: process.stdin, output: process.stdout });
  async function question(prompt) {
    const lines = open();
    const answer = await lines.question(prompt);
    lines.close();
    return answer;
  }`;

const piped = (command) => ["bash", "-c", 'cat | "$@"', "bash", ...command];

/** Writes each answer only once its prompt, `1? `, `2? ` and so on, has shown. */
async function converse(command, answers) {
  const { child, seen, done } = start(command);
  for (const [index, answer] of answers.entries()) {
    const prompt = `${index + 1}? `;
    await vi.waitFor(() => expect(seen.stdout + seen.stderr).toContain(prompt), 20_000);
    child.stdin.write(`${answer}\n`);
  }
  child.stdin.end();
  return done;
}

describe.skipIf(ON_BUN || ON_DENO).each([
  ["a socket", (command) => command],
  ["a pipe", piped],
  ["a pipe with no /proc", (command) => piped(withoutProc(command))],
])("%s", (_, connect) => {
  test.each([
    ["after readline", 'await question("1? "), await ask!("2? "), await question("3? ")'],
    ["before readline", 'await ask!("1? "), await question("2? "), await ask!("3? ")'],
    [
      "while readline stays open",
      'await (lines = open()).question("1? "), await ask!("2? "), await lines.question("3? ")',
    ],
  ])("ask! reads %s", async (_, reads) => {
    const command = program(`${PRELUDE} let lines; println!("={}", [${reads}].join());`);
    const { stdout, status } = await converse(connect(command), ["a", "b", "c"]);
    expect([stdout.split("=")[1], status]).toEqual(["a,b,c\n", 0]);
  });

  test("ask! leaves fd 0 non-blocking for process.stdin", async () => {
    const command = program(`${PRELUDE}
      import fs from "node:fs";
      await ask!("1? "); await question("2? "); await ask!("3? ");
      const [, flags] = /flags:\\s*(\\d+)/.exec(await fs.promises.readFile("/proc/self/fdinfo/0", "utf8"));
      println!("={}", (parseInt(flags, 8) & fs.constants.O_NONBLOCK) !== 0);`);
    expect((await converse(connect(command), ["a", "b", "c"])).stdout).toContain("=true");
  });

  test("readline that is closed right after ask! stays closed", async () => {
    const command = program(`${PRELUDE}
      const lines = open();
      await lines.question("1? ");
      await ask!("2? ");
      lines.close();
      await new Promise((resolve) => setTimeout(resolve, 300));
      prompt!("3? ");
      await new Promise((resolve) => setTimeout(resolve, 300));
      println!("={}", input!());`);
    expect((await converse(connect(command), ["a", "b", "c"])).stdout).toContain("=c");
  });
});
