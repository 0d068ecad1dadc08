import { expect, test } from "vitest";
import { linkTo, PATIENCE, revisit, visit } from "./reader.js";

test("the expansion follows the typing, and marks the macro under the cursor", async () => {
  const { page, write, sees } = await revisit();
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

test("a mistake is underlined, explained and given a fix, and its program does not run", async () => {
  const { page, run, sees, screen } = await revisit();
  await run('const name = 1;\nprintln!("{nmae}");');
  await sees(".cm-lintRange-error").toContain("nmae");
  await screen().toContain("main.ts:2:");
  await page.locator("#problems button").click();
  await sees("#problems").toBe("");
  await page.keyboard.press("Control+Enter");
  await screen().toBe("1");
});

test("a link carries the program and the settings, and runs only when asked", async () => {
  const author = await revisit();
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
  const { page, sees, status } = await revisit();
  await status().toContain("Waiting for you");
  await page.evaluate((hash) => (location.hash = hash), linkTo('print!("a");'));
  await sees("#source .cm-line").toBe('print!("a");');
  await sees("#command").toMatch(/=block .*\| cat$/);
  await status().toBe("Not running");
});

test("a damaged link is reported, and the open program stays", async () => {
  const { page, sees } = await visit({ fragment: "#code=%E0%", hasCompiler: false });
  await sees("#notice").toMatch(/This link is damaged: .*cut short/);
  for (const [cause, fragment] of [
    ["over 256 KiB", linkTo(" ".repeat(5_000_000))],
    ["cut short", linkTo('println!("some text");').slice(0, 30)],
    ["its mode", linkTo("1").replace("block", "<b>")],
  ]) {
    await page.evaluate((hash) => (location.hash = hash), fragment);
    await sees("#notice").toMatch(new RegExp(`This link is damaged: .*${cause}`));
    await sees("#source .cm-line").toContain("stranger");
  }
});

test("the editor works, and keys are kept, before the compiler has loaded", async () => {
  let release;
  const { page, run, status, screen } = await visit({
    hasCompiler: new Promise((resolve) => (release = resolve)),
  });
  await run('println!("got {}", input!("Word: "));');
  await status().toContain("Waiting for the compiler");
  await page.keyboard.type("early\n");
  release(true);
  await screen().toBe("Word: early\ngot early");
});

test("a compiler that does not load is reported, in the notice and in the expansion's place", async () => {
  const { sees, press, status } = await visit({ hasCompiler: false });
  await sees("#expansion-note").toBe("The compiler did not load");
  await press("Run");
  await status().toBe("Cannot run here");
  await sees("#notice").toContain("The compiler did not load");
});

test("an example opens at its top, and Stop works while the compiler loads", async () => {
  const { page, pick, press, status } = await visit({
    hasCompiler: new Promise(() => {}),
    viewport: { width: 1000, height: 500 },
  });
  await status().toContain("Waiting for the compiler");
  await press("Stop");
  await status().toBe("Stopped");
  const scroller = page.locator("#source .cm-scroller");
  const scrollTop = () => expect.poll(() => scroller.evaluate((each) => each.scrollTop), PATIENCE);
  await pick("wizard.ts");
  await scroller.hover();
  await page.mouse.wheel(0, 300);
  await scrollTop().toBeGreaterThan(0);
  await pick("crates.ts");
  await scrollTop().toBe(0);
});

test("an example's sample stays after an edit, and goes when the program is replaced", async () => {
  const { page, pick, write, source } = await revisit();
  await pick("split.ts");
  await page.getByRole("textbox", { name: "Source" }).press("Control+End");
  await page.keyboard.insertText("println!();");
  await source().toContain("println!();");
  expect(await page.locator("#sample").isVisible()).toBe(true);
  await write('import { input, println, type Int, type Split } from "printbang";\ninput!();');
  expect(await page.locator("#sample").isVisible()).toBe(false);
});

test("a stored edit that has an error does not show the expansion of the program before it", async () => {
  const { pick, write, sees } = await revisit();
  await write('println!("{");');
  await pick("split.ts");
  await sees("#expansion .cm-line").toContain("Pages");
  await pick({ index: 1 });
  await sees("#problems").toContain("error at 1:");
  await sees("#expansion .cm-line").toBe("");
});

test("the notice of a copied link goes when the program or a setting changes", async () => {
  const { write, choose, press, sees } = await revisit();
  for (const change of [() => write("// changed"), () => choose("timed")]) {
    await press("Copy link");
    await sees("#notice").toContain("The link is");
    await change();
    await sees("#notice").toBe("");
  }
});

test("a phone of 390 by 664 shows six rows of the terminal, with a sample and a notice", async () => {
  const { page, pick, press, sees } = await revisit({ width: 390, height: 664 });
  await pick("statement.ts");
  await press("Copy link");
  await sees("#notice").toContain("The link is");
  const rowsInView = () =>
    page
      .locator(".xterm-rows > div")
      .evaluateAll(
        (rows) =>
          rows.filter((row) => row.getBoundingClientRect().bottom + scrollY <= innerHeight).length,
      );
  await expect.poll(rowsInView, PATIENCE).toBeGreaterThanOrEqual(6);
});

test("a browser that cannot isolate the page says so, and still expands", async () => {
  const { sees, status } = await visit({ isolates: false, serviceWorkers: "block" });
  await sees("#notice").toContain("they need cross-origin isolation");
  await sees("#expansion .cm-line").toContain("stdout.lock()");
  await status().toBe("Cannot run here");
});

test("a narrow screen shows the source and the terminal, and links to the RFC", async () => {
  const { page, status } = await revisit({ width: 340, height: 700 });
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
test.skipIf(process.env.FIREFOX)(
  "the page's colours follow the system's colour scheme",
  async () => {
    const { page } = await revisit();
    const background = () => page.evaluate("getComputedStyle(document.body).backgroundColor");
    const light = await background();
    await page.emulateMedia({ colorScheme: "dark" });
    expect(await background()).not.toBe(light);
  },
);
