import { spawn } from "node:child_process";
import { once } from "node:events";
import os from "node:os";
import path from "node:path";
import tty from "node:tty";
import { TYPESCRIPT_FILE } from "../build/source-file.js";
import { checkBuffering } from "../runtime/stdio/buffering.js";
import { statOf } from "./files.js";
import { UsageError } from "./terminal.js";

export interface RunOptions {
  globals: boolean;
  trace?: boolean;
}

const FORWARDED: NodeJS.Signals[] = ["SIGINT", "SIGQUIT", "SIGTERM", "SIGHUP"];

function checkEnvironment(): void {
  try {
    checkBuffering(process.env["PRINTBANG_BUFFERING"] || "immediate", "PRINTBANG_BUFFERING");
  } catch (error) {
    throw new UsageError((error as Error).message);
  }
}

/** Starts a new Node, since only a flag on the command line reaches the program's workers. */
export async function run(file: string, args: string[], options: RunOptions): Promise<number> {
  if (statOf(file).isDirectory()) throw new UsageError(`${file} is a folder; name the file to run`);
  if (!TYPESCRIPT_FILE.test(file) && !/\.[cm]?js$/.test(file)) {
    throw new UsageError(`cannot run ${file}: its name must end in .ts, .mts, .cts or .tsx`);
  }
  checkEnvironment();
  const preloads = options.trace ? ["./trace.js", "./register.js"] : ["./register.js"];
  const flags = preloads.flatMap((name) => ["--import", new URL(name, import.meta.url).href]);
  const child = spawn(process.execPath, [...flags, path.resolve(file), ...args], {
    stdio: "inherit",
    env: options.globals ? process.env : { ...process.env, PRINTBANG_GLOBALS: "false" },
  });
  // A terminal sends its keys' signals to both processes, and the program must get each once.
  const atTerminal = tty.isatty(0);
  const forward = (signal: NodeJS.Signals): void => {
    if (!atTerminal || signal === "SIGTERM" || signal === "SIGHUP") child.kill(signal);
  };
  for (const signal of FORWARDED) process.on(signal, forward);
  const [status, signal] = (await once(child, "exit")) as [number | null, NodeJS.Signals | null];
  for (const each of FORWARDED) process.off(each, forward);
  if (signal === null) return status ?? 1;
  process.kill(process.pid, signal);
  return 128 + os.constants.signals[signal];
}
