// Lets the transform read other files from the disk, and tells when what it read has changed.
import { createHash } from "node:crypto";
import fs from "node:fs";
import { loadCompiler } from "../transform/compiler.js";
import type { FileReader, Reads } from "../transform/types/files.js";
import { readSource } from "./source-file.js";

export const diskFiles: FileReader = {
  readFile(path) {
    try {
      // Most paths that an import may resolve to do not exist, and an exception for each is slow.
      return fs.statSync(path, { throwIfNoEntry: false })?.isFile() ? readSource(path) : undefined;
    } catch {
      return undefined;
    }
  },
  realpath(path) {
    try {
      return fs.realpathSync(path);
    } catch {
      return path;
    }
  },
  getCurrentDirectory: () => process.cwd(),
  // In the loader this file is bundled apart from the transform, which has set only its own `ts`.
  readDirectory: (...args) => loadCompiler().sys.readDirectory(...args),
};

/** Each file that was read, with a digest of its text. It is `""` for one that was missing. */
export type Digests = [path: string, digest: string][];

function digestOf(text: string | undefined): string {
  return text === undefined ? "" : createHash("sha256").update(text).digest("base64url");
}

/** Returns `reads` in a form that is small enough to store. */
export function digestsOf(reads: Reads): Digests {
  return [...reads].map(([path, text]) => [path, digestOf(text)]);
}

export function matchesDisk(digests: Digests): boolean {
  return digests.every(([path, digest]) => digestOf(diskFiles.readFile(path)) === digest);
}

/** Whether a file has a macro with a type argument, and so may depend on other files. */
export function mayReadOtherFiles(code: string): boolean {
  return /![\s)]*(?:<|\/[/*])/.test(code);
}
