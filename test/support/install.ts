import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { globSync } from "tinyglobby";
import { folder, ROOT } from "./folder.js";
import { run, type RunOptions } from "./process.js";

/** Runs a step that has to work, and gives its output. */
export async function must(command: string[], options?: RunOptions) {
  const { status, stdout, stderr } = await run(command, options);
  assert.equal(status, 0, `${command.join(" ")} gave status ${status}\n${stdout}${stderr}`);
  return stdout;
}

/** A copy of the checkout as a clone would have it, so that packing leaves our dist/ alone. */
export async function copyOfCheckout() {
  const dir = folder();
  const listed = await must(["git", "ls-files", "-z", "-co", "--exclude-standard"], { cwd: ROOT });
  for (const file of listed.split("\0")) {
    if (file && fs.existsSync(path.join(ROOT, file))) {
      fs.cpSync(path.join(ROOT, file), path.join(dir, file));
    }
  }
  return dir;
}

/** The packed package. The "package" project packs it once, in test/package/setup.ts. */
export async function tarball() {
  if (process.env.TEST_TARBALL) return process.env.TEST_TARBALL;
  const cwd = await copyOfCheckout();
  fs.symlinkSync(path.join(ROOT, "node_modules"), path.join(cwd, "node_modules"));
  await must(["npm", "pack"], { cwd });
  return globSync("*.tgz", { cwd, absolute: true })[0];
}

export function install(cwd: string, ...packages: string[]) {
  return must(["npm", "install", "--no-audit", "--no-fund", ...packages], { cwd });
}
