import { once } from "node:events";
import { describe, expect, onTestFinished, test } from "vitest";
import { MODES, outline, slowReader } from "../../support/modes.js";
import { run, shell, start, success } from "../../support/process.js";
import { compile, ON_BUN, ON_DENO, program } from "../../support/program.js";
import { atTerminal } from "../../support/terminal.js";

const PRELUDE = `
  import { once } from "node:events";
  import { isMainThread, parentPort, Worker, workerData } from "node:worker_threads";
  import { stdout } from "printbang";
  const spawn = (workerData, options) => new Worker(new URL(import.meta.url), { workerData, ...options });
  const sleep = (ms) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);`;

function threads(main: string, worker: string) {
  return program(`${PRELUDE}\nif (isMainThread) { ${main} } else { ${worker} }`);
}

describe.concurrent.each(MODES)("in %s mode", (mode) => {
  const env = { PRINTBANG_BUFFERING: mode };

  test("long lines from several threads stay whole while the reader stalls", async () => {
    const lines = (letter) =>
      `for (let i = 0; i < 5; i++) println!("{}{}", ${letter}.repeat(50_000), ${letter}.repeat(50_000));`;
    const command = threads(
      `for (const letter of "abc") spawn(letter); sleep(200); ${lines('"m"')}`,
      lines("workerData"),
    );
    const { stdout, ...rest } = await shell(`"$@" | ${slowReader(3)}`, command, { env });
    const expected = [..."abcm"].flatMap((letter) => Array(5).fill(`${letter} × 100000`));
    expect(outline(stdout).sort()).toEqual(["", ...expected]);
    expect(rest).toEqual({ stderr: "", status: 0 });
  });

  test("a slow holder keeps the lock", async () => {
    const command = threads(
      'await once(spawn(), "message"); println!("main");',
      `const out = stdout.lock();
       out.write("held ");
       out.flush();
       parentPort.postMessage("locked");
       sleep(6000);
       out.write("to the end\\n");
       out.unlock();`,
    );
    expect(await run(command, { env })).toEqual(success("held to the end\nmain\n"));
  });

  test("a guard that is older than the first worker keeps it out", async () => {
    const command = threads(
      `const out = stdout.lock();
       out.write("held ");
       out.flush();
       const started = new Int32Array(new SharedArrayBuffer(4));
       spawn(started);
       while (!Atomics.load(started, 0)) await new Promise((resolve) => setTimeout(resolve, 10));
       sleep(300);
       out.write("to the end\\n");
       out.unlock();
       stdout.flush();`,
      'Atomics.store(workerData, 0, 1); println!("worker");',
    );
    expect(await run(command, { env })).toEqual(success("held to the end\nworker\n"));
  });

  test.each(["await worker.terminate()", "worker.terminate()"])(
    "the lock is free after %s",
    async (stop) => {
      const command = threads(
        `const worker = spawn(); await once(worker, "message"); ${stop}; println!("main"); flush!();`,
        'const out = stdout.lock(); out.write("held\\n"); out.flush(); parentPort.postMessage(0); for (;;) sleep(10);',
      );
      expect(await run(command, { env })).toEqual(success("held\nmain\n"));
    },
  );

  // Bun does not tell where a worker's console leads, so it keeps its own route.
  test.skipIf(ON_BUN)("a worker's console keeps its place among its macros", async () => {
    const command = threads(
      'print!("1"); await once(spawn(), "exit"); print!("5");',
      'print!("2"); console.log("3"); print!("4");',
    );
    expect(await run(command, { env })).toEqual(success("123\n45"));
  });

  test("a worker's endless loop into head ends the process", async () => {
    const command = threads("spawn(); setInterval(() => {}, 1000);", 'for (;;) println!("y");');
    const result = await shell('"$@" | head -1', command, { env });
    expect(result).toEqual({ stdout: "y\n", stderr: "", status: 141 });
  });
});

test("a thread that waits for the lock is woken, and never left to time out", async () => {
  const command = threads(
    `const workers = [spawn(), spawn()];
     const fromEach = () => Promise.all(workers.map((worker) => once(worker, "message")));
     await fromEach();
     // Both workers are made to wait once, and then they race each other.
     const guard = stdout.lock();
     for (const worker of workers) worker.postMessage("start");
     await fromEach();
     guard.unlock();`,
    `parentPort.postMessage("ready");
     await once(parentPort, "message");
     const { wait } = Atomics;
     let waits = 0;
     Atomics.wait = (cells, index, holder, time) => {
       // A wait on a free lock is a pause that lets other threads in.
       if (holder === 0) return wait(cells, index, holder, time);
       if (waits++ === 0) parentPort.postMessage("waiting");
       // So long that only a lost wake-up lets it pass.
       const result = wait(cells, index, holder, 20_000);
       if (result === "timed-out") throw new Error("slept on a free lock");
       return result;
     };
     for (let i = 0; i < 100_000; i++) stdout.write("a");
     if (waits === 0) throw new Error("never waited for the lock");`,
  );
  expect(await shell('"$@" > /dev/null', command)).toEqual(success());
});

test("a busy printer does not starve another thread", async () => {
  const command = threads(
    `const done = new Int32Array(new SharedArrayBuffer(4));
     spawn(done);
     while (Atomics.load(done, 0) === 0) println!("{:4000}", "");`,
    'println!("worker"); Atomics.store(workerData, 0, 1);',
  );
  const result = await shell(`"$@" | ${slowReader()} | grep worker`, command);
  expect(result).toEqual(success("worker\n"));
});

describe("exit does not wait for a worker that waits for input", () => {
  const command = threads(
    'await once(spawn(), "message"); sleep(300); process.exit(7);',
    "parentPort.postMessage(0); input!();",
  );

  test.each([
    ["a socket", 'exec "$@"'],
    ["a pipe", 'exec "$@" < <(exec cat 2>&-)'],
  ])("while the worker reads %s", async (_, script) => {
    const { child } = start(["bash", "-c", script, "bash", ...command]);
    onTestFinished(() => {
      child.stdin.end();
      child.kill("SIGKILL");
    });
    expect(await once(child, "exit")).toEqual([7, null]);
  });

  test("while the worker reads a terminal", async () => {
    expect(await atTerminal(command).done).toMatchObject({ status: 7 });
  });
});

test.each(['"$@"', 'cat | "$@"'])("a worker reads all of its input under %s", async (pipeline) => {
  const command = threads("spawn();", 'let n = 0; while (tryInput!()) n++; print!("{n}");');
  expect(await shell(pipeline, command, { input: "a\n".repeat(1e5) })).toEqual(success("100000"));
});

// Deno has no such option.
test.skipIf(ON_DENO)(
  "a parent that asks for a worker's stdout still gets its console",
  async () => {
    const command = threads(
      'for await (const chunk of spawn(0, { stdout: true }).stdout) print!("got {}", String(chunk));',
      'console.log("this");',
    );
    expect(await run(command)).toEqual(success("got this\n"));
  },
);

test("workers that share no lock still keep short lines whole", async () => {
  const command = program(
    `import { Worker } from "node:worker_threads";
     for (const workerData of "ab") new Worker(new URL("./worker.mjs", import.meta.url), { workerData });`,
    {
      "worker.mjs": compile(`
        import { workerData } from "node:worker_threads";
        print!("{}", (workerData.repeat(3000) + "\\n").repeat(100));`),
    },
  );
  const { stdout } = await shell(`"$@" | ${slowReader(1)}`, command);
  const expected = [..."ab"].flatMap((letter) => Array(100).fill(`${letter} × 3000`));
  expect(outline(stdout).sort()).toEqual(["", ...expected]);
});
