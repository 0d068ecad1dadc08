// Runs a program inside the process of `printbang run`, so that it receives signals and input
// itself.
import "printbang/runtime";
import Module from "node:module";
import { fileURLToPath } from "node:url";
import threads, { type WorkerOptions } from "node:worker_threads";
import { MODULE_ENTRY } from "./import-hooks.js";
import { formatOfEntry, install } from "./install.js";

/**
 * Makes `flags` the default `execArgv` of workers. They would otherwise inherit the flags that the
 * process really started with, which lack the loader.
 */
function passFlagsToWorkers(flags: string[]): void {
  const Base = threads.Worker;
  threads.Worker = class Worker extends Base {
    constructor(file: string | URL, options?: WorkerOptions) {
      super(file, { ...options, execArgv: options?.execArgv ?? flags });
    }
  };
  Module.syncBuiltinESMExports();
}

/**
 * Runs the program that `process.argv` names. `flags` are the Node options that install the loader
 * in its workers and child processes.
 */
export function start(flags: string[]): void {
  process.execArgv.push(...flags);
  passFlagsToWorkers(flags);
  install();
  // Deferred, so that an error from the program is uncaught, as it is under `node`.
  setImmediate(() => {
    const main = formatOfEntry() === "module" ? fileURLToPath(MODULE_ENTRY) : process.argv[1];
    (Module as unknown as { runMain(main: string | undefined): void }).runMain(main);
  });
}
