import { BROKEN_PIPE_STATUS, type HostEvents } from "../stdio/host.js";
import { threads } from "./platform/builtins.js";
import { wrapNativeConsole } from "./output/native-console.js";
import { StdioWriter } from "./output/stdio-writer.js";
import type { HostWithScreen } from "./terminal/screen.js";
import type { NodeTerminal } from "./terminal/terminal.js";
import { ThreadLock } from "./threads/thread-lock.js";
import { ThreadTable } from "./threads/thread-table.js";
import { reportUncaught } from "./platform/uncaught.js";
import { watchWorkers } from "./threads/workers.js";

/** Every change that the runtime makes to the process. */
export class ProcessHooks {
  readonly table: ThreadTable = new ThreadTable();
  readonly lock: ThreadLock = new ThreadLock(this.table);
  /** By descriptor. */
  readonly writers: (StdioWriter | undefined)[];

  constructor(host: HostWithScreen & { terminal: NodeTerminal | undefined }, events: HostEvents) {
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
      reportUncaught(error, () => host.terminal?.unfinished.isMidRow(2) ?? false);
    });
    wrapNativeConsole((write, endsLineOn) =>
      events.inTurn(() => {
        if (host.screen) host.screen.printAbove(write);
        else write();
        if (endsLineOn && !host.screen) host.terminal?.unfinished.of(endsLineOn).clear();
      }),
    );
    watchWorkers(this.table, () => host.exit(BROKEN_PIPE_STATUS));
  }

  flushQueued(): void {
    for (const writer of this.writers) {
      try {
        writer?.flushQueued();
      } catch {
        // Node's own write, still under way, fails too and reports it.
      }
    }
  }
}
