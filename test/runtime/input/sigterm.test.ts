// A signal's listener runs from the event loop, and a blocking read does not return to it.
import { setTimeout } from "node:timers/promises";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { start } from "../../support/process.js";
import { ON_BUN, ON_DENO, program } from "../../support/program.js";
import { atTerminal } from "../../support/terminal.js";

const LISTENER = 'process.on("SIGTERM", () => { println!("heard"); process.exit(7); });';
const KILLED = "SIGTERM";

function onPipe(command) {
  const { child, seen, done } = start(command);
  onTestFinished(() => {
    child.kill("SIGKILL");
  });
  return {
    child,
    shows: (text) => vi.waitFor(() => expect(seen.stdout + seen.stderr).toContain(text), 20_000),
    enter: (line) => child.stdin.write(`${line}\n`),
    done: done.then(({ stdout, status }) => [stdout.match(/got \w|heard/g) ?? [], status]),
  };
}

function onTerminal(command) {
  const { child, shows, type, done } = atTerminal(command);
  return {
    child,
    shows,
    enter: (line) => type(`${line}\r`),
    done: done.then(({ screen, status, signal }) => [
      screen.match(/got \w|heard/g) ?? [],
      signal === 15 ? KILLED : status,
    ]),
  };
}

describe.skipIf(ON_BUN || ON_DENO).each([
  ["a pipe", onPipe],
  ["a terminal", onTerminal],
])("SIGTERM during a read of %s", (_, connect) => {
  const READS = 'for (const n of [1, 2]) println!("got {}", input!("{n}? "));';

  test.each([
    ["kills a program with no listener", READS, [], [[], KILLED]],
    [
      "is lost if the program never returns to the event loop",
      LISTENER + READS,
      ["a", "b"],
      [["got a", "got b"], 0],
    ],
    [
      "is lost if the program awaits only promises that are settled",
      `${LISTENER} ${READS} await Promise.resolve();`,
      ["a", "b"],
      [["got a", "got b"], 0],
    ],
    [
      "reaches the listener when the program next waits",
      `${LISTENER} ${READS} setTimeout(() => {}, 60_000);`,
      ["a", "b"],
      [["got a", "got b", "heard"], 7],
    ],
    [
      "reaches the listener while ask! waits",
      `import { ask } from "printbang"; ${LISTENER} await ask!("1? ");`,
      [],
      [["heard"], 7],
    ],
  ])("%s", async (_, source, answers, expected) => {
    const session = connect(program(source));
    await session.shows("1? ");
    await setTimeout(100);
    session.child.kill("SIGTERM");
    for (const [index, answer] of answers.entries()) {
      await session.shows(`${index + 1}? `);
      session.enter(answer);
    }
    expect(await session.done).toEqual(expected);
  });
});
