import fs from "node:fs";
import path from "node:path";
import { folder, ROOT } from "../support/folder.js";
import { must } from "../support/install.js";
import { checkoutOf, RELEASES } from "./releases.js";

/** Builds beside the final folder and then renames, so that an interrupted build is never used. */
async function build(commit: string) {
  const target = checkoutOf(commit);
  fs.mkdirSync(path.dirname(target), { recursive: true });
  const cwd = fs.mkdtempSync(`${target}-`);
  try {
    const archive = path.join(folder(), "release.tar");
    await must(["git", "archive", "--output", archive, commit], { cwd: ROOT });
    await must(["tar", "-xf", archive], { cwd });
    await must(["npm", "ci", "--no-audit", "--no-fund"], { cwd });
    if (!fs.existsSync(target)) fs.renameSync(cwd, target);
  } finally {
    fs.rmSync(cwd, { recursive: true, force: true });
  }
}

/** Builds each release that is not in the cache. */
export default async function setup() {
  await Promise.all(RELEASES.filter((commit) => !fs.existsSync(checkoutOf(commit))).map(build));
}
