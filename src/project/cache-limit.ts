// Keeps the disk cache under a size. The work follows writes, so a warm start does none of it.
import fs from "node:fs";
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
export function limitCache(
  folder: string,
  bytes: number,
  isEntry: (file: string) => boolean,
): void {
  const tally = path.join(folder, TALLY);
  const written = fs.statSync(tally, { throwIfNoEntry: false })?.size ?? Infinity;
  if (written + blocksOf(bytes) < HEADROOM_BLOCKS) {
    fs.appendFileSync(tally, ".".repeat(blocksOf(bytes)));
    return;
  }
  fs.writeFileSync(tally, "");
  sweep(folder, isEntry);
}
