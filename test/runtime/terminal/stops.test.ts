// A hidden question under a shell with job control, which puts its own settings back at each stop.
import { setTimeout } from "node:timers/promises";
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { program } from "../../support/program.js";
import { atTerminal, inShell, KEYS } from "../../support/terminal.js";

/** It calls itself, since bash leaves a loop when a job stops. */
const SHELL = `set -m; stops=0
  settle() {
    [ $1 -lt 147 ] && return $1
    stty "$before"; stops=$((stops + 1)); echo; echo "stop $stops."; fg > /dev/null; settle $?
  }
  "$@"; settle $?`;

/** Every answer is made of this letter, which nothing else on the screen has. */
const SECRET = "Q";

const ASKING = `
  import { ask } from "printbang";
  println!("{} asks", process.pid);
  process.on("SIGINT", () => process.exit(130));
  let tries = 0;
  const check = async (text: string) => {
    await new Promise((resolve) => setTimeout(resolve, 10));
    return text.endsWith("!") || \`refusal \${++tries}.\`;
  };
  const answer = await ask!("Key: ", { hidden: true, mask: process.argv.at(-1) === "mask" ? "*" : undefined, check });
  println!("length {}", answer.length);`;

const step = fc.constantFrom("key", "erase", "paste", "enter", "ctrl-z", "stop", "stop", "resize");
const session = fc.record({
  steps: fc.array(step, { minLength: 8, maxLength: 14 }),
  style: fc.constantFrom("mask", "plain"),
  env: fc.constantFrom({}, {}, { PRINTBANG_LINE_EDITING: "false" }),
  ending: fc.constantFrom("answer", "answer", "ctrl-c"),
});

test.each(fc.sample(session, { seed: 44, numRuns: 6 }))(
  "a hidden answer never shows, and the terminal ends as it began: %j",
  async ({ steps, style, env, ending }) => {
    const terminal = atTerminal(inShell([...program(ASKING), style], SHELL), { env });
    const promptsAfter = (text) =>
      vi.waitFor(() => expect(terminal.screen()).toMatch(new RegExp(`${text}[^]*Key: `)), 30_000);
    await promptsAfter(" asks");
    const pid = Number.parseInt(terminal.screen());
    let stops = 0;
    let refusals = 0;
    let length = 0;
    const type = (keys, change) => {
      terminal.type(keys);
      length = Math.max(0, length + change);
    };
    for (const each of steps) {
      if (each === "key") type(SECRET, 1);
      if (each === "erase") type(KEYS.backspace, -1);
      if (each === "paste") type(`\x1b[200~${SECRET.repeat(20)}\x1b[201~`, 20);
      if (each === "resize") {
        const columns = terminal.emulator.cols === 80 ? 30 : 80;
        terminal.emulator.resize(columns, 24);
        terminal.child.resize(columns, 24);
      }
      if (each === "enter") {
        type(`${SECRET}\r`, -Infinity);
        await terminal.showsAnywhere(`refusal ${++refusals}.`);
      }
      if (each === "ctrl-z" || each === "stop") {
        // Keys that are still on their way would reach the shell, and not the program.
        await setTimeout(50);
        if (each === "stop") process.kill(pid, "SIGSTOP");
        else terminal.type("\x1a");
        await promptsAfter(`stop ${++stops}.`);
      }
    }
    type(ending === "answer" ? `${SECRET}!\r` : "\x03", 2);
    const { screen, raw } = await terminal.done;
    expect(raw).not.toContain(SECRET);
    expect(screen).toContain(ending === "answer" ? `length ${length}\n[0, same]` : "[130, same]");
    // eslint-disable-next-line no-control-regex
    expect(raw.match(/\x1b\[\?2004[hl]/g)!.at(-1)).toBe("\x1b[?2004l");
  },
);
