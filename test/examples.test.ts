import fs from "node:fs";
import path from "node:path";
import { describe, expect, test, vi } from "vitest";
import { folder, project, readFile, ROOT } from "./support/folder.js";
import { CLI, printbang, run, shell, start, success, tsc } from "./support/process.js";
import { program } from "./support/program.js";
import { atTerminal, KEYS } from "./support/terminal.js";

const EXAMPLES = path.join(ROOT, "examples");
const example = (name, ...args) => [
  process.execPath,
  CLI,
  "run",
  path.join(EXAMPLES, name),
  ...args,
];
const traced = (name, ...args) => example(name, ...args).toSpliced(3, 0, "--trace");

test("every example is in the index, has a test here, and type-checks", async () => {
  const names = fs.readdirSync(EXAMPLES).filter((name) => name.endsWith(".ts"));
  const [index, tests] = [readFile(EXAMPLES, "README.md"), readFile(import.meta.filename)];
  expect(
    names.filter((name) => !index.includes(`(${name})`) || !tests.includes(`"${name}"`)),
  ).toEqual([]);
  const options = [
    "--ignoreConfig",
    "--noEmit",
    "--strict",
    "--module",
    "nodenext",
    "--types",
    "node",
  ];
  expect(await tsc(EXAMPLES, ...options, "--skipLibCheck", ...names, "expenses/main.ts")).toEqual(
    success(),
  );
});

test.each([
  ["hello.ts", "Ada\n", "Name: Hello, Ada!\n"],
  ["hello.ts", "", "Name: Hello, stranger!\n"],
  ["records.ts", "Ada,1815-12-10,admin\n", "Ada (admin) was born on 1815-12-10\n"],
  ...[
    'March 2024\nDate,Payee,Amount\n3/25/2024,"Smith, John","$1,250.50"\n3/28/2024,Café,($23.40)\n',
    "Amount;Date;Payee\n1.250,50;25.03.2024;Smith, John\n-23,40;28.03.2024;Café\n",
  ].map((input) => [
    "statement.ts",
    input,
    "2024-03-25 Smith, John         1,250.50\n2024-03-28 Café                  -23.40\nTotal                          1,227.10\n",
  ]),
  ["own-type.ts", "1h30m\n", "How long? That is 90 minutes.\n"],
  [
    "report.ts",
    "",
    "Rent          14,400.00  home\nCafé ☕        1,234.50  food, daily\nNew roof   1,250,000.00  home, once\n",
  ],
  ["ladder.ts", "", [1, 2, 3, 4].map((step) => `Hello from step ${step}\n`).join("")],
  ["rectangle.ts", "3\n4.5", "Length and width: Area: 13.5\n"],
  ["split.ts", "1-3, 7-7\n", "Pages: 4 pages in [[1, 3], [7, 7]]\n"],
  ["bingo.ts", "7,4,9,5,11\n\n 1  2\n 9 11\n\n 4  3\n 5  8\n", "Board 2 wins on draw 4.\n"],
  [
    "access-log.ts",
    [
      '192.0.2.1 - - [10/Oct/2026:13:55:36 +0000] "GET /index.html HTTP/1.1" 200 2326',
      '192.0.2.7 - ada [10/Oct/2026:13:55:40 +0000] "GET /%E6%9D%B1%E4%BA%AC HTTP/1.1" 200 512',
      '192.0.2.1 - - [10/Oct/2026:13:56:02 +0000] "GET /index.html HTTP/1.1" 304 -',
    ].join("\n"),
    "/index.html     2     2326\n/東京           1      512\n",
  ],
  [
    "stacked-writers.ts",
    "",
    'Two lines and a half:\nA flush:\n  the sink gets "one\\ntwo\\nthr"\n  the sink is flushed\n',
  ],
])("%s with the input %j", async (name, input, expected) => {
  expect(await run(example(name), { input })).toEqual(success(expected));
});

const WIZARD_ANSWERS = ["", "", "pnpm", "4", "vitest, 1", "s3cret-token", "y"];
const WIZARD_RESULT =
  '{"name":"my-app","port":3000,"manager":"pnpm","database":null,"tools":["eslint","vitest"],"hasToken":true,"useGit":true}\n';

describe.each([
  ["shortest-path.ts", ["4 3", "1 2 5", "2 4 1", "1 4 9"], "6\n"],
  ["crates.ts", ["stack 1: Z N", "stack 2: M C D", "", "move 2 from 2 to 1"], "Top crates: CM\n"],
  ["menu.ts", ["large", "basil, olives"], "One large pizza with basil and olives.\n"],
  ["wizard.ts", WIZARD_ANSWERS, WIZARD_RESULT],
])("%s", (name, lines, expected) => {
  test("reads a pipe", async () => {
    const result = await run(example(name), { input: lines.join("\n") });
    expect(result).toMatchObject({ stdout: expected, status: 0 });
  });

  test("reads a terminal", async () => {
    const terminal = atTerminal(example(name));
    await terminal.listens();
    terminal.type(`${lines.join("\r")}\r\x04`);
    const { screen, status } = await terminal.done;
    expect([screen.slice(-expected.length), status]).toEqual([expected, 0]);
    expect(screen).not.toContain("s3cret");
  });
});

