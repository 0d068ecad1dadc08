// File-system operations for the commands: resolving, listing and replacing files.
import { randomUUID } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { SOURCE_FILE } from "../project/source-file.js";
import { cannot, UsageError, attempt } from "./output.js";

export function statOf(file: string): fs.Stats {
  return attempt("read", file, () => fs.statSync(file));
}

export function isFile(file: string): boolean {
  try {
    return fs.statSync(file).isFile();
  } catch {
    return false;
  }
}

/** Returns the path from `folder` to `file`, with `/` on every system. */
export function relativeName(folder: string, file: string): string {
  return path.relative(folder, file).replaceAll(path.sep, "/");
}

export function isInside(file: string, folder: string): boolean {
  const relative = path.relative(folder, file);
  return relative !== ".." && !relative.startsWith(`..${path.sep}`) && !path.isAbsolute(relative);
}

/** Like `fs.realpathSync.native`, but the last parts of the path need not exist yet. */
export function realPath(file: string): string {
  const absolute = path.resolve(file);
  if (fs.existsSync(absolute)) return fs.realpathSync.native(absolute);
  const parent = path.dirname(absolute);
  // Stop at a root that does not exist, such as a missing Windows drive.
  return parent === absolute ? absolute : path.join(realPath(parent), path.basename(absolute));
}

export const SKIPPED_FOLDERS: readonly string[] = ["node_modules", ".git"];
const SKIPPED = SKIPPED_FOLDERS.map((name) => `**/${name}/**`);

/** The files under `folder`, relative to it. */
export async function listFiles(folder: string): Promise<string[]> {
  const { glob } = await import("tinyglobby");
  return (await glob("**", { cwd: folder, dot: true, ignore: SKIPPED })).sort();
}

/** Expands `*` and `?` in a path, since Windows shells leave that to the program. */
async function expandWildcards(given: string): Promise<string[]> {
  if (!/[*?]/.test(given) || fs.existsSync(given)) return [given];
  const { escapePath, glob } = await import("tinyglobby");
  const parts = path.normalize(given).split(path.sep);
  const first = parts.findIndex((part) => /[*?]/.test(part));
  const folder = parts
    .slice(0, first)
    .map((part) => part + path.sep)
    .join("");
  const pattern = parts
    .slice(first)
    .join("/")
    .replace(/[^*?/]+/g, (text) => escapePath(text));
  const found = await glob(pattern, {
    cwd: path.resolve(folder),
    onlyFiles: false,
    expandDirectories: false,
    caseSensitiveMatch: process.platform !== "win32",
    ignore: SKIPPED,
  });
  if (found.length === 0) throw new UsageError(`no file matches ${given}`);
  return found.sort().map((file) => path.join(folder, file));
}

/** The sources that an argument names: a file, a folder or a pattern. */
export async function sourcesAt(given: string): Promise<string[]> {
  const sources = (await expandWildcards(given)).map(async (found) => {
    if (!statOf(found).isDirectory())
      return found === given || SOURCE_FILE.test(found) ? [found] : [];
    const files = await listFiles(found);
    return files.filter((file) => SOURCE_FILE.test(file)).map((file) => path.join(found, file));
  });
  return (await Promise.all(sources)).flat();
}

/** Replaces `file` atomically: `fill` writes a temporary file, which is then renamed over it. */
export function replaceFile(file: string, fill: (temporary: string) => void): void {
  const temporary = path.join(path.dirname(file), `.printbang-${randomUUID()}`);
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fill(temporary);
    fs.renameSync(temporary, file);
  } catch (error) {
    if (fs.existsSync(temporary)) fs.rmSync(temporary);
    throw cannot("write", file, error);
  }
}

/** A file that would not change keeps its time, so that what reads it stays up to date. */
export function writeIfChanged(file: string, text: string): void {
  attempt("write", file, () => {
    if (!fs.existsSync(file)) fs.mkdirSync(path.dirname(file), { recursive: true });
    else if (fs.readFileSync(file, "utf8") === text) return;
    fs.writeFileSync(file, text);
  });
}
