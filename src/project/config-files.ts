// Finds the config files that govern a source: package.json, tsconfig.json and the like.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { SourceError } from "./source-file.js";

const require = createRequire(import.meta.url);

/** Yields the folder of `file`, and then each parent up to the root. */
export function* foldersAbove(file: string): Generator<string> {
  for (let last = file, next; (next = path.dirname(last)) !== last; last = next) yield next;
}

const foundUp = new Map<string, string | undefined>();

/**
 * Returns the nearest `name` in `folder` or above it. The search stops at `node_modules`, so that
 * a package never takes the settings of the project that installed it. Results are cached.
 */
export function findUp(folder: string, name: string): string | undefined {
  const file = path.join(folder, name);
  if (!foundUp.has(file)) {
    const parent = path.dirname(folder);
    const isTop = parent === folder || path.basename(folder) === "node_modules";
    foundUp.set(file, fs.existsSync(file) ? file : isTop ? undefined : findUp(parent, name));
  }
  return foundUp.get(file);
}

/** Calls `read`, and rethrows its error as a `SourceError` that names the config `file`. */
export function readConfig<T>(file: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw new SourceError(`${file}: error: ${(error as Error).message}\n`);
  }
}

/** Returns the fields of a package.json, and throws a `SourceError` if it is invalid. */
export function readManifest(file: string): Record<string, unknown> {
  return readConfig(file, () => ({ ...(require(file) as object) }));
}
