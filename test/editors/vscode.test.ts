import { createRequire } from "node:module";
import path from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { folder, project, readFile, ROOT } from "../support/folder.js";
import { must } from "../support/install.js";
import { printbang, start, success } from "../support/process.js";

const installed = createRequire(path.join(import.meta.dirname, "installed/"));
const CODE_SERVER = [process.execPath, installed.resolve("code-server/out/node/entry.js")];

const SOURCE = `import { input, println } from "printbang";

const name = input!("Name: ");
const width = 12;
const forgotten = 0;
println!("Hello, {name:>width$}!");
`;

const SETTINGS = {
  "workbench.startupEditor": "none",
  "workbench.colorTheme": "Default Dark Modern",
  "editor.minimap.enabled": false,
  "editor.fontSize": 16,
  "extensions.autoCheckUpdates": false,
  "telemetry.telemetryLevel": "off",
  "editor.autoClosingBrackets": "never",
  "editor.autoClosingQuotes": "never",
  "typescript.preferences.useAliasesForRenames": false,
  "typescript.disableAutomaticTypeAcquisition": true,
};

/** Starts VS Code with the extension installed, and gives its address. */
async function startVsCode() {
  const home = folder({ "data/User/settings.json": JSON.stringify(SETTINGS) });
  const vsix = path.join(home, "printbang.vsix");
  await must(["npm", "run", "build:vsix", "--", vsix], { cwd: ROOT });
  const command = [
    ...CODE_SERVER,
    "--config",
    `${home}/config.yaml`,
    "--user-data-dir",
    `${home}/data`,
  ];
  // An empty gallery keeps it from asking a marketplace.
  const env = { EXTENSIONS_GALLERY: "{}" };
  await must([...command, "--install-extension", vsix], { env });
  const options = ["--auth", "none", "--bind-addr", "127.0.0.1:0", "--disable-workspace-trust"];
  const offline = ["--disable-telemetry", "--disable-update-check"];
  const { child, seen } = start([...command, ...options, ...offline], { env, detached: true });
  onTestFinished(() => {
    process.kill(-child.pid!);
  });
  return vi.waitUntil(() => /http:\/\/127\.0\.0\.1:\d+/.exec(seen.stdout)?.[0], 60_000);
}

/** Opens `hi.ts` in a project of `files`. */
async function openInVsCode(files) {
  const compilerOptions = { module: "nodenext", noUnusedLocals: true };
  const cwd = project({ ...files, "tsconfig.json": JSON.stringify({ compilerOptions }) });
  const address = await startVsCode();
  const executablePath = (await must(["which", "chromium"])).trim();
  const browser = await installed("playwright-core").chromium.launch({ executablePath });
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 900, height: 440 } });
  await page.route(
    (url) => url.origin !== address,
    (route) => route.abort(),
  );
  page.setDefaultTimeout(90_000);
  await page.goto(`${address}/?folder=${encodeURIComponent(cwd)}`);
  await page.getByRole("treeitem", { name: "hi.ts" }).dblclick();
  await page.keyboard.press("Control+B");
  return { cwd, page };
}

test("VS Code renames across files and completes a name in a format", async () => {
  const { cwd, page } = await openInVsCode({
    "hi.ts":
      'import { println } from "printbang";\nimport { name } from "./name.js";\nconst idle = 0;\nprintln!("{name}");\n',
    "name.ts": 'export const name = "Ada";\n',
  });
  // The warning shows that tsserver has loaded the project and the plugin.
  await page.getByRole("button", { name: "Warnings: 1" }).first().waitFor();
  await page.locator('.view-line [class*="TextEditorDecorationType"]').getByText("name").click();
  await page.keyboard.press("F2");
  await page.locator(".rename-box input").fill("visitor");
  await page.keyboard.press("Enter");
  await vi.waitFor(() => expect(readFile(cwd, "name.ts")).toContain("const visitor"), 30_000);

  await page.locator(".view-line").getByText("idle").click();
  await page.keyboard.press("Control+End");
  await page.keyboard.type('println!("Bye, {');
  await page.locator(".suggest-widget").getByText("visitor").waitFor();
  await page.keyboard.type("vi");
  await page.locator(".suggest-widget .focused").getByText("sitor").waitFor();
  await page.keyboard.press("Enter");
  await page.keyboard.type('}");');
  await page.keyboard.press("Control+S");
  const ending = 'println!("{visitor}");\nprintln!("Bye, {visitor}");';
  await vi.waitFor(() => expect(readFile(cwd, "hi.ts")).toContain(ending), 30_000);
});

test("VS Code highlights placeholders and applies the action, and the edited file runs", async () => {
  const { cwd, page } = await openInVsCode({ "hi.ts": SOURCE });
  const highlighted = page.locator('.view-line [class*="TextEditorDecorationType"]');
  await highlighted.first().waitFor();
  expect((await highlighted.allTextContents()).join("")).toBe("{name:>width$}");

  // Of the three variables that TypeScript sees no use of, one is left.
  await page.getByRole("button", { name: "Warnings: 1" }).first().waitFor();

  await page.locator(".view-line").getByText("println").last().click();
  await page.keyboard.press("Control+Period");
  await page.locator(".action-widget").getByText("Expand println!").waitFor();
  if (process.env.SCREENSHOT) await page.screenshot({ path: process.env.SCREENSHOT });
  while (
    !(await page.locator(".action-widget .focused").textContent()).includes("Expand println!")
  ) {
    await page.keyboard.press("ArrowDown");
  }
  await page.keyboard.press("Enter");
  await page.locator(".view-line").getByText("autoFlush").waitFor();
  await page.keyboard.press("Control+S");

  await vi.waitFor(() => expect(readFile(cwd, "hi.ts")).toContain("out.unlock()"), 30_000);
  expect(readFile(cwd, "hi.ts")).not.toContain("println");
  const result = await printbang(["run", "hi.ts"], { cwd, input: "Ada\n" });
  expect(result).toEqual(success("Name: Hello,          Ada!\n"));
});
