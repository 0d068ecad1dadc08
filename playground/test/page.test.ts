import { deflateSync } from "node:zlib";
import { expect, test } from "vitest";
import { visit } from "./reader.js";

const linkTo = (code: string) =>
  `#code=${deflateSync(code).toString("base64url")}&mode=block&stdout=pipe`;

test("the expansion follows the typing, and marks the macro under the cursor", async () => {
  const { page, write, sees } = await visit();
  await write('print!("one");\nconst two = 2;\n');
  await page.keyboard.type('eprintln!("{}", format!("{two:x}"));');
  await sees("#expansion .macro").toMatch(/^\{[^]*stderr\.lock[^]*\}$/);
  for (let i = 0; i < 5; i++) await page.keyboard.press("ArrowLeft");
  await sees("#source .macro").toMatch(/^format!\(\s*"\{two:x\}"\s*\)$/);
  await sees("#expansion .macro").toMatch(/^radix\([^]*\)$/);
  await page.keyboard.press("Control+Home");
  await sees("#expansion .macro").toMatch(/^\{[^]*"one"[^]*\}$/);
  await sees("#expansion .macro").not.toMatch(/import|two/);
  await page.keyboard.press("ArrowDown");
  await sees(".macro").toBe("");
});

test("a mistake is underlined and explained, does not run, and has its fix", async () => {
  const { page, run, sees, screen } = await visit();
  await run('const name = 1;\nprintln!("{nmae}");');
  await sees(".cm-lintRange-error").toContain("nmae");
  await screen().toContain("main.ts:2:");
  await page.locator("#problems button").click();
  await sees("#problems").toBe("");
  await page.keyboard.press("Control+Enter");
  await screen().toBe("1");
});

test("a link carries the program and the settings, and runs only when asked", async () => {
  const author = await visit();
  await author.write('println!("héllo 中");');
  await author.choose("block");
  await author.press("Copy link");
  await author.sees("#notice").toContain("The link is");

  const { sees, choose, status, screen, press } = await visit({
    fragment: new URL(author.page.url()).hash,
  });
  await sees("#notice").toContain("came from a link");
  await sees("#expansion .cm-line").toContain("héllo 中");
  await sees("#command").toContain("=block");
  await choose("pipe");
  await status().toBe("Not running");
  await press("Run");
  await screen().toBe("héllo 中");
});

test("a link in today's form opens, also over a running program", async () => {
  const { page, sees, status } = await visit();
  await status().toContain("Waiting for you");
  await page.evaluate((hash) => (location.hash = hash), linkTo('print!("a");'));
  await sees("#source .cm-line").toBe('print!("a");');
  await sees("#command").toMatch(/=block .*\| cat$/);
  await status().toBe("Not running");
});

test("a damaged link says so, and leaves the program", async () => {
  const { page, sees } = await visit({ fragment: "#code=%E0%" });
  await sees("#notice").toMatch(/^This link is damaged: .*cut short/);
  for (const [cause, fragment] of [
    ["over 256 KiB", linkTo(" ".repeat(5_000_000))],
    ["cut short", linkTo('println!("some text");').slice(0, 30)],
    ["its mode", linkTo("1").replace("block", "<b>")],
  ]) {
    await page.evaluate((hash) => (location.hash = hash), fragment);
    await sees("#notice").toMatch(new RegExp(`^This link is damaged: .*${cause}`));
    await sees("#source .cm-line").toContain("stranger");
  }
});

test("an edit outlasts a reload, a link, and an edit of that link", async () => {
  const { page, write, choose, sees, status } = await visit();
  const source = () => sees("#source .cm-line");
  await write("// mine");
  await choose("timed");
  await page.reload();
  await source().toBe("// mine");
  await sees("#command").toContain("=timed");
  await status().toContain("Press Run");

  await page.evaluate((hash) => (location.hash = hash), linkTo("// theirs"));
  await page.reload();
  await source().toBe("// theirs");
  await write("// theirs, changed");
  await source().toBe("// theirs, changed");
  await page.waitForURL((url) => url.hash === "");
  await page.reload();
  await source().toBe("// theirs, changed");
  await sees("#drafts option").toMatch(/^link, edited .*\nhello.ts, edited .*$/);
  await page.getByLabel("Example").selectOption({ index: 2 });
  await page.getByRole("textbox", { name: "Source" }).press("Control+z");
  await source().toBe("// mine");
});

