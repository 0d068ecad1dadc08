// Caches what is made from a source, until the source or a file that its types come from changes.
import { isProjectWide, RecordingReader, type FileReader } from "../transform/types/files.js";
import { CacheEntry } from "./disk-cache.js";
import { digestOnDisk, digestsOf, diskFiles, type Digests } from "./disk-files.js";
import { toolchainId } from "./toolchain-id.js";

/** How long one look through the project serves the modules that load one after another. */
const SHARED_FOR_MS = 250;

const shared = new Map<string, string>();
let sharedUntil = 0;

function isCurrent(digests: Digests): boolean {
  const hasExpired = Date.now() > sharedUntil;
  if (hasExpired) shared.clear();
  const matches = digests.every(([question, digest]) => {
    if (shared.get(question) === digest) return true;
    const current = digestOnDisk(question);
    if (isProjectWide(question)) shared.set(question, current);
    return current === digest;
  });
  if (hasExpired) sharedUntil = Date.now() + SHARED_FOR_MS;
  return matches;
}

/**
 * Returns the JSON value cached under `key` for these `inputs`, or makes and caches it. What `make`
 * reads through `files` counts as an input too.
 */
export function cachedResult<T>(
  key: string,
  inputs: (string | Buffer)[],
  make: (files: FileReader) => T,
): T {
  const entry = new CacheEntry(key, [toolchainId(), ...inputs]);
  const found = entry.read();
  if (found) {
    const kept = JSON.parse(String(found)) as { value: T; digests: Digests };
    if (isCurrent(kept.digests)) return kept.value;
  }
  const files = new RecordingReader(diskFiles);
  const value = make(files);
  entry.write(Buffer.from(JSON.stringify({ value, digests: digestsOf(files.reads) })));
  return value;
}
