// Waits for the change that starts the next round of `--watch`. TypeScript 7's API has no watcher,
// and to poll needs no knowledge of which folders a config's patterns reach.
import fs from "node:fs";
import { setTimeout } from "node:timers/promises";

const POLL_MS = 200;
/** The configs and their lists of files are read again only at every so many polls. */
const POLLS_PER_LISTING = 5;

function changeTimeOf(file: string): number | undefined {
  try {
    return fs.statSync(file, { throwIfNoEntry: false })?.ctimeMs;
  } catch {
    return undefined;
  }
}

/**
 * Resolves once one of `files` has changed since the time `since`, or `hasOtherChange` says so.
 * The files of installed packages are not watched.
 */
export async function whenChanged(
  files: Set<string>,
  since: number,
  hasOtherChange: () => Promise<boolean>,
): Promise<void> {
  const watched = [...files].filter((file) => !file.includes("/node_modules/"));
  const times = watched.map(changeTimeOf);
  // A source that was saved during the build may have been read before that. A declaration file is
  // more likely an output of that build.
  const now = Date.now();
  const wasSaved = (time: number = 0, index: number): boolean =>
    since < time && time <= now && !/\.d\.[cm]?ts$/.test(watched[index]!);
  if (times.some(wasSaved)) return;
  for (let polls = 1; ; polls++) {
    await setTimeout(POLL_MS);
    if (watched.some((file, index) => changeTimeOf(file) !== times[index])) return;
    if (polls % POLLS_PER_LISTING === 0 && (await hasOtherChange())) return;
  }
}
