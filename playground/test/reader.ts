// A reader with a browser, and a static host that sets no headers and serves under a sub-path.
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import http from "node:http";
import { fileURLToPath } from "node:url";
import { chromium, firefox, type Browser, type BrowserContextOptions } from "playwright-core";
import sirv from "sirv";
import { afterAll, beforeAll, expect, onTestFinished, vi } from "vitest";

const PATIENCE = { timeout: 30_000, interval: 50 };
const files = sirv(fileURLToPath(new URL("../dist", import.meta.url)), { dev: true });
const QUIET = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-quic",
];
const { CHROMIUM = "chromium", FIREFOX } = process.env;

let browser: Browser;

beforeAll(async () => {
  const executablePath = execFileSync("which", [FIREFOX ?? CHROMIUM], { encoding: "utf8" }).trim();
  // With this channel, Playwright drives an ordinary Firefox, by WebDriver BiDi.
  browser = await (FIREFOX
    ? firefox.launch({ executablePath, channel: "moz-firefox" })
    : chromium.launch({ executablePath, args: QUIET }));
});
afterAll(() => browser.close());

export async function serve(handler: http.RequestListener) {
  const server = http.createServer(handler).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

interface Options extends BrowserContextOptions {
  fragment?: string;
  /** The compiler is served only once this has settled, and not at all if it fails. */
  compiler?: Promise<unknown>;
}

export async function visit({ fragment = "", compiler, ...options }: Options = {}) {
  const origin = await serve(async (request, response) => {
    const path = /^\/some\/folder(\/.*)/.exec(request.url!)?.[1];
    const isThere =
      path === "/compiler.js" && compiler
        ? await compiler.then(
            () => true,
            () => false,
          )
        : path;
    if (isThere) files(Object.assign(request, { url: path }), response);
    else response.writeHead(404).end();
  });
  const context = await browser.newContext(options);
  const faults: string[] = [];
  context.on("request", (request) => request.url().includes(origin) || faults.push(request.url()));
  const page = await context.newPage();
  // Firefox also reports what the page has handled, such as a refused request, as its errors.
  if (!FIREFOX) page.on("pageerror", (error) => faults.push(error.message));
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  await page.goto(`${origin}/some/folder/${fragment}`);
  if (options.serviceWorkers !== "block")
    await vi.waitUntil(() => page.evaluate("crossOriginIsolated").catch(() => false), PATIENCE);
  await page.locator("#source .cm-editor").waitFor();

  const textOf = async (selector: string) =>
    (await page.locator(selector).allTextContents())
      .map((line) => line.replaceAll("\u00a0", " ").trimEnd())
      .join("\n")
      .trimEnd();
  const sees = (selector: string) => expect.poll(() => textOf(selector), PATIENCE);
  async function write(code: string, tab = page) {
    await tab.getByRole("textbox", { name: "Source" }).click();
    await tab.keyboard.press("Control+a");
    await tab.keyboard.press("Backspace");
    await tab.keyboard.insertText(code);
  }
  return {
    page,
    textOf,
    sees,
    write,
    screen: () => sees(".xterm-rows > div"),
    status: () => sees("#status"),
    choose: (name: string) => page.getByRole("radio", { name, exact: true }).check(),
    press: (name: string) => page.getByRole("button", { name, exact: true }).click(),
    /** Puts a program in the editor, and runs it. */
    async run(code: string) {
      await write(code);
      await page.keyboard.press("Control+Enter");
    },
    /** Pastes into whatever has the focus. */
    paste: (text: string) =>
      page.evaluate((text) => {
        const clipboardData = new DataTransfer();
        clipboardData.setData("text/plain", text);
        // Firefox empties the data that a script passes to the event's constructor.
        const event = Object.defineProperty(new ClipboardEvent("paste"), "clipboardData", {
          value: clipboardData,
        });
        document.activeElement.dispatchEvent(event);
      }, text),
    async answer(keys: string) {
      await sees("#status").toContain("Waiting for you");
      await page.locator("#terminal").click();
      await page.keyboard.type(keys);
    },
  };
}
