// `build --watch`: rebuilds each file as it changes.
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import { watch as watchFolder } from "chokidar";
import { isSourceError } from "../../project/source-file.js";
import { SKIPPED_FOLDERS, isFile, relativeName } from "../files.js";
import { err, UsageError, counted } from "../output.js";
import { FolderBuilder, type BuildOptions } from "./build.js";

/**
 * How long to collect changes before a rebuild. An editor saves in several steps, and chokidar 3 to
 * 5 drops a file's further changes for 50 ms: https://github.com/paulmillr/chokidar/issues/1455
 */
const SETTLE_MS = 60;
/** How often to look at the files that types come from, which may be outside the watched folder. */
const POLL_MS = 500;

/** Keeps the output in step with the source, one batch of changes at a time. */
class Rebuilder {
  private readonly builder: FolderBuilder;
  private readonly changed: Set<string> = new Set();
  private readonly broken: Set<string> = new Set();
  private running: boolean = false;

  constructor(builder: FolderBuilder) {
    this.builder = builder;
  }

  async rebuild(files: string[]): Promise<void> {
    for (const file of files) this.changed.add(file);
    if (this.running) return;
    this.running = true;
    do {
      await setTimeout(SETTLE_MS);
      const batch = [...new Set([...this.changed, ...this.builder.takeStale()])];
      this.changed.clear();
      // Removals come first, since a file may take the name of a folder.
      const present = new Set(batch.filter((file) => this.exists(file)));
      for (const file of batch) if (!present.has(file)) await this.update(file);
      for (const file of present) await this.update(file);
      this.builder.writeRuntime();
      const { size } = this.broken;
      const state = size === 0 ? "Up to date" : `Errors in ${counted(size, "file")}`;
      err.write(`${state}. Watching ${this.builder.folder} for changes.\n`);
    } while (this.changed.size > 0);
    this.running = false;
  }

  private exists(file: string): boolean {
    return isFile(path.join(this.builder.folder, file));
  }

  /** Rebuilds or removes one output. A file with errors keeps its last good output. */
  private async update(file: string): Promise<void> {
    this.broken.add(file);
    try {
      if (this.exists(file)) {
        const output = await this.builder.compile(file);
        if (!output) return;
        this.builder.write(file, output);
      } else this.builder.remove(file);
      this.broken.delete(file);
    } catch (error) {
      if (error instanceof UsageError) err.write(`error: ${error.message}\n`);
      else if (isSourceError(error)) err.write(error.message);
      else throw error;
    }
  }
}

/** Builds the folder, then rebuilds on changes until the process is stopped. */
export async function watch(folder: string, options: BuildOptions): Promise<never> {
  const builder = new FolderBuilder(folder, options);
  // Throws if the output would replace a source.
  await builder.sources();
  const rebuilder = new Rebuilder(builder);
  const isSkipped = (file: string): boolean =>
    relativeName(folder, file)
      .split("/")
      .some((name) => SKIPPED_FOLDERS.includes(name)) || builder.isOutput(file);
  return new Promise((_, reject) => {
    setInterval(() => {
      const stale = builder.takeStale();
      if (stale.length > 0) rebuilder.rebuild(stale).catch(reject);
    }, POLL_MS).unref();
    watchFolder(folder, { ignored: isSkipped, ignoreInitial: true, atomic: false })
      .on("all", (event, file) => {
        if (!event.endsWith("Dir")) rebuilder.rebuild([relativeName(folder, file)]).catch(reject);
      })
      .on("error", (error) => err.write(`error: cannot watch: ${(error as Error).message}\n`))
      .once("ready", () => {
        builder
          .sources()
          .then((files) => rebuilder.rebuild(files))
          .catch(reject);
      });
  });
}
