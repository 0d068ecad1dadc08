// The reader's edits, in the browser's storage. Each has a key of its own, so that no link or example
// can overwrite it, and a tab whose draft another tab has changed takes a new key.
import { checkBuffering } from "../../../src/runtime/stdio/output/buffering.js";
import type { Settings } from "../shared/messages.js";
import type { Linked } from "./link.js";

const PREFIX = "printbang-draft:";
const PLACE = "printbang-place";
const MOST_DRAFTS = 100;

export interface Draft extends Linked {
  key: string;
  /** What was edited: the name of an example, or "link". */
  origin: string;
  savedAt: number;
}

/** Returns `key` if its draft still has the text that this tab last saw there, and otherwise a new key. */
export function keyToSaveUnder(key: string | undefined, lastSeen: string): string {
  if (key !== undefined && read(key).every(({ code }) => code === lastSeen)) return key;
  return PREFIX + crypto.getRandomValues(new Uint32Array(2)).join("-");
}

/** Returns no draft if the stored value is not one. */
function read(key: string): Draft[] {
  try {
    const { code, mode, stdout, origin, savedAt } = JSON.parse(localStorage.getItem(key)!) as Draft;
    if (typeof code !== "string" || typeof origin !== "string" || !Number.isFinite(savedAt))
      return [];
    const kind = stdout === "pipe" ? "pipe" : "terminal";
    return [{ key, code, origin, savedAt, mode: checkBuffering(mode, "its mode"), stdout: kind }];
  } catch {
    return [];
  }
}

/** The newest comes first. There are none where the browser refuses storage. */
export function listDrafts(): Draft[] {
  try {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(PREFIX));
    return keys.flatMap(read).sort((a, b) => b.savedAt - a.savedAt);
  } catch {
    return [];
  }
}

/** Returns false if the storage is full or refused. */
export function saveDraft({ key, ...draft }: Omit<Draft, "savedAt">): boolean {
  try {
    localStorage.setItem(key, JSON.stringify({ ...draft, savedAt: Date.now() }));
    for (const old of listDrafts().slice(MOST_DRAFTS)) localStorage.removeItem(old.key);
    return true;
  } catch {
    return false;
  }
}

/** What this tab has open, for a reload: an entry of the menu, with the settings. */
export interface Place extends Settings {
  entry: string;
}

export function savePlace(place: Place): void {
  try {
    sessionStorage.setItem(PLACE, JSON.stringify(place));
  } catch {
    // A reload then opens the newest draft.
  }
}

export function readPlace(): Place | undefined {
  try {
    const { entry, mode, stdout } = JSON.parse(sessionStorage.getItem(PLACE)!) as Place;
    return {
      entry,
      mode: checkBuffering(mode, "its mode"),
      stdout: stdout === "pipe" ? "pipe" : "terminal",
    };
  } catch {
    return undefined;
  }
}
