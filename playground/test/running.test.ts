import fs from "node:fs";
import { expect, test } from "vitest";
import { PATIENCE, revisit, serve, visit } from "./reader.js";

const ENDED = "Ended with status 0";

test("on a host that sends no headers, the page greets, then shows the hidden prompt and its cure", async () => {
  const { page, paste, screen, status, sees, press } = await visit({ isolates: false });
  await screen().toBe("Name:");
  await press("see the prompt that Rust hides");
  await status().toContain("Waiting for you");
  await sees("#buffer").toBe(`6 bytes waiting in stdout's buffer: "Name: "`);
  await screen().toBe("");
  await page.keyboard.type("Ada\n");
  await screen().toBe("Ada\nName: Hello, Ada!");
  await sees(".write").toMatch(
    /^\d+ println!write\(1, "Name: Hello, Ada!\\n", 18\) = 18 newline0$/,
  );

  await press("Show the cure");
  await screen().toBe("Name:");
  await sees(".reason").toBe("immediate mode");
  await page.keyboard.type("Zo");
  await paste("ë");
  await page.keyboard.press("Enter");
  await screen().toBe("Name: Zoë\nHello, Zoë!");
  await status().toBe(ENDED);
});

test("the mode and the kind of stdout decide when a program's text is written", async () => {
  const { run, choose, sees } = await revisit();
  await choose("line");
  await run('print!("a"); print!("b\\nc");');
  await sees(".reason").toBe("newline\nevent loop turn");
  await sees(".write .count").toBe("1\n0");
  await choose("auto");
  await sees(".reason").toBe("immediate mode\nimmediate mode");
  await choose("pipe");
  await sees(".write .call").toBe('write(1, "ab\\nc", 4) = 4 event loop turn');
});

test("timed mode shows text while the program is busy, and only once", async () => {
  const { run, choose, screen, sees, press, status } = await revisit();
  await choose("timed");
  await run('print!("Please wait… "); for (;;);');
  await screen().toBe("Please wait…");
  await sees(".reason").toBe("timer");
  await press("Stop");
  await status().toBe("Stopped");
  await run(
    `for (let i = 0; i < 12; i++) { print!("{i} "); for (const t = Date.now(); Date.now() < t + 30; ); }`,
  );
  await status().toBe(ENDED);
  await screen().toBe("0 1 2 3 4 5 6 7 8 9 10 11");
});

test("input! blocks, takes edits, asks again, and ends with Ctrl-D", async () => {
  const { page, run, answer, screen, status } = await revisit();
  await run('const n = input!<Int>("N: ");\nprintln!("{}", n + 1);\ninput!();');
  await answer("x\n");
  await screen().toMatch(/whole number.*\nN:$/);
  // The history has the "x", which then becomes "41".
  for (const key of ["ArrowUp", "Backspace", "1", "ArrowLeft", "4", "Enter"])
    await page.keyboard.press(key);
  await screen().toMatch(/N: 41\n42$/);
  await page.keyboard.press("Control+d");
  await screen().toMatch(/EndOfInputError: [^]*\n +at main.ts:3:1$/);
  await status().toBe("Ended with status 1");
});

test("output goes above a menu that waits, and Ctrl-C takes the menu away", async () => {
  const { page, run, choose, screen, status } = await revisit();
  await run(`import { ask } from "printbang"; let n = 0;
    const timer = setInterval(() => { println!("tick {}", ++n); if (n === 3) clearInterval(timer); }, 100);
    await ask!<"a" | "b">("Pick: ");
    await ask!<"c" | "d">("Again: ");`);
  for (const setting of ["immediate", "timed", "pipe"]) {
    await choose(setting);
    await screen().toMatch(/^tick 1\ntick 2\ntick 3\nPick:.*\n {2}a\n {2}b\n {2}↑↓.*$/);
    for (const key of ["ArrowDown", "ArrowDown", "Enter"]) await page.keyboard.press(key);
    await screen().toMatch(/3\nPick: b\nAgain:\n {2}c/);
    await page.keyboard.press("Control+c");
    await status().toBe("Stopped");
    await screen().toMatch(/3\nPick: b\nAgain: \^C$/);
  }
});

test("the line editor wraps at the terminal's width, also after a resize", async () => {
  const { page, run, answer, screen } = await revisit();
  await run(`import { ask } from "printbang";
    input!(); const width = process.stdout.columns;
    await ask!("> ", { initial: "x".repeat(width) });`);
  await page.setViewportSize({ width: 390, height: 800 });
  await expect
    .poll(async () => (await page.locator(".xterm-screen").boundingBox()).width, PATIENCE)
    .toBeLessThan(390);
  await answer("\n");
  await screen().toMatch(/^\n> x{20,50}\nxx$/);
  for (const key of ["Home", "a"]) await page.keyboard.press(key);
  await screen().toMatch(/^\n> ax{20,50}\nxxx$/);
});

