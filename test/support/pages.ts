import { expect } from "vitest";
import { run } from "./process.js";

/** A fenced block: its first line, its language, what follows that, and its body. */
export const BLOCK = /^(```(\w+)(.*)\n)([^]*?)(?=^```$)/gm;
const ERROR_DIAGNOSTIC = /: error\[|"severity": "error"/;

/** Runs each `$ ` line of a console block, and returns the block with the real output. */
export async function transcript(block: string, cwd: string, extraEnv = {}) {
  let text = "";
  for (const [line, command] of block.matchAll(/^\$ (.*)\n/gm)) {
    const env = { npm_config_update_notifier: "false", ...extraEnv };
    const { stdout, status } = await run(["bash", "-c", `exec 2>&1; ${command}`], { cwd, env });
    // A page does not show the status, so it has to follow from what the page shows.
    expect(status, `${line}${stdout}`).toBe(ERROR_DIAGNOSTIC.test(stdout) ? 1 : 0);
    text += line + (stdout && `${stdout.trimEnd()}\n`);
  }
  return text;
}
