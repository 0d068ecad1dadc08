// A cache on disk, shared by all of a user's runs. If it cannot be used, every read is a miss.
// The work of keeping it under a size follows writes, so a warm start does none of it.
import { createHash, randomUUID } from "node:crypto";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

const MEBIBYTE = 1_048_576;
const LIMIT_MEBIBYTES = 256;
/** How much may be written between two sweeps. A sweep leaves that much room. */
const HEADROOM_MEBIBYTES = 32;
/** The space that a file takes on a usual disk is a multiple of this. */
const BLOCK_BYTES = 4096;
const HEADROOM_BLOCKS = (HEADROOM_MEBIBYTES * MEBIBYTE) / BLOCK_BYTES;
const KEPT_BLOCKS = (LIMIT_MEBIBYTES * MEBIBYTE) / BLOCK_BYTES - HEADROOM_BLOCKS;

/** Gains a byte for each block written since the last sweep. Processes can append with no lock. */
const TALLY = "printbang-tally";

function blocksOf(bytes: number): number {
  return Math.ceil(bytes / BLOCK_BYTES);
}

/** Removes the least recently used of the files that do not fit. */
function sweep(folder: string, isEntry: (file: string) => boolean): void {
  const files = fs.readdirSync(folder).flatMap((name) => {
    const file = path.join(folder, name);
    // Another process may be sweeping too.
    const stats = fs.lstatSync(file, { throwIfNoEntry: false });
    if (!stats?.isFile()) return [];
    return { file, blocks: blocksOf(stats.size), used: Math.max(stats.atimeMs, stats.mtimeMs) };
  });
  let total = 0;
  for (const { file, blocks } of files.sort((a, b) => b.used - a.used)) {
    if (total + blocks <= KEPT_BLOCKS) total += blocks;
    else if (isEntry(file)) fs.rmSync(file, { force: true });
  }
}

/**
 * Records that `bytes` were written to the cache in `folder`, and sweeps it when enough have been,
 * or if it has never been swept. Only a file that passes `isEntry` is ever removed.
 */
function limitCache(folder: string, bytes: number, isEntry: (file: string) => boolean): void {
  const tally = path.join(folder, TALLY);
  const written = fs.statSync(tally, { throwIfNoEntry: false })?.size ?? Infinity;
  if (written + blocksOf(bytes) < HEADROOM_BLOCKS) {
    fs.appendFileSync(tally, ".".repeat(blocksOf(bytes)));
    return;
  }
  fs.writeFileSync(tally, "");
  sweep(folder, isEntry);
}

/** The length of a SHA-256 digest in hex digits. */
const DIGEST_LENGTH = 64;
/** How many digits of a digest name a file: 128 bits, which keeps paths short. */
const FILE_NAME_LENGTH = 32;
/** Matches the name of an entry, or of its temporary file. */
const ENTRY_NAME = new RegExp(`^[\\da-f]{${FILE_NAME_LENGTH}}(?:\\.[\\da-f-]+)?$`);
const OWNER_ONLY_FOLDER = 0o700;
const OWNER_ONLY_FILE = 0o600;
const WRITABLE_BY_OTHERS = 0o022;

/** Hashes `parts`, each after its length, so that `ab, c` differs from `a, bc`. */
function digest(...parts: (string | Uint8Array)[]): string {
  const hash = createHash("sha256");
  for (const part of parts) hash.update(`${part.length}:`).update(part);
  return hash.digest("hex");
}

function defaultFolder(): string {
  const base = process.env["XDG_CACHE_HOME"] || process.env["LOCALAPPDATA"];
  return path.join(base || path.join(os.homedir(), ".cache"), "printbang");
}

/**
 * Creates and returns the cache's folder. Returns null if that fails, or if another user can write
 * to it, since what is cached gets run.
 */
function privateFolder(): string | null {
  try {
    const folder = process.env["PRINTBANG_CACHE_DIR"] || defaultFolder();
    fs.mkdirSync(folder, { recursive: true, mode: OWNER_ONLY_FOLDER });
    const { uid, mode } = fs.statSync(folder);
    const isPrivate =
      !process.getuid || (uid === process.getuid() && (mode & WRITABLE_BY_OTHERS) === 0);
    return isPrivate ? folder : null;
  } catch {
    return null;
  }
}

/**
 * Whether `file` is an entry, or what a killed process left of one. The folder may be one that the
 * user chose, so both the name and the first bytes must fit.
 */
function isEntry(file: string): boolean {
  if (!ENTRY_NAME.test(path.basename(file))) return false;
  const start = Buffer.alloc(DIGEST_LENGTH);
  try {
    const fd = fs.openSync(file, "r");
    try {
      fs.readSync(fd, start);
    } finally {
      fs.closeSync(fd);
    }
  } catch {
    return false;
  }
  return /^[\da-f]+$/.test(start.toString("latin1"));
}

/** Undefined until the first entry is made, and null if there is no usable folder. */
let knownFolder: string | null | undefined;

/** Returns the cache's folder, or null if there is no usable one. */
export function cacheFolder(): string | null {
  if (knownFolder === undefined) knownFolder = privateFolder();
  return knownFolder;
}

/**
 * One cached value. Each `key` has one file, so editing a source replaces its entry. The file
 * starts with a digest of `inputs` and the content, which detects both a stale and a damaged entry.
 */
export class CacheEntry {
  private readonly file: string | undefined;
  private readonly inputs: string;

  constructor(key: string, inputs: (string | Uint8Array)[]) {
    const folder = cacheFolder();
    this.file =
      folder === null ? undefined : path.join(folder, digest(key).slice(0, FILE_NAME_LENGTH));
    this.inputs = digest(key, ...inputs);
  }

  /** Returns the content, or undefined if it is missing, stale or damaged. */
  read(): Buffer | undefined {
    if (!this.file) return undefined;
    try {
      const entry = fs.readFileSync(this.file);
      const content = entry.subarray(DIGEST_LENGTH);
      return entry.toString("latin1", 0, DIGEST_LENGTH) === digest(this.inputs, content)
        ? content
        : undefined;
    } catch {
      return undefined;
    }
  }

  /** Replaces the entry by a rename, so that another process never reads half of it. */
  write(content: Buffer): void {
    if (!this.file) return;
    const temporary = `${this.file}.${randomUUID()}`;
    try {
      fs.writeFileSync(
        temporary,
        Buffer.concat([Buffer.from(digest(this.inputs, content)), content]),
        { mode: OWNER_ONLY_FILE },
      );
      fs.renameSync(temporary, this.file);
      limitCache(path.dirname(this.file), DIGEST_LENGTH + content.length, isEntry);
    } catch {
      // A cache that cannot be written costs only time.
      fs.rm(temporary, { force: true }, () => {});
    }
  }
}
