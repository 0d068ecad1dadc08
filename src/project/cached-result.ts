// Caches what is made from a source, until the source or a file that its types come from changes.
import { RecordingReader, type FileReader } from "../transform/types/files.js";
import { CacheEntry } from "./disk-cache.js";
import { digestsOf, diskFiles, matchesDisk, type Digests } from "./disk-files.js";
import { toolchainId } from "./toolchain-id.js";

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
    if (matchesDisk(kept.digests)) return kept.value;
  }
  const files = new RecordingReader(diskFiles);
  const value = make(files);
  entry.write(Buffer.from(JSON.stringify({ value, digests: digestsOf(files.reads) })));
  return value;
}
