import { expect, test } from "vitest";
import { readFile } from "../support/folder.js";
import { KEYS } from "../support/terminal.js";
import { atConsole, built, CLI, windowsFolder } from "./wine.js";

const WORKERS = `
  import { isMainThread, Worker, workerData } from "node:worker_threads";
  const spawn = (workerData) => new Worker(new URL(import.meta.url), { workerData });`;

/** Answers each prompt with its keys, and gives the final screen and the status. */
async function converse(cwd: string, answers: string[][], args?: string[], env?: object) {
  const terminal = atConsole(cwd, args, env);
  for (const [prompt, keys] of answers) await terminal.answer(prompt, keys);
  return terminal.done;
}

const ended = (screen: string, status = 0) => ({ screen, status });

test.each([437, 1252, 65001])("text is right both ways in code page %i", async (page) => {
  const cwd = built(`
    import { execSync } from "node:child_process";
    execSync("chcp ${page}", { stdio: ["inherit", "ignore", "inherit"] });
    const text = input!("¿Qué?");
    println!("{text} {}", encodeURI(text));
    console.error("žluť");`);
  expect(await converse(cwd, [["¿Qué?", "año 中文\r"]])).toEqual(
    ended(`¿Qué?año 中文\naño 中文 ${encodeURI("año 中文")}\nžluť`),
  );
});

test("the console edits, a wrong answer is asked again, and lines typed ahead keep their order", async () => {
  const cwd = built(`
    const age = input!<Int<1>>("Age:");
    println!("{:?}", [age, input!("A:"), read!<string>()]);`);
  const { screen } = await converse(cwd, [
    ["Age:", "ñ\r"],
    ["Age:", `6x${KEYS.backspace}${KEYS.left}3\runo\rdós\r`],
  ]);
  expect(screen).toMatch(/^Age:ñ\n.*whole number.*\nAge:36\n[^]*\[36, "uno", "dós"\]$/);
});

test("a line that starts with Ctrl-Z ends the input", async () => {
  // Wine passes on no Ctrl-Z, so a `~` becomes one on its way from the helper thread.
  const cwd = built(`
    const threads = process.getBuiltinModule("node:worker_threads"), receive = threads.receiveMessageOnPort;
    threads.receiveMessageOnPort = (port) => {
      const received = receive(port), bytes = received?.message.bytes;
      if (bytes?.[0] === 126) bytes[0] = 26;
      return received;
    };
    println!("{:?}", [tryInput!("A:"), input!("B:")]);`);
  const { screen } = await converse(cwd, [
    ["A:", "~\r"],
    ["B:", "b\r"],
  ]);
  expect(screen).toContain('[undefined, "b"]');
});

test("a worker prints and reads", async () => {
  const cwd = built(`${WORKERS}
    if (isMainThread) spawn();
    else {
      println!("uno ñ");
      println!("dos 中");
      println!("{:?}", input!("Text:"));
    }`);
  expect(await converse(cwd, [["Text:", "é文\r"]])).toEqual(
    ended('uno ñ\ndos 中\nText:é文\n"é文"'),
  );
});

test("the main thread exits after a worker's line, and while that worker reads", async () => {
  const cwd = built(`${WORKERS}
    if (isMainThread) {
      const flag = new Int32Array(new SharedArrayBuffer(4));
      spawn(flag);
      Atomics.wait(flag, 0, 0);
      Atomics.wait(flag, 0, 1, 1000);
      process.exit(3);
    }
    println!("señal");
    Atomics.store(workerData, 0, 1);
    Atomics.notify(workerData, 0);
    input!();`);
  expect(await converse(cwd, [])).toEqual(ended("señal", 3));
});

test("timed mode shows text while the program is busy", async () => {
  const cwd = built('print!("espera ñ"); for (;;);');
  const terminal = atConsole(cwd, ["main.mjs"], { PRINTBANG_BUFFERING: "timed" });
  await terminal.shows("espera ñ");
  terminal.type("\x03");
  expect((await terminal.done).screen).toContain("espera ñ");
});

const READS = ['input!("Sure?")', 'await ask!("Sure?")', 'await ask!("Sure?", { hidden: true })'];

async function interrupted(source: string) {
  const terminal = atConsole(
    built(`import { ask } from "printbang"; ${source}; println!("went on");`),
  );
  await terminal.answer("Sure?", "y");
  // Until the key has been taken, which nothing shows for a hidden read.
  await new Promise((resolve) => setTimeout(resolve, 1000));
  terminal.type("\x03");
  return terminal.done;
}