test("storage that is damaged or refused leaves the page working", async () => {
  const { page, run, sees, screen } = await visit();
  await page.evaluate(() => {
    const values = ["{", "null", '{"code":1}', '{"code":"","origin":"","savedAt":1,"mode":"x"}'];
    values.forEach((value, index) => localStorage.setItem(`printbang-draft:${index}`, value));
  });
  await page.reload();
  await sees("#source .cm-line").toContain("stranger");
  await page.addInitScript(`Object.defineProperty(window, "localStorage", {
    get() { throw new DOMException("", "SecurityError"); } })`);
  await page.reload();
  await page.getByRole("textbox", { name: "Source" }).press("x");
  await sees("#notice").toContain("does not store your edits");
  await run('println!("fine");');
  await screen().toBe("fine");
});

test("the editor works, and keys are kept, before the compiler has loaded", async () => {
  let release;
  const { page, run, status, screen } = await visit({
    compiler: new Promise((resolve) => (release = resolve)),
  });
  await run('println!("got {}", input!("Word: "));');
  await status().toContain("Waiting for the compiler");
  await page.keyboard.type("early\n");
  release();
  await screen().toBe("Word: early\ngot early");
});

test("a compiler that does not load is reported", async () => {
  const compiler = Promise.reject();
  compiler.catch(() => {});
  await (await visit({ compiler })).sees("#notice").toContain("The compiler did not load");
});

test("a browser that cannot isolate the page says so, and still expands", async () => {
  const { sees, status } = await visit({ serviceWorkers: "block" });
  await sees("#notice").toContain("they need cross-origin isolation");
  await sees("#expansion .cm-line").toContain("stdout.lock()");
  await status().toBe("Cannot run here");
});

test("Tab reaches every control and view, and none keeps it", async () => {
  const { page, status, screen, sees } = await visit();
  await status().toContain("Waiting for you");
  const focused = () =>
    page.evaluate("(({ id, name, ariaLabel }) => id || name || ariaLabel)(document.activeElement)");
  const reached = new Set();
  for (let i = 0; i < 20; i++) {
    await page.keyboard.press("Tab");
    reached.add(await focused());
  }
  const all = [
    "examples",
    "run",
    "stop",
    "share",
    "mode",
    "stdout",
    "surprise-me",
    "Source",
    "Terminal input",
    "trace",
    "Expansion",
  ];
  expect([...reached]).toEqual(expect.arrayContaining(all));
  while ((await focused()) !== "mode") await page.keyboard.press("Shift+Tab");
  // Arrow keys keep stepping through the modes, and a letter goes to the program.
  for (const key of ["ArrowRight", "ArrowRight"]) await page.keyboard.press(key);
  await sees("#command").toContain("=block");
  await page.keyboard.type("Ada\n");
  await screen().toBe("Name: Ada\nHello, Ada!");
});

test("a narrow screen shows the source and the terminal, and links to the RFC", async () => {
  const { page, status } = await visit({ viewport: { width: 340, height: 700 } });
  await status().toContain("Waiting for you");
  const overflow = "document.documentElement.scrollWidth - document.documentElement.clientWidth";
  expect(await page.evaluate(`[${overflow}, scrollY]`)).toEqual([0, 0]);
  const { y, height } = await page.locator(".terminal-pane").boundingBox();
  expect(y + height).toBeLessThanOrEqual(700);
  const opening = page.waitForEvent("popup");
  await page.getByRole("link", { name: "Read the RFC" }).click();
  await (await opening).getByRole("heading", { name: "Motivation" }).waitFor();
});

// Playwright cannot set the colour scheme of an ordinary Firefox.
test.skipIf(process.env.FIREFOX)("the colours follow the system", async () => {
  const { page } = await visit();
  const background = () => page.evaluate("getComputedStyle(document.body).backgroundColor");
  const light = await background();
  await page.emulateMedia({ colorScheme: "dark" });
  expect(await background()).not.toBe(light);
});