test("the wizard takes arrow keys, and leaves a row for each answer", async () => {
  const terminal = atTerminal(example("wizard.ts"));
  await terminal.answer("my-app", "2\r");
  await terminal.answer("[3000] ", "\r");
  const press = async (shown, keys) => {
    await vi.waitFor(() => expect(terminal.screen()).toContain(shown), 30_000);
    terminal.type(keys);
  };
  await press("  yarn", `${KEYS.up}\r`);
  await press("> 2) SQLite  needs no server", `${KEYS.down}\r`);
  await press("[x] 2) prettier", " \r");
  await press("API token", "abc\r");
  await press("(Y/n)", "n\r");
  expect((await terminal.done).screen.split("\n").slice(0, 7)).toEqual([
    "Project name: my-app2",
    "Port for my-app2: 3000",
    "Package manager: yarn",
    "Database: None",
    "Tools: eslint, prettier",
    "API token, if any: ********",
    "Use git? no",
  ]);
});

test("the wizard runs under capture", async () => {
  const [wizard, stdin] = [path.join(EXAMPLES, "wizard.ts"), WIZARD_ANSWERS.join("\n")];
  const cwd = project({
    "wizard.mts": readFile(wizard),
    "main.mts": `import { capture } from "printbang";
      const { stdout } = await capture(() => import("./wizard.mts"), { stdin: ${JSON.stringify(stdin)} });
      print!("got {stdout}");`,
  });
  expect(await printbang(["run", "main.mts"], { cwd })).toEqual(success(`got ${WIZARD_RESULT}`));
});

test("hello world is one write", async () => {
  const { stdout, stderr } = await run(traced("hello-world.ts"));
  expect([stdout, stderr.match(/write\(.*\)/g)]).toEqual([
    "Hello, world!\n",
    ['write(1, "Hello, world!\\n", 14)'],
  ]);
});

test("the prompt stays hidden in line mode, until the answer is in", async () => {
  const terminal = atTerminal(example("hidden-prompt.ts", "line"));
  const { stderr } = await run(traced("hidden-prompt.ts", "line"), { input: "Ada\n" });
  expect(stderr.match(/write\(.*\)/g)).toEqual(['write(1, "Name: Hello, Ada!\\n", 18)']);
  await terminal.answer("", "Ada\r");
  expect((await terminal.done).screen).toBe("Ada\nName: Hello, Ada!\n");
});

test.each(["immediate", "prompt"])(
  "hidden-prompt.ts shows its prompt before the read with %s",
  async (how) => {
    const terminal = atTerminal(example("hidden-prompt.ts", how));
    await terminal.answer("Name: ", "Ada\r");
    expect((await terminal.done).screen).toBe("Name: Ada\nHello, Ada!\n");
  },
);

test("the guessing game forgives a word, and can be won", async () => {
  const terminal = atTerminal(example("guessing-game.ts"));
  await terminal.answer("Your guess: ", "fifty\r");
  for (let [low, high] = [1, 100]; ;) {
    const guess = (low + high) >> 1;
    await terminal.answer("Your guess: ", `${guess}\r`);
    const verdict = new RegExp(`guess: ${guess}\\n(Too small|Too big|Right)`);
    const [, said] = await vi.waitUntil(() => verdict.exec(terminal.screen()), 20_000);
    if (said === "Right") break;
    [low, high] = said === "Too small" ? [guess + 1, high] : [low, guess - 1];
  }
  const { screen, status } = await terminal.done;
  expect([status, screen]).toEqual([
    0,
    expect.stringMatching(/expected a whole number from 1 to 100[^]*Right, at try [1-7]\./),
  ]);
});

test("please wait shows while the work is still going", async () => {
  const { child, seen, done } = start(example("please-wait.ts", "1e12"));
  await vi
    .waitFor(() => expect(seen.stdout).toMatch(/please wait… $/), 20_000)
    .finally(() => child.kill());
  await done;
  expect((await run(example("please-wait.ts", "100"))).stdout).toMatch(/please wait… 25\n$/);
});

