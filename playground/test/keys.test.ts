import { expect, test } from "vitest";
import { visit } from "./reader.js";

const MENU =
  'import { ask } from "printbang"; println!("got {}", await ask!<"a" | "b">("Pick: ", { default: "a" })); input!();';

test("letters in the list choose an example", async () => {
  const { page, status } = await visit();
  await status().toContain("Waiting for you");
  await page.getByLabel("Example").focus();
  await page.keyboard.type("rec");
  await expect.poll(() => page.getByLabel("Example").inputValue()).toBe("records.ts");
});

test("after a click on a switch, the arrows go to the program", async () => {
  const { page, run, screen } = await visit();
  await run(MENU);
  await screen().toContain("Enter choose");
  await page.getByText("immediate", { exact: true }).click();
  await expect.poll(() => page.evaluate("document.activeElement.ariaLabel")).toBe("Terminal input");
  for (const key of ["ArrowDown", "Enter"]) await page.keyboard.press(key);
  await screen().toContain("got b");
});

test("Ctrl-C copies selected text, and the program goes on", async () => {
  const { page, screen } = await visit();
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
  await page.keyboard.type("Ada\n");
  await screen().toContain("Hello, Ada!");
});

test("a phone has buttons for the keys that it lacks", async () => {
  const { run, press, screen, status } = await visit({ viewport: { width: 340, height: 700 } });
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
