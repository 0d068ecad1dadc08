// Nothing that a reader typed or chose is lost, and the page never shows a stale run.
import fs from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { linkTo, PATIENCE, visit } from "./reader.js";

const storedTexts = ({ page }) =>
  expect.poll(
    () =>
      page.evaluate(() =>
        Object.values(localStorage)
          .map((each) => JSON.parse(each).code)
          .sort(),
      ),
    PATIENCE,
  );

test("an edit of another tab's draft leaves that draft, and both tabs list both", async () => {
  const first = await visit({ hasCompiler: false });
  await first.write("// first");
  const second = await first.newTab();
  await second.source().toBe("// first");
  await second.write("// second");
  await first
    .sees("#drafts option")
    .toMatch(/^hello.ts, .*: \/\/ second\nhello.ts, .*: \/\/ first$/);
  await first.page.reload();
  await first.source().toBe("// first");

  // A mode is no edit, so it makes no draft and does not change which is the newest.
  await first.choose("line");
  await storedTexts(first).toEqual(["// first", "// second"]);
  await (await first.newTab()).source().toBe("// second");
});

const STEPS = 24;
const MOST_TABS = 4;
const DEEDS = [
  "type",
  "type",
  "type",
  "reload",
  "open",
  "duplicate",
  "close",
  "mode",
  "pick",
  "link",
];

test.each([2, 3])("tabs that are used in a random order lose no text (seed %i)", async (seed) => {
  const start = await visit({ hasCompiler: false });
  await start.write("// start");
  /** The open tabs, with the text that each shows. */
  const texts = new Map([[start, "// start"]]);
  /** The texts that must be stored, oldest first. Only the tab that typed one may replace it. */
  const authors = new Map([["// start", start]]);
  const steps = fc.sample(fc.tuple(fc.constantFrom(...DEEDS), fc.nat(99), fc.nat(99)), {
    seed,
    numRuns: STEPS,
    unbiased: true,
  });

  for (const [step, [deed, tabNumber, draftNumber]] of steps.entries()) {
    const tab = [...texts.keys()][tabNumber % texts.size];
    const shown = texts.get(tab);
    const newestFirst = [...authors.keys()].reverse();
    const text = `// step ${step}`;
    await tab.page.bringToFront();
    await storedTexts(tab).toEqual(newestFirst.toSorted());
    if (deed === "type") {
      await tab.write(text);
      if (authors.get(shown) === tab) authors.delete(shown);
      authors.set(text, tab);
      texts.set(tab, text);
    } else if (deed === "reload") {
      await tab.page.reload();
    } else if (deed === "open" && texts.size < MOST_TABS) {
      texts.set(await tab.newTab(), newestFirst[0]);
    } else if (deed === "duplicate" && texts.size < MOST_TABS) {
      texts.set(await tab.duplicate(), shown);
    } else if (deed === "close" && texts.size > 1) {
      await tab.page.close();
      texts.delete(tab);
    } else if (deed === "mode") {
      await tab.choose(step % 2 ? "line" : "timed");
    } else if (deed === "pick") {
      const index = draftNumber % newestFirst.length;
      await tab.sees("#drafts option").toContain(newestFirst[0]);
      await tab.pick({ index: index + 1 });
      texts.set(tab, newestFirst[index]);
    } else if (deed === "link") {
      await tab.follow(linkTo(text));
      texts.set(tab, text);
    }
    for (const [each, expected] of texts) await each.source().toBe(expected);
  }

  const last = await [...texts.keys()][0].newTab();
  for (const tab of texts.keys()) await tab.page.close();
  await storedTexts(last).toEqual([...authors.keys()].sort());
  for (const [index, text] of [...authors.keys()].reverse().entries()) {
    await last.pick({ index: index + 1 });
    await last.source().toBe(text);
  }
});

test("many edits from one moment have different labels, and a new edit removes none", async () => {
  const { page, write, sees, textOf } = await visit({ hasCompiler: false });
  await page.evaluate(() => {
    const draft = { origin: "link", mode: "line", stdout: "pipe", savedAt: 1 };
    for (let i = 0; i < 120; i++)
      localStorage.setItem(
        `printbang-draft:${i}`,
        JSON.stringify({ ...draft, code: `// same\n${i}` }),
      );
  });
  await write("// new");
  await sees("#drafts option").toContain("// new");
  expect(new Set((await textOf("#drafts option")).split("\n")).size).toBe(121);
});

test("while the storage is full, the warning stays and the tab keeps its edits", async () => {
  const { page, write, pick, press, sees, source } = await visit({ hasCompiler: false });
  await page.evaluate(() => {
    for (let size = 2 ** 22; size >= 1; size /= 2) {
      try {
        localStorage.filler = (localStorage.filler ?? "") + "x".repeat(size);
      } catch {
        // Half as much may still fit.
      }
    }
  });
  await write("// mine");
  for (const deed of [() => press("Run"), () => pick("split.ts"), () => page.reload()]) {
    await deed();
    await sees("#notice").toContain("does not store your edits");
  }
  await pick({ index: 1 });
  await source().toBe("// mine");
  await page.evaluate(() => localStorage.removeItem("filler"));
  await write("// mine, later");
  await sees("#notice").not.toContain("does not store your edits");
  await storedTexts({ page }).toEqual(["// mine, later"]);
});

test("after an edit a mode runs the program again, and after a reload it asks for Run", async () => {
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
  const { page, pick, choose, press, sees } = await visit({ hasCompiler: false });
  await pick("split.ts");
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

test('the mode that "Show the cure" sets outlasts a reload of a link', async () => {
  const { page, pick, press, sees } = await visit({ hasCompiler: false });
  await pick("hidden-prompt.ts");
  await press("Copy link");
  await sees("#notice").toContain("The link is");
  await press("Show the cure");
  await page.waitForURL((url) => url.hash.includes("immediate"));
  await page.reload();
  await sees("#command").toContain("=immediate");
  await sees("#switch").toBe("Back to Rust's rules");
});

const LINKS = JSON.parse(
  fs.readFileSync(new URL("../../test/release/links.json", import.meta.url), "utf8"),
);
/** As version 0.3 stored it. */
const OLD_DRAFT =
  '{"origin":"split.ts","code":"// é\\nprint!(\\"a\\");","mode":"timed","stdout":"pipe","savedAt":1790000000000}';

test("the links and the stored edits of earlier releases open whole", async () => {
  const { page, follow, newTab, sees, source } = await visit({ hasCompiler: false });
  for (const { fragment, opens } of LINKS) {
    await follow(fragment);
    await source().toBe(opens.code.replaceAll("\r\n", "\n").trimEnd());
    const pipe = opens.stdout === "pipe" ? " | cat" : "";
    await sees("#command").toBe(`PRINTBANG_BUFFERING=${opens.mode} printbang run main.ts${pipe}`);
  }

  await page.evaluate((draft) => localStorage.setItem("printbang-draft:123-456", draft), OLD_DRAFT);
  const tab = await newTab();
  await tab.source().toBe('// é\nprint!("a");');
  await tab.sees("#command").toMatch(/=timed .*\| cat$/);
  await tab.sees("#drafts option").toMatch(/^split.ts, edited /);
  await tab.write("// newer");
  await storedTexts(tab).toEqual(["// newer", '// é\nprint!("a");']);
});

test("an edit outlasts a reload, a link, and an edit of that link", async () => {
  const { page, write, choose, sees, status, source } = await visit({ hasCompiler: false });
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