test("the progress bar is drawn at each step, also in block mode", async () => {
  const { stdout, stderr } = await run(traced("progress-bar.ts"), {
    env: { PRINTBANG_BUFFERING: "block" },
  });
  expect(stdout).toMatch(/^\r\[#\.{19}\] {3}5%[^]*\r\[#{20}\] 100%\n$/);
  expect(stderr.match(/\[prompt\]/g)).toHaveLength(20);
});

test.each([
  ["immediate", 72],
  ["line", 4],
  ["block", 1],
  ["auto", 1],
])("a hexdump of 64 bytes matches od, and in %s mode takes %i writes", async (mode, writes) => {
  const input = Uint8Array.from({ length: 64 }, (_, index) => index * 4);
  const { stdout, stderr } = await run(traced("hexdump.ts"), {
    input,
    env: { PRINTBANG_BUFFERING: mode },
  });
  expect(`${stdout}000040\n`).toBe((await run(["od", "-Ax", "-tx1"], { input })).stdout);
  expect(stderr).toMatch(new RegExp(`total: 72 locks, ${writes} write`));
});

describe("cat-n beside cat -n", () => {
  const cwd = folder({ a: "é\r\n\nno end", b: "b\n", long: "some text\n".repeat(100_000) });
  const both = (pipeline, ...files) =>
    Promise.all(
      [example("cat-n.ts", ...files), ["cat", "-n", ...files]].map((each) =>
        shell(pipeline, each, { cwd }),
      ),
    );

  test.each(['"$@" < b', '"$@" < b | head -3'])("is the same under %s", async (pipeline) => {
    const [ours, theirs] = await both(pipeline, "a", "-", "long");
    expect([ours.stdout === theirs.stdout, ours.stderr, ours.status]).toEqual([
      true,
      "",
      theirs.status,
    ]);
  });

  test("names a full disk, and fails", async () => {
    for (const { stderr, status } of await both('"$@" > /dev/full', "b")) {
      expect([status, stderr]).toEqual([1, expect.stringMatching(/no space left on device/i)]);
    }
  });

  test("puts an error between the same lines under 2>&1", async () => {
    const results = await both('"$@" 2>&1', "b", "absent", "b");
    const [ours, theirs] = results.map(({ stdout, status }) => [
      stdout.replace(/^cat.*absent.*/m, "error"),
      status,
    ]);
    expect(ours).toEqual(theirs);
  });
});

test("each mode sends the same three pieces in its own way", async () => {
  const { stderr } = await run(traced("switch-modes.ts"));
  const writes = stderr.match(/(?<=write\(1, )".*"/g).map((text) => JSON.parse(text));
  expect(writes).toEqual(["block: a\nb\n", "line: a\n", "b\n", "immediate: ", "a\n", "b\n"]);
});

test("each worker's lines stay together", async () => {
  const { stdout } = await run(example("workers.ts"));
  expect(stdout).toMatch(/^(worker (.), step 1\nworker \2, step 2\nworker \2, step 3\n){3}$/);
});

test("the test that uses capture passes", async () => {
  const result = await run(example("capture.test.ts"));
  expect(result).toMatchObject({ status: 0, stdout: expect.stringMatching(/pass 1$/m) });
});

test("expenses reads its menu and its data by the types of other files", async () => {
  expect(await run(example("expenses/main.ts"), { input: "food\n\n" })).toEqual({
    ...success("2024-02-03    23.40  no receipt\n2024-02-29     8.15  R2\n"),
    stderr: "Kind: At least: [0.00] ",
  });
  const cwd = folder({ "bad.csv": "day,kind,price\n2024-02-01,rent,7\n" });
  const { stderr } = await run(example("expenses/main.ts", "bad.csv"), { cwd, input: "rent\n\n" });
  expect(stderr).toMatch(/bad\.csv, line 2: column "price": .*"7": write an amount with its cents/);
});

describe.each([
  ["CRLF", "a b\r\na b\r\na b\n\r\n\r\né\r\n"],
  ["no last newline", "a\nb\nb"],
  ["control bytes", "\0\x01 a\n\0\x01 a\n\x7f\rb\x1b\n"],
  [
    "bytes that are no text",
    Buffer.from("\xff\xfea\n\x80 b\n\xc3".repeat(9), "latin1").subarray(1),
  ],
])("on %s", (_, input) => {
  const isText = typeof input === "string";
  const output = async (command) => (await run(command, { input, env: { LC_ALL: "C" } })).stdout;

  test("hexdump.ts gives what od does", async () => {
    const theirs = await output(["od", "-v", "-Ax", "-tx1"]);
    expect(await output(example("hexdump.ts"))).toBe(theirs.replace(/\w+\n$/, ""));
  });

  test("a port of wc counts as wc does", async () => {
    const port = program(`import { stdin } from "printbang";
      let lines = 0, size = 0;
      for (let bytes; (bytes = stdin.readBytes(7)).length > 0; size += bytes.length)
        lines += bytes.filter((byte) => byte === 10).length;
      println!("{lines} {size}");`);
    expect(await output(port)).toBe(`${(await output(["wc", "-lc"])).match(/\d+/g)!.join(" ")}\n`);
  });

  test.runIf(isText)("cat-n.ts and a port of uniq give what coreutils do", async () => {
    const port = program(`import { stdin } from "printbang";
      let last;
      for (const raw of stdin.lines({ keepEnds: true })) {
        const line = raw.endsWith("\\n") ? raw : raw + "\\n";
        if (line !== last) print!("{}", (last = line));
      }`);
    expect(await output(port)).toBe(await output(["uniq"]));
    expect(await output(example("cat-n.ts"))).toBe(await output(["cat", "-n"]));
  });

  test.runIf(!isText)("cat-n.ts names the line that is no text", async () => {
    const { stderr, status } = await run(example("cat-n.ts"), { input });
    expect([status, stderr]).toEqual([1, expect.stringMatching(/line 1: .* not valid UTF-8/)]);
  });
});
