// One run of a program: the real runtime and tracer, on the browser's host.
import { hideWorkerGlobals } from "./globals.js";
import { Tracer } from "../../../src/trace/tracer.js";
import { debug } from "../../../src/runtime/format/debug.js";
import { ParseError } from "../../../src/runtime/parse/parse-error.js";
import { start } from "../../../src/runtime/stdio/state.js";
import { FILENAME, IMPORT_META, type Launch } from "../shared/messages.js";
import { EventLoop } from "./event-loop.js";
import { BrowserHost } from "./host.js";
import { requireOn } from "./modules.js";
import { consoleOn, processOn, strict, writeInTurn } from "./node.js";
import { PageLog } from "./page-log.js";
import { Places, SCRIPT_NAME } from "./places.js";

type Main = (
  require: (specifier: string) => object,
  exports: object,
  meta: object,
) => Promise<void>;

function describe(error: unknown, places: Places): string {
  if (!(error instanceof Error)) return `Uncaught ${debug(error)}\n`;
  const positions = new Set([...places.in(error)].map(({ position }) => position));
  const frames = [...positions].map((position) => `    at ${FILENAME}:${position}\n`);
  const hint = error instanceof ParseError && error.hint ? `hint: ${error.hint}\n` : "";
  return `${error.name}: ${error.message}\n${hint}${frames.join("")}`;
}

/** As Node ends when nothing is left that could settle a top-level `await`. */
const UNSETTLED_STATUS = 13;
/** How long that waits for what the browser does without a timer, such as a digest. */
const UNSETTLED_MS = 1000;

function run(launch: Launch): void {
  let main: Main | undefined = undefined;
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
  addEventListener("error", (event) => {
    const { error, lineno, colno } = event as { error: unknown; lineno: number; colno: number };
    event.preventDefault();
    // A script that does not parse has no stack, and only this event knows the place.
    if (!main && error instanceof Error) error.stack = `${SCRIPT_NAME}:${lineno}:${colno}`;
    crash(error);
  });
  addEventListener("unhandledrejection", (event) => {
    event.preventDefault();
    crash(event.reason);
  });

  const loop = new EventLoop();
  const process = processOn(host);
  Object.assign(globalThis, {
    process: strict(process, (key) => `process.${key}`),
    console: strict(consoleOn(host), (key) => `console.${key}`),
  });
  hideWorkerGlobals();
  // Deep enough to reach the program from under the runtime.
  Error.stackTraceLimit = 30;
  // The script starts on the first line, so that its map stays true.
  const wrapped = `(require, exports, ${IMPORT_META}) => (async () => {${launch.program.script}\n})()`;
  // As a method, `eval` runs the script in the global scope, where it cannot see our variables.
  main = globalThis.eval(`${wrapped}\n//# sourceURL=${SCRIPT_NAME}`) as Main;
  const meta = strict({}, (key) => `import.meta.${key}`);
  const running = main(requireOn(host, process), {}, meta);
  loop.whenIdle(() => {
    writeInTurn(host, 2, "Warning: the program awaits a promise that nothing can settle\n");
    host.exit(UNSETTLED_STATUS);
  }, UNSETTLED_MS);
  running.then(() => loop.whenIdle(() => host.exit(host.exitCode ?? 0)), crash);
}

addEventListener("message", ({ data }: MessageEvent<Launch>) => run(data), { once: true });
