import { expect, test } from "vitest";
import { revisit } from "./reader.js";

const MENU =
  'import { ask } from "printbang"; println!("got {}", await ask!<"a" | "b">("Pick: ", { default: "a" })); input!();';

test("typing a name in the list of examples chooses that example", async () => {
  const { page, status } = await revisit();
  await status().toContain("Waiting for you");
  await page.getByLabel("Example").focus();
  await page.keyboard.type("rec");
  await expect.poll(() => page.getByLabel("Example").inputValue()).toBe("records.ts");
});

test("after a click on a buffering mode, the arrow keys go to the program", async () => {
  const { page, run, screen } = await revisit();
  await run(MENU);
  await screen().toContain("Enter choose");
  await page.getByText("immediate", { exact: true }).click();
  await expect.poll(() => page.evaluate("document.activeElement.ariaLabel")).toBe("Terminal input");
  for (const key of ["ArrowDown", "Enter"]) await page.keyboard.press(key);
  await screen().toContain("got b");
});

test("Ctrl-C copies selected text and lets the program go on, and a second Ctrl-C stops it", async () => {
  const { page, run, screen, status } = await revisit();
  await run('print!("Name: "); for (;;);');
  await screen().toBe("Name:");
  await page.evaluate(() =>
    addEventListener(
      "copy",
      (event) => (globalThis.copied = event.clipboardData.getData("text/plain")),
    ),
  );
  const { x, y } = await page.locator(".xterm-screen").boundingBox();
  await page.mouse.move(x + 1, y + 8);
  await page.mouse.down();
  await page.mouse.move(x + 60, y + 8, { steps: 3 });
  await page.mouse.up();
  await page.keyboard.press("Control+c");
  await expect.poll(() => page.evaluate("globalThis.copied")).toContain("Name");
  await status().toBe("Running");
  await page.keyboard.press("Control+c");
  await status().toBe("Stopped");
});

test("a phone has buttons for the keys that it lacks", async () => {
  const { run, press, screen, status } = await revisit({ width: 340, height: 700 });
  for (const [last, end] of [
    ["Ctrl-D", "Ended with status 1"],
    ["Ctrl-C", "Stopped"],
  ]) {
    await run(MENU);
    await screen().toContain("Enter choose");
    for (const name of ["Down", "Enter"]) await press(name);
    await screen().toContain("got b");
    await press(last);
    await status().toBe(end);
  }
});

test("Tab reaches every control and view, and none of them traps the focus", async () => {
  const { page, status, screen, sees } = await revisit();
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
