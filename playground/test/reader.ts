// A reader with a browser, and a static host that serves the playground under a sub-path.
import { execFileSync } from "node:child_process";
import { once } from "node:events";
import http from "node:http";
import { fileURLToPath } from "node:url";
import { deflateSync } from "node:zlib";
import {
  chromium,
  firefox,
  type Browser,
  type BrowserContextOptions,
  type Page,
} from "playwright-core";
import sirv from "sirv";
import { afterAll, beforeAll, expect, onTestFinished, vi } from "vitest";

export const PATIENCE = { timeout: 30_000, interval: 50 };
const files = sirv(fileURLToPath(new URL("../dist", import.meta.url)), { dev: true });
const QUIET = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-quic",
];
const { CHROMIUM = "chromium", FIREFOX } = process.env;

const DESKTOP = { width: 1280, height: 720 };

let browser: Browser;
const servers: http.Server[] = [];

beforeAll(async () => {
  const executablePath = execFileSync("which", [FIREFOX ?? CHROMIUM], { encoding: "utf8" }).trim();
  // With this channel, Playwright drives an ordinary Firefox, by WebDriver BiDi.
  browser = await (FIREFOX
    ? firefox.launch({ executablePath, channel: "moz-firefox" })
    : // Chromium would otherwise emulate a GPU, which takes processor time.
      chromium.launch({ executablePath, args: [...QUIET, "--disable-gpu"] }));
});
afterAll(async () => {
  await browser.close();
  for (const server of servers) server.close().closeAllConnections();
});

export async function serve(handler: http.RequestListener) {
  const server = http.createServer(handler).listen(0, "127.0.0.1");
  await once(server, "listening");
  servers.push(server);
  return `http://127.0.0.1:${server.address().port}`;
}

export const linkTo = (code: string) =>
  `#code=${deflateSync(code).toString("base64url")}&mode=block&stdout=pipe`;

interface Options extends BrowserContextOptions {
  fragment?: string;
  /** Whether the host has the compiler. Loading it is most of a visit's time. A promise delays it. */
  hasCompiler?: boolean | Promise<boolean>;
  /** Whether the host sends the headers for isolation. If not, the page needs its service worker. */
  isolates?: boolean;
}

async function openBrowser({
  fragment = "",
  hasCompiler = true,
  isolates = true,
  ...options
}: Options) {
  const origin = await serve(async (request, response) => {
    const path = /^\/some\/folder(\/.*)/.exec(request.url!)?.[1];
    if (isolates) {
      response.setHeader("Cross-Origin-Opener-Policy", "same-origin");
      response.setHeader("Cross-Origin-Embedder-Policy", "require-corp");
    }
    const isThere = path === "/compiler.js" ? await hasCompiler : path;
    if (isThere) files(Object.assign(request, { url: path }), response);
    else response.writeHead(404).end();
  });
  const address = `${origin}/some/folder/`;
  const context = await browser.newContext({ viewport: DESKTOP, ...options });
  const faults: string[] = [];
  context.on("request", (request) => request.url().includes(origin) || faults.push(request.url()));
  // Firefox also reports what the page has handled, such as a refused request, as its errors.
  if (!FIREFOX)
    context.on("page", (page) => page.on("pageerror", ({ message }) => faults.push(message)));
  const page = await context.newPage();
  await page.goto(address + fragment);
  if (options.serviceWorkers !== "block")
    await vi.waitUntil(() => page.evaluate("crossOriginIsolated").catch(() => false), PATIENCE);
  await page.locator("#source .cm-editor").waitFor();
  return { context, faults, tab: tabOf(page, address) };
}

/** Opens the playground in a browser that has never seen it. */
export async function visit(options: Options = {}) {
  const { context, faults, tab } = await openBrowser(options);
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  return tab;
}

let shared: ReturnType<typeof openBrowser> | undefined;

/** Gives the page that a file's tests share, back at the first example. It keeps its stored edits. */
export async function revisit(viewport = DESKTOP) {
  const { faults, tab } = await (shared ??= openBrowser({}));
  onTestFinished(() => expect(faults.splice(0)).toEqual([]));
  await tab.page.setViewportSize(viewport);
  await tab.pick("hello.ts");
  return tab;
}

function tabOf(page: Page, address: string) {
  const textOf = async (selector: string) =>
    (await page.locator(selector).allTextContents())
      .map((line) => line.replaceAll("\u00a0", " ").trimEnd())
      .join("\n")
      .trimEnd();
  const sees = (selector: string) => expect.poll(() => textOf(selector), PATIENCE);
  async function write(code: string) {
    await page.getByRole("textbox", { name: "Source" }).focus();
    await page.keyboard.press("Control+a");
    await page.keyboard.press("Backspace");
    await page.keyboard.insertText(code);
  }
  return {
    page,
    textOf,
    sees,
    write,
    async newTab() {
      const other = await page.context().newPage();
      await other.goto(address);
      return tabOf(other, address);
    },
    /** As "Duplicate tab" does, this gives the new tab a copy of the session storage. */
    async duplicate() {
      const opening = page.waitForEvent("popup");
      await page.evaluate(() => Boolean(open(location.href)));
      const other = await opening;
      await other.waitForLoadState();
      return tabOf(other, address);
    },
    pick: (entry: string | { index: number }) => page.getByLabel("Example").selectOption(entry),
    follow: (fragment: string) => page.evaluate((hash) => (location.hash = hash), fragment),
    source: () => sees("#source .cm-line"),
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
