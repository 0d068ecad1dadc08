// Nothing that a reader typed or chose is lost, and the page never shows a stale run.
import { expect, test } from "vitest";
import { visit } from "./reader.js";

const storedTexts = (page) =>
  page.evaluate(() =>
    Object.values(localStorage)
      .map((each) => JSON.parse(each).code)
      .sort(),
  );

test.each(["types", "clicks a mode"])(
  "both tabs' edits are kept when the older one %s",
  async (deed) => {
    const { page, write, choose, sees } = await visit();
    await write("// a");
    const other = await page.context().newPage();
    await other.goto(page.url());
    await write("// other", other);
    await expect.poll(() => storedTexts(page)).toEqual(["// other"]);
    await page.bringToFront();
    await (deed === "types" ? write("// a!") : choose("line"));
    await expect
      .poll(() => storedTexts(page))
      .toEqual([deed === "types" ? "// a!" : "// a", "// other"]);
    await other.reload();
    await expect.poll(() => other.locator("#source .cm-line").textContent()).toBe("// other");
    await sees("#source .cm-line").toContain("// a");
  },
);

test("after an edit a mode runs the program again, and after a reload it says to", async () => {
  const { page, write, choose, screen, status, sees } = await visit();
  await screen().toBe("Name:");
  await write('print!("a"); print!("b");');
  await choose("block");
  await sees(".write .call").toBe('write(1, "ab", 2) = 2 event loop turn');
  await page.reload();
  await choose("line");
  await status().toBe("Not running. Press Run");
  await sees("#command").toContain("=line");
});

test("a mode and the sample outlast a reload, with a link and without", async () => {
  const { page, choose, press, sees } = await visit();
  await page.getByLabel("Example").selectOption("split.ts");
  for (const mode of ["timed", "block"]) {
    await choose(mode);
    await page.waitForURL((url) => url.hash === "" || url.hash.includes(mode));
    await page.reload();
    await sees("#command").toContain(`=${mode}`);
    await sees("#sample-text").toContain("1-3");
    await press("Copy link");
    await sees("#notice").toContain("The link is");
  }
});

test("an edit and a link that version 0.3 stored open whole", async () => {
  const { page, sees } = await visit({
    fragment: "#code=eJwrKMrMK8nJU9RQOrxS4cmOtUqa1lz6-gqpeSkAipgJjQ&mode=line&stdout=pipe",
  });
  await sees("#source .cm-line").toBe('println!("é 中");\n// end');
  await sees("#command").toMatch(/=line .*\| cat$/);
  const draft =
    '{"origin":"split.ts","code":"// é\\nprint!(\\"a\\");","mode":"timed","stdout":"pipe","savedAt":1790000000000}';
  await page.evaluate((draft) => localStorage.setItem("printbang-draft:123-456", draft), draft);
  await page.goto(page.url().split("#")[0]);
  await sees("#source .cm-line").toBe('// é\nprint!("a");');
  await sees("#command").toMatch(/=timed .*\| cat$/);
  await sees("#sample-text").toContain("1-3");
});

test("an example opens at its top, and Stop works while the compiler loads", async () => {
  const { page, press, status } = await visit({
    compiler: new Promise(() => {}),
    viewport: { width: 1000, height: 500 },
  });
  await status().toContain("Waiting for the compiler");
  await press("Stop");
  await status().toBe("Stopped");
  const scroller = page.locator("#source .cm-scroller");
  await page.getByLabel("Example").selectOption("wizard.ts");
  await scroller.hover();
  await page.mouse.wheel(0, 300);
  await expect.poll(() => scroller.evaluate((each) => each.scrollTop)).toBeGreaterThan(0);
  await page.getByLabel("Example").selectOption("crates.ts");
  await expect.poll(() => scroller.evaluate((each) => each.scrollTop)).toBe(0);
});
