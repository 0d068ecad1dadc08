// How Node, Bun and Deno open files. Reading and writing are apart, so that a bundler can drop either.
import { platform, type InputFiles, type OutputFiles } from "../../stdio/host.js";
import { closeSync, fstatSync, openSync } from "./builtins.js";
import { isExiting } from "./process.js";

const pathOf = (url: string): string => process.getBuiltinModule("node:url").fileURLToPath(url);

export const nodeFiles: InputFiles = {
  pathOf,
  open(path) {
    // A FIFO blocks the open, and its writer may be waiting for one of our files.
    platform.host.flushFiles?.();
    return openSync(path, "r");
  },
  stat: fstatSync,
  close: closeSync,
};

export const nodeOutputFiles: OutputFiles = {
  pathOf,
  open: (path, append) => openSync(path, append ? "a" : "w"),
  stat: fstatSync,
  close: closeSync,
  attach(events) {
    if (isExiting()) return events.onExit();
    // These go first, since a listener that throws or exits keeps the later ones from running.
    process.prependListener("exit", () => events.onExit());
    process.prependListener("uncaughtExceptionMonitor", (error) => events.onUncaught(error));
  },
};