test("Ctrl-C ends an endless loop, and the text that waits in the buffer is lost", async () => {
  const { page, run, choose, screen, status, sees } = await revisit();
  await choose("line");
  await run('println!("a"); print!("b"); for (;;);');
  await sees("#buffer").toContain("1 byte waiting");
  await page.keyboard.press("Control+c");
  await status().toBe("Stopped");
  await screen().toBe("a\n^C");
});

test.each(["immediate", "block"])(
  "a flood in %s mode leaves the page usable and bounded",
  async (mode) => {
    const { page, run, choose, status, sees, screen } = await revisit();
    await choose(mode);
    await run('for (let i = 0; ; i++) println!("{i} {}", "y".repeat(i % 7 ? 60 : 200_000));');
    await sees("#totals").toContain("the last 200 events");
    await page.getByRole("textbox", { name: "Source" }).click();
    await page.keyboard.type(" // typed");
    await sees("#expansion .cm-line").toContain("// typed");
    expect(await page.locator("#events tr").count()).toBe(200);
    await page.locator("#terminal").click();
    await page.keyboard.press("Control+c");
    await status().toBe("Stopped");
    await run('println!("next");');
    await status().toBe(ENDED);
    await screen().toBe("next");
  },
);

test("long output arrives whole and in order", async () => {
  const { run, screen, sees, choose } = await revisit();
  await choose("immediate");
  await run('for (let i = 1; i <= 5000; i++) println!("é {i}");');
  await screen().toMatch(/é 4998\né 4999\né 5000$/);
  await sees("#totals").toContain("5000 writes");
});

const ENDINGS = [
  [
    'setTimeout(() => println!("late"), 200); print!("a "); console.log("b", [1]);',
    "a b [1]\nlate",
    0,
  ],
  ['print!("a"); process.exit(3); print!("b");', "a", 3],
  [
    'setTimeout(() => {\n  throw new RangeError("no");\n});',
    "RangeError: no\n    at main.ts:2:9",
    1,
  ],
  ["void Promise.reject(7);", "Uncaught 7", 1],
  [
    'import { capture } from "printbang"; println!("{:?}", capture(() => print!("a")).stdout);',
    '"a"',
    0,
  ],
  ['import net from "node:net"; net.isIP("");', /"node:net" is not available in the playground/, 1],
  ['import { rmSync } from "fs"; rmSync("a");', /rmSync from "node:fs" is not available/, 1],
];

test("a program ends as it would on Node", async () => {
  const { run, screen, status } = await revisit();
  for (const [code, shown, ending] of ENDINGS) {
    await run(code);
    await (typeof shown === "string" ? screen().toBe(shown) : screen().toMatch(shown));
    await status().toBe(`Ended with status ${ending}`);
  }
});

test("markup in output, errors and diagnostics is shown as text", async () => {
  const { page, run, screen, sees } = await revisit();
  const markup = "<img src=x>";
  await run(`print!("${markup}"); throw new Error("${markup}");`);
  await screen().toContain(`${markup}Error: ${markup}`);
  await sees("#events").toContain(markup);
  await run(`println!("{:${markup}}", 1);`);
  await sees("#problems").toContain("error at 1:");
  expect(await page.locator('img[src="x"]').count()).toBe(0);
});

test("a program cannot reach another host", async () => {
  let requests = 0;
  const other = await serve((_, response) => response.end(String(++requests)));
  const { run, screen } = await revisit();
  await run(`await fetch("${other}", { mode: "no-cors" });`);
  await screen().toContain("TypeError");
  expect(requests).toBe(0);
});

