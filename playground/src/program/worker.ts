// One run of a program: the real runtime and tracer, on the browser's host.
import "./globals.js";
import { Tracer } from "../../../src/trace/tracer.js";
import { debug } from "../../../src/runtime/format/debug.js";
import { start } from "../../../src/runtime/stdio/state.js";
import { FILENAME, type Launch } from "../shared/messages.js";
import { EventLoop } from "./event-loop.js";
import { BrowserHost } from "./host.js";
import { requireOn } from "./modules.js";
import { consoleOn, processOn, writeInTurn } from "./node.js";
import { PageLog } from "./page-log.js";
import { Places, SCRIPT_NAME } from "./places.js";

type Main = (require: (specifier: string) => object, exports: object) => Promise<void>;

function describe(error: unknown, places: Places): string {
  if (!(error instanceof Error)) return `Uncaught ${debug(error)}\n`;
  const positions = new Set([...places.in(error)].map(({ position }) => position));
  const frames = [...positions].map((position) => `    at ${FILENAME}:${position}\n`);
  return `${error.name}: ${error.message}\n${frames.join("")}`;
}

async function run(launch: Launch): Promise<void> {
  const host = new BrowserHost(launch);
  const places = new Places(launch.program);
  new Tracer(host, new PageLog(host, places));
  start(host);

  const crash = (error: unknown): void => {
    try {
      host.events.onUncaught(error);
      writeInTurn(host, 2, describe(error, places));
    } finally {
      host.exit(1);
    }
  };
  // The terminal shows the error, so the browser must not report it too as the thread ends.
  addEventListener("error", (event) => (event.preventDefault(), crash(event.error)));
  addEventListener("unhandledrejection", (event) => (event.preventDefault(), crash(event.reason)));

  const loop = new EventLoop();
  const process = processOn(host);
  Object.assign(globalThis, { process });
  Object.assign(console, consoleOn(host));
  // Deep enough to reach the program from under the runtime.
  Error.stackTraceLimit = 30;
  try {
    // The script starts on the first line, so that its map stays true.
    const wrapped = `(require, exports) => (async () => {${launch.program.script}\n})()`;
    const main = (0, eval)(`${wrapped}\n//# sourceURL=${SCRIPT_NAME}`) as Main;
    await main(requireOn(host, process), {});
    loop.whenIdle(() => host.exit(host.exitCode ?? 0));
  } catch (error) {
    crash(error);
  }
}

addEventListener("message", ({ data }: MessageEvent<Launch>) => void run(data), { once: true });
