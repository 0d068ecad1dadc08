import { spawn } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import { ROOT } from "./folder.js";

export const CLI = path.join(ROOT, "dist/cli.js");

export interface RunOptions {
  cwd?: string;
  env?: Record<string, string | undefined>;
  input?: string | Uint8Array;
  detached?: boolean;
}

export function start([command, ...args]: string[], { cwd, env, detached }: RunOptions = {}) {
  const child = spawn(command, args, { cwd, detached, env: { ...process.env, ...env } });
  const seen = { stdout: "", stderr: "" };
  child.stdout.setEncoding("utf8").on("data", (text) => (seen.stdout += text));
  child.stderr.setEncoding("utf8").on("data", (text) => (seen.stderr += text));
  // A program is free to end without reading its input.
  child.stdin.on("error", () => {});
  const done = once(child, "close").then(([status, signal]) => ({
    ...seen,
    status: status ?? signal,
  }));
  return { child, seen, done };
}

export function run(command: string[], options: RunOptions = {}) {
  const { child, done } = start(command, options);
  child.stdin.end(options.input);
  return done;
}

/** Runs a pipeline in which `"$@"` is `command`. The status is that of its last failure. */
export function shell(pipeline: string, command: string[], options?: RunOptions) {
  return run(["bash", "-o", "pipefail", "-c", pipeline, "bash", ...command], options);
}

export function printbang(args: string[], options?: RunOptions) {
  return run([process.execPath, CLI, ...args], options);
}

export function tsc(cwd: string, ...args: string[]) {
  const command = [process.execPath, path.join(ROOT, "node_modules/typescript/bin/tsc")];
  return run([...command, ...args], { cwd });
}

/** The result of a run that printed `stdout` and nothing else. */
export function success(stdout = "") {
  return { stdout, stderr: "", status: 0 };
}
