import fs from "node:fs";
import path from "node:path";
import { folder, ROOT } from "../support/folder.js";
import { must } from "../support/install.js";

/** The commits that users have written programs against. */
export const RELEASES = ["48524dc", "c59e580", "992c74c", "2f2d7be"];

/** It has no `timed` mode, no `ask!` and no line editor. */
export const FIRST_RELEASE = RELEASES[0];

/** The releases that have records, a type's own `parse` and `parseLines!`. */
export const WITH_RECORDS = RELEASES.slice(RELEASES.indexOf("2f2d7be"));

const built = new Map<string, Promise<string>>();

async function build(commit: string) {
  const cwd = folder();
  const archive = path.join(folder(), "release.tar");
  await must(["git", "archive", "--output", archive, commit], { cwd: ROOT });
  await must(["tar", "-xf", archive], { cwd });
  await must(["npm", "ci", "--no-audit", "--no-fund"], { cwd });
  return cwd;
}

/** The folder of a release, built with its own dependencies. */
export function checkoutOf(commit: string) {
  if (!built.has(commit)) built.set(commit, build(commit));
  return built.get(commit)!;
}

export function cliOf(root: string, ...args: string[]) {
  return [process.execPath, path.join(root, "dist/cli.js"), ...args];
}

/** A user's project in which `printbang` is the checkout at `root`. */
export function projectOn(root: string, files = {}) {
  const dir = folder({ "package.json": '{ "type": "module" }', ...files });
  fs.mkdirSync(path.join(dir, "node_modules"));
  fs.symlinkSync(root, path.join(dir, "node_modules/printbang"));
  fs.symlinkSync(path.join(ROOT, "node_modules/@types"), path.join(dir, "node_modules/@types"));
  return dir;
}