test.each(READS)("Ctrl-C ends the process at %s", async (read) => {
  expect((await interrupted(read)).screen).toMatch(/^Sure\?y?(\^C)?$/);
});

test.each(READS)("Ctrl-C runs a listener once, and %s does not return", async (read) => {
  const { screen, status } = await interrupted(
    `process.on("SIGINT", () => println!("heard")); ${read}`,
  );
  expect([screen.match(/heard|went on/g), status]).toEqual([["heard"], 130]);
});

test("a hidden answer is edited and not shown, and the echo comes back", async () => {
  const cwd = built(`import { ask } from "printbang";
    const secret = await ask!("Secret:", { hidden: true });
    println!("{} {}", encodeURI(secret), input!("Name:"));`);
  const answers = [["Secret:", `sñx${KEYS.backspace}中\rAda\r`]];
  expect(await converse(cwd, answers)).toEqual(
    ended(`Secret:\nName:Ada\n${encodeURI("sñ中")} Ada`),
  );
});

/**
 * Makes Wine's console pass for one that can be drawn on. libuv cannot turn on escape sequences
 * through a read-only handle, and so carries them out itself, as it does on an older Windows.
 */
function atDrawingConsole(source: string) {
  const preload = String.raw`
    new (require("node:tty").WriteStream)(require("node:fs").openSync("\\\\.\\CONOUT$", "r"));
    delete process.env.WINECONFIGDIR;`;
  const program = `import { ask } from "printbang"; const choices = ["postgres", "sqlite"]; ${source}`;
  return atConsole(built(program, { "preload.cjs": preload }), ["-r", "./preload.cjs", "main.mjs"]);
}

test("a menu follows each key below other output, and leaves later keys to later reads", async () => {
  const terminal = atDrawingConsole(`
    setTimeout(() => println!("news"), 500);
    const database = await ask!("Database:", { choices, default: "postgres" });
    const pin = await ask!("PIN:", { mask: "*" });
    const name = await ask!("Name:", { initial: "añ" });
    println!("{database} {pin} {name} {}", input!("Last:"));`);
  await terminal.shows("news");
  await terminal.listens();
  terminal.type(KEYS.down);
  await terminal.shows("> 2) sqlite");
  terminal.type("\r1ñ");
  await terminal.shows("PIN:**");
  terminal.type("\ro\rend\r");
  expect(await terminal.done).toEqual(
    ended("news\nDatabase: sqlite\nPIN: ********\nName: año\nLast:end\nsqlite 1ñ año end"),
  );
});

test("a refused answer stays to be corrected, and a label that is typed gives that label", async () => {
  const terminal = atDrawingConsole(`
    const port = await ask!<number>("Port:", { default: 1 });
    const versions = await ask!("On:", { choices: ["Node 18", "Node 22"], multiple: true });
    println!("{port} {versions:?}");`);
  await terminal.shows("[1]").then(terminal.listens);
  terminal.type("80x\r");
  await terminal.shows("expected a number");
  terminal.type(`${KEYS.backspace}\rNode 22\r`);
  // Wine repaints erased rows only from the cursor's column on, which can leave their first letters.
  expect((await terminal.done).screen).toMatch(/^Port: 80\nOn: Node 22\n80 \["Node 22"\](\n.?)*$/);
});

test.each([
  ["an abort", "signal: AbortSignal.timeout(1500)", ""],
  ["Ctrl-C", "", "\x03"],
])("after %s a menu is gone, and the console echoes again", async (_, option, keys) => {
  const terminal = atDrawingConsole(`
    process.on("SIGINT", () => {});
    await ask!("Database:", { choices, ${option} }).catch(() => {});
    println!("{:?}", input!("Next:"));`);
  if (keys) await terminal.shows("choose").then(terminal.listens);
  terminal.type(keys);
  await terminal.answer("Next:", "año\r");
  expect((await terminal.done).screen).toMatch(/^Database:( \^C)?\nNext:año\n"año"$/);
});

test("under plain Wine choices are a numbered list, a mask hides, and initial text is a default", async () => {
  const cwd = built(`import { ask } from "printbang";
    const database = await ask!("Database:", { choices: ["postgres", "sqlite"] });
    const pin = await ask!("PIN:", { mask: "*" });
    println!("{database} {pin} {}", await ask!("Name:", { initial: "año" }));`);
  const answers = [
    ["Database:", "2\r"],
    ["PIN:", "12\r"],
    ["[año]", "\r"],
  ];
  expect(await converse(cwd, answers)).toEqual(
    ended("  1) postgres\n  2) sqlite\nDatabase:2\nPIN:\nName: [año]\nsqlite 12 año"),
  );
});

