import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = path.resolve(fileURLToPath(new URL("../..", import.meta.url)));

type Files = Record<string, string | Uint8Array>;

export function writeFiles(dir: string, files: Files) {
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(dir, name)), { recursive: true });
    fs.writeFileSync(path.join(dir, name), content);
  }
}

/** A new folder with these files, and no package in reach. */
export function folder(files: Files = {}) {
  const dir = fs.mkdtempSync(path.join(process.env.TEST_SCRATCH!, "t-"));
  writeFiles(dir, files);
  return dir;
}

/** The same, with this checkout, or else `TEST_PACKAGE`, linked in as `printbang`, and Node's types. */
export function project(files: Files = {}) {
  if (!process.env.TEST_BUILT) {
    throw new Error("test:quick does not build dist. See SLOW_IMPORTS in vitest.config.ts.");
  }
  const dir = folder(files);
  fs.mkdirSync(path.join(dir, "node_modules"), { recursive: true });
  fs.symlinkSync(process.env.TEST_PACKAGE ?? ROOT, path.join(dir, "node_modules/printbang"));
  fs.symlinkSync(path.join(ROOT, "node_modules/@types"), path.join(dir, "node_modules/@types"));
  return dir;
}

export function readFile(...parts: string[]) {
  return fs.readFileSync(path.join(...parts), "utf8");
}
