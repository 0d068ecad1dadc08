// A bundler can watch a file. It cannot watch a link or a list of files, and some cannot watch for
// a missing file. So a module also depends on one file of ours, which is rewritten when any of those changes.
import { createHash, randomUUID } from "node:crypto";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { CacheEntry, cacheFolder } from "../../project/disk-cache.js";
import { digestsOf, matchesDisk, type Digests } from "../../project/disk-files.js";
import { beyondExistingFiles, type Reads } from "../../transform/types/files.js";

/** How often a watching process asks its questions again. */
export const POLL_MS = 1000;
/** A new signal is dated back by this much, or a watcher would take it for an edit during the build. */
const BACKDATE_MS = 60_000;

class ChangeSignal {
  /** The answers that modules were built with, since the signal was last given. */
  private readonly digests: Map<string, string> = new Map();
  private file: string | undefined;
  private timer: NodeJS.Timeout | undefined;

  /** Returns what a module with these `reads` must depend on, besides the files that it read. */
  filesFor(reads: Reads): string[] {
    const digests = digestsOf(beyondExistingFiles(reads));
    if (digests.length === 0) return [];
    this.watch(digests);
    const file = this.path();
    if (!fs.existsSync(file)) {
      this.give();
      const past = new Date(Date.now() - BACKDATE_MS);
      fs.utimesSync(file, past, past);
    }
    return [file];
  }

  /** Takes over the answers of earlier processes, whose modules a cache may hold, and checks all. */
  resume(): void {
    const saved = this.saved();
    if (saved) this.watch(saved);
    else if (fs.existsSync(this.path())) this.give();
    this.check();
  }

  /** Keeps the answers for the next process. */
  save(): void {
    if (this.digests.size === 0) return;
    this.store([...new Map([...this.digests, ...(this.saved() ?? [])])]);
  }

  private watch(digests: Digests): void {
    // An older answer stays, since a module that was built with it is stale.
    for (const [question, digest] of digests)
      if (!this.digests.has(question)) this.digests.set(question, digest);
    this.timer ??= setInterval(() => this.check(), POLL_MS).unref();
  }

  private check(): void {
    if (matchesDisk([...this.digests])) return;
    this.digests.clear();
    this.give();
  }

  /** Makes every module that depends on the signal stale, so no saved answer matters any more. */
  private give(): void {
    fs.mkdirSync(path.dirname(this.path()), { recursive: true });
    fs.writeFileSync(this.path(), randomUUID());
    this.store([]);
  }

  private saved(): Digests | undefined {
    const content = new CacheEntry(this.path(), []).read();
    return content && (JSON.parse(String(content)) as Digests);
  }

  private store(digests: Digests): void {
    new CacheEntry(this.path(), []).write(Buffer.from(JSON.stringify(digests)));
  }

  /** Each working folder has one signal. */
  private path(): string {
    return (this.file ??= path.join(
      cacheFolder() ?? temporaryFolder(),
      "signals",
      createHash("sha256").update(process.cwd()).digest("hex"),
    ));
  }
}

/** Returns a folder that goes when the process exits. A cache then finds its signal missing. */
function temporaryFolder(): string {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "printbang-"));
  process.once("exit", () => fs.rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export const changeSignal: ChangeSignal = new ChangeSignal();