test.each(["", "hidden: true"])(
  "an aborted ask! leaves the next line to the next read {%s}",
  async (more) => {
    const cwd = built(`import { ask } from "printbang";
    await ask!("Quick:", { signal: AbortSignal.timeout(2000), ${more} }).catch(() => println!("late"));
    println!("{:?}", input!("Slow:"));`);
    const { screen, status } = await converse(cwd, [["Slow:", "año\r"]]);
    expect([screen, status]).toEqual([expect.stringMatching(/late\nSlow:año\n"año"$/), 0]);
  },
);

test("ask! reaches the console past redirected streams", async () => {
  const parent = `
    const fs = require("node:fs"), out = fs.openSync("out.txt", "w");
    require("node:child_process").spawnSync(process.execPath, ["main.mjs"], { input: "dato", stdio: ["pipe", out, out] });`;
  const cwd = built(
    `import { ask } from "printbang";
    const name = await ask!("¿Quién?", { from: "terminal" });
    const secret = await ask!("Secret:", { from: "terminal", hidden: true });
    println!("{name} {secret} {}", input!());`,
    { "parent.cjs": parent },
  );
  const answers = [
    ["¿Quién?", "中文\r"],
    ["Secret:", "ñ\r"],
  ];
  expect(await converse(cwd, answers, ["parent.cjs"])).toEqual(ended("¿Quién?中文\nSecret:"));
  expect(readFile(cwd, "out.txt")).toBe("中文 ñ dato\n");
});

test("readline works before and after a macro, and a spinner before one", async () => {
  const cwd = built(`
    import { createInterface } from "node:readline/promises";
    import ora from "ora";
    async function question(prompt) {
      const lines = createInterface({ input: process.stdin, output: process.stdout });
      const answer = await lines.question(prompt);
      lines.close();
      return answer;
    }
    const answers = [await question("A:"), input!("B:"), await question("C:")];
    ora("busy").start().stop();
    println!("{:?}", [...answers, input!("D:")]);`);
  const answers = [..."ABCD"].map((name) => [`${name}:`, `${name}ñ\r`]);
  const { screen, status } = await converse(cwd, answers);
  expect([screen, status]).toEqual([expect.stringContaining('["Añ", "Bñ", "Cñ", "Dñ"]'), 0]);
});

test("process.stdin does not take an answer that comes between a prompt and its read", async () => {
  const cwd = built(`
    import { once } from "node:events";
    import { expectInput } from "printbang/runtime";
    println!("A:");
    await once(process.stdin, "data");
    await new Promise((resolve) => setTimeout(resolve, 100));
    expectInput();
    print!("B:");
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1000);
    println!("{:?}", input!());
    process.exit();`);
  const answers = [..."AB"].map((name) => [`${name}:`, `${name}ñ\r`]);
  expect(await converse(cwd, answers)).toEqual(ended('A:\nAñ\nB:Bñ\n"Bñ"'));
});

test("the commands and FdWriter print Unicode", async () => {
  const cwd = windowsFolder({
    "bad.ts": 'println!("año {}");',
    "ok.ts":
      'import { FdWriter } from "printbang"; writeln!(new FdWriter(1), "año"); format!("ñ"); panic!;',
    "warns.ts": 'if (process.argv[9]) panic!("año");',
  });
  for (const args of ["check bad.ts", "run bad.ts", "expand ok.ts", "run warns.ts"])
    expect((await converse(cwd, [], [CLI, ...args.split(" ")])).screen, args).toContain("año");
  expect((await converse(cwd, [], [CLI, "run", "ok.ts"])).screen).toMatch(/^año$/m);
});

test("the trace shows each write once", async () => {
  const cwd = windowsFolder({ "hi.ts": 'println!("{}!", input!("Name:"));' });
  const { screen } = await converse(cwd, [["[prompt]", "Ada\r"]], [CLI, "run", "--trace", "hi.ts"]);
  expect(screen.match(/^Ada!$|write\(1, "Ada!\\n", 5\) = 5/gm)).toHaveLength(2);
  expect(screen).toContain("2 writes (10 bytes), 1 read");
});
