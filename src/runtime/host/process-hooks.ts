import { BROKEN_PIPE_STATUS, type HostEvents } from "../stdio/host.js";
import { threads } from "./platform/builtins.js";
import { wrapNativeConsole } from "./output/native-console.js";
import { StdioWriter } from "./output/stdio-writer.js";
import type { HostWithScreen } from "./terminal/screen.js";
import type { UnfinishedLines } from "./output/unfinished-lines.js";
import { ThreadLock } from "./threads/thread-lock.js";
import { ThreadTable, watchWorkers } from "./threads/thread-table.js";
import { reportUncaught } from "./platform/uncaught.js";

/**
 * Installs the hooks that the standard streams need, once for each thread:
 *
 * - a `StdioWriter` under `process.stdout` and `process.stderr`;
 * - listeners that flush at exit, and before an uncaught error is reported;
 * - wrappers around the `console` of Bun and Deno;
 * - a listener that tracks new workers.
 */
export class ProcessHooks {
  readonly table: ThreadTable = new ThreadTable();
  readonly lock: ThreadLock = new ThreadLock(this.table);
  /** Indexed by descriptor, so only 1 and 2 are set. */
  readonly writers: (StdioWriter | undefined)[];

  constructor(
    host: HostWithScreen & { unfinished: UnfinishedLines | undefined },
    events: HostEvents,
  ) {
    this.writers = [
      undefined,
      new StdioWriter(1, process.stdout, host, events, this.table),
      new StdioWriter(2, process.stderr, host, events, this.table),
    ];
    process.prependListener("exit", () => {
      events.onExit();
      this.flushQueued();
      if (!threads.isMainThread) this.lock.abandon();
    });
    process.prependListener("uncaughtExceptionMonitor", (error) => {
      events.onUncaught(error);
      reportUncaught(error, () => host.unfinished?.isMidRow(2) ?? false);
    });
    wrapNativeConsole((write, endsLineOn) =>
      events.inTurn(() => {
        if (host.screen) host.screen.printAbove(write);
        else write();
        if (endsLineOn && !host.screen) host.unfinished?.of(endsLineOn).clear();
      }),
    );
    watchWorkers(this.table, () => host.exit(BROKEN_PIPE_STATUS));
  }

  /** Writes what Node still has queued for stdout and stderr. Call before blocking or exiting. */
  flushQueued(): void {
    for (const writer of this.writers) {
      try {
        writer?.flushQueued();
      } catch {
        // Ignored: Node's own pending write fails in the same way, and reports the error.
      }
    }
  }
}
