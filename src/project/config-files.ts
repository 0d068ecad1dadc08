// Finds the config files that govern a source: package.json, tsconfig.json and the like.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import type { FileReader } from "../transform/types/files.js";
import { diskFiles } from "./disk-files.js";
import { SourceError } from "./source-file.js";

/** Yields the folder of `file`, and then each parent up to the root. */
export function* foldersAbove(file: string): Generator<string> {
  for (let last = file, next; (next = path.dirname(last)) !== last; last = next) yield next;
}

/** Returns an absolute path with `/` on every system, as TypeScript spells it. */
export function compilerPath(file: string): string {
  return path.resolve(file).replaceAll(path.sep, "/");
}

/** Under Yarn's Plug'n'Play, lets TypeScript find a base config where node_modules would have it. */
export function withPnp(files: FileReader): FileReader {
  if (!process.versions["pnp"]) return files;
  const locate = (file: string): string => {
    const [, folder, request] = /^(.*?\/)node_modules\/(.+)/.exec(file) ?? [];
    try {
      const pnp = createRequire(folder!)("pnpapi") as {
        resolveToUnqualified(request: string, issuer: string): string | null;
      };
      return pnp.resolveToUnqualified(request!, folder!) ?? file;
    } catch {
      return file;
    }
  };
  return { readFile: (file) => files.readFile(file) ?? files.readFile(locate(file)) };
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

/** Returns the fields of a package.json, and throws a `SourceError` if it is invalid. */
export function readManifest(file: string, files: FileReader = diskFiles): Record<string, unknown> {
  try {
    // Trimming drops a byte-order mark, as Node does.
    return { ...(JSON.parse(files.readFile(file)?.trim() ?? "") as object) };
  } catch (error) {
    throw new SourceError(`${path.normalize(file)}: error: ${(error as Error).message}\n`);
  }
}
