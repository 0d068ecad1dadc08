import { describe, expect, test } from "vitest";
import { MODES } from "../../support/modes.js";
import { shell } from "../../support/process.js";
import { compile, program } from "../../support/program.js";

const START = `import { stdout } from "printbang"; import { Worker } from "node:worker_threads";
  stdout.onBrokenPipe = "ignore";`;
const FLOOD = 'for (let n = 0; n < 3000; n++) println!("y\\n{:>200}", n);';
const WORKER = compile(`import { stdout } from "printbang";
  ${FLOOD} console.log("y"); eprint!("{}", stdout.onBrokenPipe);`);

describe.each(MODES)('onBrokenPipe = "ignore" in %s mode', (mode) => {
  test.each([
    ["macros", `${FLOOD} eprint!("{}", stdout.onBrokenPipe);`],
    [
      "the exit",
      `${FLOOD} process.on("exit", () => { print!("a"); eprint!("ignore"); }); print!("a"); process.exit();`,
    ],
    [
      "console and process.stdout",
      `${FLOOD} for (let n = 0; n < 3; n++) {
        print!("a"); console.log("b"); process.stdout.write("c");
        await new Promise((resolve) => setTimeout(resolve, 30));
      } eprint!("ignore");`,
    ],
    ["a worker", 'new Worker(new URL("worker.mjs", import.meta.url));'],
  ])("covers %s", async (_, source) => {
    const command = program(START + source, { "worker.mjs": WORKER });
    const result = await shell('"$@" | head -1', command, { env: { PRINTBANG_BUFFERING: mode } });
    expect(result).toEqual({ stdout: "y\n", stderr: "ignore", status: 0 });
  });
});

test("ignoring a closed pipe can be turned off again", async () => {
  const command = program(
    `${START} ${FLOOD} stdout.onBrokenPipe = "exit"; eprint!("on"); ${FLOOD}`,
  );
  expect(await shell('"$@" | head -1', command)).toEqual({
    stdout: "y\n",
    stderr: "on",
    status: 141,
  });
});
