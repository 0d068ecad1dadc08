// The reader's edits, in the browser's storage.
//
// Only the tab that made a draft ever changes it. Any tab can open it, and takes a key of its own at
// its first edit. No draft is ever removed. Earlier releases stored the same fields under the same
// prefix, and people keep those drafts, so this form has to stay readable.
import { checkBuffering } from "../../../src/runtime/stdio/output/buffering.js";
import type { Settings } from "../shared/messages.js";
import type { Linked } from "./link.js";

const PREFIX = "printbang-draft:";
const PLACE = "printbang-place";
const HANDOVER = "printbang-handover";

export interface Draft extends Linked {
  key: string;
  /** What was edited: the name of an example, or "link". */
  origin: string;
  /** When the text last changed. */
  savedAt: number;
}

/** What a tab has open, for a reload. */
export interface Place extends Settings {
  /** The name of an example, or the key of a draft. */
  entry: string;
  /** The draft as this tab shows it, since the tab that made it may go on to change it. */
  shown?: { origin: string; code: string } | undefined;
}

/** What a page leaves for the next page in its tab. */
interface Handover {
  ownKeys: string[];
  unstored: Draft[];
}

type StorageName = "localStorage" | "sessionStorage";

/** Returns `undefined` if the value is missing or damaged, or the browser refuses storage. */
function read<T>(storage: StorageName, key: string, check: (value: T) => T): T | undefined {
  try {
    return check(JSON.parse(window[storage].getItem(key)!) as T);
  } catch {
    return undefined;
  }
}

/** Returns false if the storage is full or refused. */
function write(storage: StorageName, key: string, value: object): boolean {
  try {
    window[storage].setItem(key, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}

function checkSettings({ mode, stdout }: Settings): Settings {
  return {
    mode: checkBuffering(mode, "its mode"),
    stdout: stdout === "pipe" ? "pipe" : "terminal",
  };
}

function isTime(value: unknown): boolean {
  return typeof value === "number" && !Number.isNaN(new Date(value).getTime());
}

function readDraft(key: string): Draft | undefined {
  return read<Draft>("localStorage", key, ({ code, origin, savedAt, ...settings }) => {
    if (typeof code !== "string" || typeof origin !== "string" || !isTime(savedAt))
      throw new TypeError("not a draft");
    return { key, code, origin, savedAt, ...checkSettings(settings) };
  });
}

function storedKeys(): string[] {
  try {
    return Object.keys(localStorage).filter((key) => key.startsWith(PREFIX));
  } catch {
    return [];
  }
}

export function savePlace(place: Place): void {
  // Without the text, a reload still finds the draft by its key.
  if (!write("sessionStorage", PLACE, place))
    write("sessionStorage", PLACE, { ...place, shown: undefined });
}

export function readPlace(): Place | undefined {
  return read<Place>("sessionStorage", PLACE, (place) => ({ ...place, ...checkSettings(place) }));
}

/** All the drafts, as one tab sees them. */
export class Drafts {
  /** The keys that this tab has made. */
  private readonly ownKeys: Set<string>;
  /** This tab's drafts that the storage has refused, by key. Each save offers them again. */
  private readonly unstored: Map<string, Draft>;

  constructor() {
    const handover = read<Handover | undefined>("sessionStorage", HANDOVER, (value) => value);
    this.ownKeys = new Set(handover?.ownKeys);
    this.unstored = new Map(handover?.unstored?.map((draft) => [draft.key, draft]));
    this.storeUnstored();
    // A duplicate of a tab gets a copy of its session storage. So the keys are there only between
    // one page and the next, or both tabs would take them for their own.
    addEventListener("pageshow", () => write("sessionStorage", HANDOVER, {}));
    addEventListener("pagehide", () => {
      const left: Handover = { ownKeys: [...this.ownKeys], unstored: [...this.unstored.values()] };
      write("sessionStorage", HANDOVER, left);
    });
  }

  /** Whether closing the tab would lose nothing. */
  get areStored(): boolean {
    return this.unstored.size === 0;
  }

  get(key: string): Draft | undefined {
    return this.unstored.get(key) ?? readDraft(key);
  }

  /** The newest comes first. */
  list(): Draft[] {
    const keys = new Set([...storedKeys(), ...this.unstored.keys()]);
    return [...keys].flatMap((key) => this.get(key) ?? []).sort((a, b) => b.savedAt - a.savedAt);
  }

  /** Saves an edit of the program `before`, and returns its key, which may be a new one. */
  saveEdit(before: { key?: string; code: string }, edit: Omit<Draft, "key" | "savedAt">): string {
    const key =
      this.ownDraft(before)?.key ?? PREFIX + crypto.getRandomValues(new Uint32Array(2)).join("-");
    this.save({ ...edit, key, savedAt: Date.now() });
    return key;
  }

  /** This is no edit: it makes no draft, and leaves the order of the drafts as it is. */
  saveSettings(opened: { key?: string; code: string }, settings: Settings): void {
    const draft = this.ownDraft(opened);
    if (draft) this.save({ ...draft, ...settings });
  }

  /** The text is compared too, since a tab that runs an earlier release writes to any draft that it opens. */
  private ownDraft({ key, code }: { key?: string; code: string }): Draft | undefined {
    const draft = key !== undefined && this.ownKeys.has(key) ? this.get(key) : undefined;
    return draft?.code === code ? draft : undefined;
  }

  private save(draft: Draft): void {
    this.ownKeys.add(draft.key);
    this.unstored.set(draft.key, draft);
    this.storeUnstored();
  }

  private storeUnstored(): void {
    for (const { key, ...fields } of this.unstored.values())
      if (write("localStorage", key, fields)) this.unstored.delete(key);
  }
}
