// Runs a program in the process of `printbang run` itself, so that no parent stands in its way.
import "printbang/runtime";
import Module from "node:module";
import { fileURLToPath } from "node:url";
import threads, { type WorkerOptions } from "node:worker_threads";
import { MODULE_ENTRY } from "./import-hooks.js";
import { formatOfEntry, install } from "./install.js";

/** A worker inherits the flags that the process really started with, which lack the loader. */
function passFlagsToWorkers(flags: string[]): void {
  const Base = threads.Worker;
  threads.Worker = class Worker extends Base {
    constructor(file: string | URL, options?: WorkerOptions) {
      super(file, { ...options, execArgv: options?.execArgv ?? flags });
    }
  };
  Module.syncBuiltinESMExports();
}

/** `process.argv` is the program's already. `flags` load the loader in another thread or process. */
export function start(flags: string[]): void {
  process.execArgv.push(...flags);
  passFlagsToWorkers(flags);
  install();
  // In a turn of its own, so that what it throws is uncaught, as under `node`.
  setImmediate(() => {
    const main = formatOfEntry() === "module" ? fileURLToPath(MODULE_ENTRY) : process.argv[1];
    (Module as unknown as { runMain(main: string | undefined): void }).runMain(main);
  });
}
