import { randomUUID } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { cannot, UsageError } from "./terminal.js";

export function statOf(file: string): fs.Stats {
  try {
    return fs.statSync(file);
  } catch (error) {
    throw new UsageError(cannot("read", file, error));
  }
}

export function isInside(file: string, folder: string): boolean {
  const relative = path.relative(folder, file);
  return relative !== ".." && !relative.startsWith(`..${path.sep}`) && !path.isAbsolute(relative);
}

/** Where a path leads through links, whether or not its last parts exist yet. */
export function realPath(file: string): string {
  const absolute = path.resolve(file);
  if (fs.existsSync(absolute)) return fs.realpathSync(absolute);
  return path.join(realPath(path.dirname(absolute)), path.basename(absolute));
}

export const SKIPPED_FOLDERS: readonly string[] = ["node_modules", ".git"];

/** The files under `folder`, relative to it. */
export async function listFiles(folder: string): Promise<string[]> {
  const { glob } = await import("tinyglobby");
  const ignore = SKIPPED_FOLDERS.map((name) => `**/${name}/**`);
  return (await glob("**", { cwd: folder, dot: true, ignore })).sort();
}

/** `fill` writes a temporary file, which takes the place of `file` only once it is whole. */
export function replaceFile(file: string, fill: (temporary: string) => void): void {
  const temporary = path.join(path.dirname(file), `.printbang-${randomUUID()}`);
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fill(temporary);
    fs.renameSync(temporary, file);
  } catch (error) {
    if (fs.existsSync(temporary)) fs.rmSync(temporary);
    throw new UsageError(cannot("write", file, error));
  }
}
