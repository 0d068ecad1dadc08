// Caches what is made from a source, until the source, a file that its types come from or one of the
// tools that compile it changes.
import { createRequire } from "node:module";
import { isProjectWide, RecordingReader, type FileReader } from "../transform/types/files.js";
import { readManifest } from "./config-files.js";
import { CacheEntry } from "./disk-cache.js";
import { digestOnDisk, digestsOf, diskFiles, type Digests } from "./disk-files.js";

/** A digest of the package's version and source, which the build fills in. */
declare const BUILD_ID: string;

/** Both are dependencies. ts-morph brings the TypeScript that parses a source. */
const COMPILERS = ["esbuild", "ts-morph"];

let id: string | undefined;

/** Returns a text such as `esbuild@0.28.2`, without loading the dependency's code. */
function withVersion(name: string): string {
  const manifest = createRequire(import.meta.url).resolve(`${name}/package.json`);
  return `${name}@${String(readManifest(manifest)["version"])}`;
}

/**
 * Returns a text for the keys of caches, which changes with each update of printbang or of a compiler
 * that it uses. A package manager may update a compiler and leave printbang as it is, and code that
 * the old one wrote must not outlive it.
 */
export function toolchainId(): string {
  return (id ??= [BUILD_ID, ...COMPILERS.map(withVersion)].join(" "));
}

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
