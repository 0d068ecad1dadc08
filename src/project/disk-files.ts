// Lets the transform read other files from the disk, and tells when what it read has changed.
import { createHash } from "node:crypto";
import fs from "node:fs";
import { answerOf, type FileReader, type Reads } from "../transform/types/files.js";
import { includedFiles } from "./included-files.js";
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
  readDirectory: includedFiles,
};

/** Each question that was asked, with a digest of its answer. It is `""` where there was none. */
export type Digests = [question: string, digest: string][];

function digestOf(text: string | undefined): string {
  return text === undefined ? "" : createHash("sha256").update(text).digest("base64url");
}

/** Returns `reads` in a form that is small enough to store. */
export function digestsOf(reads: Reads): Digests {
  return [...reads].map(([question, answer]) => [question, digestOf(answer)]);
}

/** Returns the digest of the answer that the disk gives to a question now. */
export function digestOnDisk(question: string): string {
  return digestOf(answerOf(question, diskFiles));
}

export function matchesDisk(digests: Digests): boolean {
  return digests.every(([question, digest]) => digestOnDisk(question) === digest);
}

/** Whether a file has a macro with a type argument, and so may depend on other files. */
export function mayReadOtherFiles(code: string): boolean {
  return /![\s)]*(?:<|\/[/*])/.test(code);
}
