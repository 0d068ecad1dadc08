// `printbang run`: runs a program under the loader, in this process unless Node needs flags.
import fs from "node:fs";
import path from "node:path";
import { requiredFile } from "../../loader/resolve.js";
import type * as Start from "../../loader/start.js";
import { checkBuffering } from "../../runtime/stdio/output/buffering.js";
import type { RunRequest } from "../run-arguments.js";

/** Returns why the program cannot start, or undefined if it can. */
function startupError(file: string): string | undefined {
  if (process.versions["bun"])
    return "`printbang run` needs Node's module hooks. Leave out --bun, or preload printbang/bun as docs/build-tools.md shows";
  try {
    checkBuffering(process.env["PRINTBANG_BUFFERING"] || "immediate", "PRINTBANG_BUFFERING");
  } catch (error) {
    return (error as Error).message;
  }
  if (requiredFile(path.resolve(file), path.resolve("main.js"))) return undefined;
  return fs.existsSync(file)
    ? `${file} is a folder; name the file to run`
    : `cannot read ${file}: no such file or directory`;
}

/**
 * Returns the path in the disk's letter case. On a case-insensitive disk, a second spelling would
 * load modules twice.
 */
function asSpelledOnDisk(file: string): string {
  const onDisk = fs.existsSync(file) ? fs.realpathSync.native(file) : file;
  return onDisk.toLowerCase() === file.toLowerCase() ? onDisk : file;
}

export async function run({ file, args, nodeFlags, globals, trace }: RunRequest): Promise<void> {
  const problem = startupError(file);
  if (problem) {
    const { err, EXIT_USAGE } = await import("../output.js");
    err.write(`error: ${problem}\n`);
    process.exitCode = EXIT_USAGE;
    return;
  }
  if (!globals) process.env["PRINTBANG_GLOBALS"] = "false";
  const distUrl = (name: string): string => new URL(name, import.meta.url).href;
  const loader = [
    ...(trace ? ["--import", distUrl("trace.js")] : []),
    "--import",
    distUrl("register.js"),
  ];
  const argv = [asSpelledOnDisk(path.resolve(file)), ...args];
  // Node reads its flags only at start-up, so they need a new process.
  if (nodeFlags.length + process.execArgv.length > 0) {
    const { runInChild } = await import("../child-process.js");
    return runInChild([
      ...loader,
      ...process.execArgv.filter((flag) => !flag.startsWith("--inspect")),
      ...nodeFlags,
      ...argv,
    ]);
  }
  process.argv.splice(1, Infinity, ...argv);
  if (trace) await import(distUrl("trace.js"));
  ((await import(distUrl("start.js"))) as typeof Start).start(loader);
}
