import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { folder, ROOT } from "../support/folder.js";

/** The commits that users have written programs against. */
export const RELEASES = ["48524dc", "c59e580", "992c74c", "2f2d7be"];

/** It has no `timed` mode, no `ask!` and no line editor. */
export const FIRST_RELEASE = RELEASES[0];

/** The releases that have records, a type's own `parse` and `parseLines!`. */
export const WITH_RECORDS = RELEASES.slice(RELEASES.indexOf("2f2d7be"));

/** Outside the checkout, so that it outlives `npm ci` and a clone. It is safe to delete. */
const CACHE = path.join(
  process.env.XDG_CACHE_HOME ?? path.join(os.homedir(), ".cache"),
  "printbang-test-releases",
);

/** The folder of a release, built with its own dependencies. setup.ts builds it. */
export function checkoutOf(commit: string) {
  return path.join(CACHE, commit);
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