/** Stands for a click on the button that types an example's sample input. */
const SAMPLE = "sample";
const EXAMPLES = {
  "access-log.ts": [SAMPLE, /\/docs +2 +2326$/],
  "bingo.ts": [SAMPLE, "Board 2 wins on draw 4."],
  "cat-n.ts": [SAMPLE, "2  two"],
  "crates.ts": [SAMPLE, "Top crates: AB"],
  "guessing-game.ts": ["50\n", /Too|Right/],
  "hello-world.ts": ["", "Hello, world!"],
  "hello.ts": ["\x04", "Hello, stranger!"],
  "hexdump.ts": [SAMPLE, "000000 68 c3 a9"],
  "hidden-prompt.ts": ["Ada\n", "Hello, Ada!"],
  "ladder.ts": ["", /step 1\n.*2\n.*3\n.*4$/],
  "menu.ts": ["medium\nbasil\n", "One medium pizza with basil."],
  "own-type.ts": [SAMPLE, "That is 90 minutes."],
  "please-wait.ts": ["", "please wait… 348513"],
  "progress-bar.ts": ["", /^\[#+\.*\] +\d+%$/],
  "records.ts": [SAMPLE, "Alan (guest) was born on 1912-06-23"],
  "rectangle.ts": [SAMPLE, "Area: 12"],
  "report.ts": ["", "1,250,000.00  home, once"],
  "shortest-path.ts": [SAMPLE, /\n6$/],
  "split.ts": [SAMPLE, "9 pages in"],
  "stacked-writers.ts": ["", 'the sink gets "one\\ntwo\\nthr"'],
  "statement.ts": [SAMPLE, /2024-03-28 Corner Market +-23.40\nTotal +1,227.10$/],
  "switch-modes.ts": ["", "immediate: a\nb"],
};

test("the menu holds the examples that need no files or threads", async () => {
  const { sees } = await revisit();
  await sees("#files option").toBe([...Object.keys(EXAMPLES), "wizard.ts"].join("\n"));
});

test.for(Object.entries(EXAMPLES))("the example %s runs", async ([name, [keys, shown]]) => {
  const { page, pick, source, sees, screen, status, press, paste } = await revisit();
  await pick(name);
  const text = fs.readFileSync(new URL(`../../examples/${name}`, import.meta.url), "utf8");
  await source().toContain(text.slice(0, 100).trim());
  await sees("#command").toContain(name === "hidden-prompt.ts" ? "=line" : "=immediate");
  if (keys) await status().toContain("Waiting for you");
  // No click on the terminal: it has the focus already.
  if (keys === SAMPLE) await press("Type it for me");
  else if (keys === "\x04") await page.keyboard.press("Control+d");
  else if (keys) await paste(keys);
  await screen().toMatch(shown);
});

test("the example wizard.ts runs, and the trace does not show its hidden answer", async () => {
  const { pick, sees, screen, status, answer, paste } = await revisit();
  await pick("wizard.ts");
  await status().toContain("Waiting for you");
  await paste("2\n\nnpm\n2\nvitest\n");
  await screen().toMatch(/my-app2[^]*Tools: vitest\nAPI token, if any:$/);
  await answer("secret\n");
  await screen().toMatch(/any: \*{8}\nUse git\?.*$/);
  await answer("n\n");
  await screen().toContain('"hasToken":true');
  await sees("#events").not.toContain("secret");
});

test("a type that needs TypeScript's library is read as a build reads it", async () => {
  const { run, screen } = await revisit();
  await run(`import { parse } from "printbang";
    const make = () => ({ id: 1, name: "" });
    const SIZES = Object.freeze(["s", "m"] as const);
    const event = { at: new Date(), count: 0 };
    println!("{:?}", parse!<ReturnType<typeof make>>("7 Ada"));
    println!("{}", parse!<Uppercase<"a" | "b">>("B"));
    println!("{}", parse!<(typeof SIZES)[number]>("m"));
    println!("{}", parse!<typeof event>("2024-03-01T10:00Z 2").at.getUTCHours());`);
  await screen().toBe('{ id: 7, name: "Ada" }\nB\nm\n10');
});

test("a program that uses what only Node or only a browser has gets an error that names it", async () => {
  const { run, screen } = await revisit();
  for (const [code, expected] of [
    ['println!("{}", name);', /^ReferenceError: name is not defined/],
    ["console.table([]);", /console.table is not available in the playground/],
    ['process.on("SIGINT", () => {});', /"SIGINT" is not available/],
    ["import.meta.url;", /import.meta.url is not available[^]*main.ts:1:/],
    ["setInterval(() => {}, 9).unref();", /a timer's unref\(\) is not available/],
    ["global.process.stdout.cursorTo(0);", /process.stdout.cursorTo is not available/],
    ["process.cwd();", /process.cwd is not available/],
    ['process.on("exit", (status) => println!("bye {status}"));', /^bye 0$/],
    ["await new Promise(() => {});", /nothing can settle/],
    ["const x = 1;\nconst x = 2;", /^SyntaxError: [^]*main.ts:2:/],
  ]) {
    await run(code);
    await screen().toMatch(expected);
  }
});
